import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, array, column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import type { Field, Option, Values } from "@/lib/fields/field";
import type { Entity } from "@/lib/model/entity";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import { optionRowsSql } from "./check-choices";
import { titleSql } from "./labels";
import { contains, containsSql, wordsOf } from "./matching";

export const MOST_OPTIONS = 200;

interface OptionSearch {
  text?: string;
  /** The other fields', for a cascade. */
  values?: Values;
  /** Only the options with these values. */
  among?: string[];
}

/** A list's fixed options, then its query's, in the query's own order. */
export async function searchOptions(
  actor: Actor,
  { options = [], optionQuery }: Pick<Field, "options" | "optionQuery">,
  { text, values = {}, among }: OptionSearch = {},
): Promise<Option[]> {
  const words = wordsOf(text);
  const fixed = options.filter(
    ({ label, value }) =>
      (among?.includes(value) ?? true) && words.every((word) => contains(`${label} ${value}`, word)),
  );
  if (!optionQuery) return fixed;
  const [value, label] = [
    sql.raw(`o.c${optionQuery.valueColumn}::text`),
    sql.raw(`o.c${optionQuery.labelColumn}::text`),
  ];
  const wanted = allOf([
    sql`${value} <> ''`,
    ...words.map((word) => containsSql(sql`concat_ws(' ', ${label}, ${value})`, word)),
    among && sql`${value} = ANY(${array(among)})`,
    ...optionQuery.cascade.map(
      (link) =>
        sql`${sql.raw(`o.c${link.column}::text`)} = ANY(${array([values[link.field] ?? []].flat().map(String))})`,
    ),
  ]);
  const order = /\border\s+by\b/i.test(optionQuery.sql) ? sql`min(n)` : sql`min(label), value`;
  const found = await query<Option>(sql`
    SELECT value, min(label) AS label
    FROM (SELECT ${value} AS value, coalesce(${label}, ${value}) AS label, row_number() OVER () AS n
      FROM ${optionRowsSql(actor, optionQuery)} WHERE ${wanted}) found
    GROUP BY value ORDER BY ${order} LIMIT ${MOST_OPTIONS}`);
  return [...fixed, ...found.filter((row) => !options.some((option) => option.value === row.value))];
}

/** The records that the actor may see, as options. */
export function searchTitles(actor: Actor, entity: Entity, { text, among }: OptionSearch): Promise<Option[]> {
  const wanted = allOf([
    allowed(actor, entity, "read"),
    among && hasIdSql(entity, among),
    ...wordsOf(text).map((word) => containsSql(titleSql(entity), word)),
  ]);
  return query<Option>(sql`
    SELECT ${idSql(entity)} AS value, ${titleSql(entity)} AS label FROM ${tableSql(entity.table)} r WHERE ${wanted}
    ORDER BY ${column("r", entity.title)}, 1 LIMIT ${MOST_OPTIONS}`);
}
