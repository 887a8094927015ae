import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor } from "@/lib/access/entities";
import type { Entity } from "@/lib/model/entity";

/** The entities over one table, those that extend none first. A record that several of them show is one record. */
export type Family = [Entity, ...Entity[]];

export function familiesOf(entities: readonly Entity[]): Family[] {
  const families = new Map<string, Family>();
  for (const entity of entities.toSorted((a, b) => Number(Boolean(a.base)) - Number(Boolean(b.base)))) {
    families.set(entity.tableId, [...(families.get(entity.tableId) ?? []), entity] as Entity[] as Family);
  }
  return [...families.values()];
}

/** Those that the actor may open and that have any record in any category. */
export async function cataloguedFamilies(actor: Actor): Promise<Family[]> {
  const families = familiesOf(entitiesFor(actor));
  const used = await query<{ id: string }>(sql`
    SELECT id FROM unnest(${array(families.map(([entity]) => entity.tableId))}) id,
      LATERAL (SELECT FROM switchboard.record_categories WHERE table_id = id ORDER BY record_id LIMIT 1) link`);
  return families.filter(([entity]) => used.some(({ id }) => id === entity.tableId));
}
