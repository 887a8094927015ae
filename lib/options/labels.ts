import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, column, commas, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { labelKey, type Labels } from "@/lib/fields/description";
import type { Field, OptionQuery, Values } from "@/lib/fields/field";
import { type Entity, shownFields } from "@/lib/model/entity";
import { hasIdSql, idSql, normalId } from "@/lib/model/value-sql";
import { type Choice, optionRowsSql } from "./check-choices";

/** The names behind the references and listed values of some records. Only names that the actor may see. */
export async function labelsFor(actor: Actor, entity: Entity, records: readonly Values[]): Promise<Labels> {
  const fields = entity.fields.filter((field) => field.formOnly || shownFields(entity).includes(field));
  const entries = fields
    .filter((field) => field.reference || field.optionQuery)
    .map(async (field) => {
      const choices = records.flatMap((values) =>
        [values[field.name] ?? []].flat().map((value) => ({ value: String(value), values })),
      );
      return [field.name, Object.fromEntries(choices.length > 0 ? await nameChoices(actor, field, choices) : [])];
    });
  return Object.fromEntries(await Promise.all(entries));
}

/** The titles of those records that the actor may see, by id. */
export async function titlesOf(actor: Actor, entity: Entity, ids: readonly string[]): Promise<Map<string, string>> {
  const rows = await query<{ id: string; title: string }>(sql`
    SELECT ${idSql(entity)} AS id, ${titleSql(entity)} AS title FROM ${tableSql(entity.table)} r
    WHERE ${hasIdSql(entity, [...new Set(ids)])} AND ${allowed(actor, entity, "read")}`);
  return new Map(rows.map(({ id, title }) => [id, title]));
}

export function titleSql(entity: Entity, alias = "r"): SQL {
  const shown = shownFields(entity).some(({ name }) => name === entity.title);
  return shown ? sql`coalesce(${column(alias, entity.title)}::text, ${idSql(entity, alias)})` : idSql(entity, alias);
}

async function nameChoices(actor: Actor, field: Field, choices: Choice[]): Promise<[string, string | null][]> {
  if (field.optionQuery && !field.reference) return nameListed(actor, field.optionQuery, choices);
  const target = findEntityFor(actor, field.reference ?? "");
  const ids = choices.map(({ value }) => value);
  const titles = target && (await titlesOf(actor, target, ids));
  return ids.map((id) => [id, (target && titles?.get(normalId(target, id) ?? "")) ?? null]);
}

async function nameListed(actor: Actor, list: OptionQuery, choices: Choice[]): Promise<[string, string | null][]> {
  const columns = [list.valueColumn, ...list.cascade.map((link) => link.column)].map((at) => sql.raw(`o.c${at}::text`));
  const rows = await query<{ parts: (string | null)[]; label: string | null }>(sql`
    SELECT DISTINCT ARRAY[${commas(columns)}] AS parts, ${sql.raw(`o.c${list.labelColumn}::text`)} AS label
    FROM ${optionRowsSql(actor, list)} WHERE ${columns[0]} = ANY(${array([...new Set(choices.map(({ value }) => value))])})`);
  const cascade = list.cascade.map((link) => link.field);
  const names = new Map(
    rows.map(({ parts: [value, ...parents], label }) => {
      const values = Object.fromEntries(cascade.map((name, at) => [name, parents[at] ?? null]));
      return [labelKey(value ?? "", cascade, values), label];
    }),
  );
  return choices
    .map(({ value, values }) => labelKey(value, cascade, values))
    .map((key) => [key, names.get(key) ?? null]);
}
