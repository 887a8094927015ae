import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import type { Field } from "@/lib/fields/field";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { type Entity, shownFields } from "@/lib/model/entity";
import { idSql } from "@/lib/model/value-sql";

/** For each of the values, the ids of the records that the actor may see and that have it in the field. */
export async function findByField(
  actor: Actor,
  entity: Entity,
  field: Field,
  values: string[],
): Promise<Map<string, string[]>> {
  const usable = [...new Set(values)].filter((value) => parseScalar(field.type, value) !== undefined);
  if (usable.length === 0) return new Map();
  const wanted = array(
    usable.map((value) => parseScalar(field.type, value) ?? null),
    field.type === "integer" ? "integer" : field.sqlType,
  );
  const stored = column("r", field.name);
  const rows = await query<{ n: number; ids: string[] }>(sql`
    SELECT n::int, array_agg(${idSql(entity)}) AS ids
    FROM ${tableSql(entity.table)} r JOIN unnest(${wanted}) WITH ORDINALITY given(value, n) ON ${stored} = given.value
    WHERE ${stored} = ANY(${wanted}) AND ${allowed(actor, entity, "read")} GROUP BY n`);
  return new Map(rows.map(({ n, ids }) => [usable[n - 1] ?? "", ids]));
}

/** People write a caller's name where an id is due. Gives the ids for those of the texts that are titles, not ids. */
export async function findByTitle(actor: Actor, entityName: string, texts: string[]): Promise<Map<string, string[]>> {
  const entity = findEntityFor(actor, entityName);
  const title = entity && shownFields(entity).find(({ name, type }) => name === entity.title && type === "text");
  if (!entity || !title || title.name === entity.key.name || title.array) return new Map();
  const byId = await findByField(actor, entity, entity.key, texts);
  return findByField(
    actor,
    entity,
    title,
    texts.filter((text) => !byId.has(text)),
  );
}
