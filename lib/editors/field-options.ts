import { sql } from "drizzle-orm";
import { allOf, column } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { notFound } from "@/lib/errors/app-error";
import type { FoundOption } from "@/lib/fields/description";
import type { Values } from "@/lib/fields/field";
import { type Entity, fieldOf, shownFields } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { titleSql } from "@/lib/options/labels";
import { containsSql } from "@/lib/options/matching";
import { searchOptions } from "@/lib/options/search-options";
import { textCondition } from "@/lib/records/list-conditions";
import { titleOf } from "@/lib/records/read";
import { present, selectRecords } from "@/lib/records/select";

const MOST_RECORDS_OFFERED = 30;

/** What the actor can pick for a field. `values` are the record's others, for a cascading list. */
export async function fieldOptions(
  actor: Actor,
  entity: Entity,
  name: string,
  search: { text?: string; values?: Values },
): Promise<FoundOption[]> {
  const field = fieldOf(entity, name);
  if (!field || (field.hidden && !shownFields(entity).includes(field))) throw notFound();
  if (!field.reference) return searchOptions(actor, field, search);
  const target = findEntityFor(actor, field.reference);
  return target ? recordOptions(actor, target, search.text) : [];
}

/** Records to pick from: those whose title starts with the text, then those that have its words anywhere. */
export async function recordOptions(actor: Actor, entity: Entity, text = ""): Promise<FoundOption[]> {
  const starts = text.trim() ? containsSql(titleSql(entity), text.trim(), true) : undefined;
  const orderBy = sql`${column("r", entity.title)}, ${column("r", entity.key.name)}`;
  const records: EntityRecord[] = [];
  for (const where of starts
    ? [starts, allOf([sql`NOT (${starts})`, textCondition(actor, entity, text)])]
    : [undefined]) {
    const limit = MOST_RECORDS_OFFERED - records.length;
    const selection = { where: allOf([allowed(actor, entity, "read"), where]), orderBy, limit };
    if (limit > 0)
      records.push(...(await selectRecords(entity, selection)).map((row) => present(actor, entity, row.record)));
  }
  return records.map((record) => ({
    value: record.id,
    label: titleOf(entity, record),
    description: detailOf(entity, record),
  }));
}

/** A line that tells records of the same title apart, from the grid's first plain columns. */
export function detailOf(entity: Entity, { values }: EntityRecord): string | undefined {
  const texts = entity.grid.columns.flatMap(({ field: name }) => {
    const [field, value] = [fieldOf(entity, name), values[name]];
    if (field?.type !== "text" || name === entity.title || field.reference || field.optionQuery) return [];
    if (typeof value !== "string") return [];
    return field.options?.find((option) => option.value === value)?.label ?? value.slice(0, 80);
  });
  return texts.slice(0, 2).join(" · ") || undefined;
}
