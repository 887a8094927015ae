import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import type { Field } from "@/lib/fields/field";
import { hasIdSql, idSql } from "@/lib/model/value-sql";

/** What to show for a field's values: a choice's label, or the name of a record that the actor may see. */
export async function valueLabels(actor: Actor, field: Field, values: string[]): Promise<Map<string, string>> {
  const entity = field.reference === undefined ? undefined : findEntityFor(actor, field.reference);
  if (!entity || values.length === 0) return new Map(field.options?.map(({ value, label }) => [value, label]));
  const rows = await query<{ id: string; title: string | null }>(sql`
    SELECT ${idSql(entity)} AS id, ${column("r", entity.title)}::text AS title FROM ${tableSql(entity.table)} r
    WHERE ${hasIdSql(entity, values)} AND ${allowed(actor, entity, "read")}`);
  return new Map(rows.map(({ id, title }) => [id, title ?? id]));
}
