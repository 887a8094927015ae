import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import type { Field, Option, Values } from "@/lib/fields/field";
import { optionRowsSql } from "./check-choices";
import { contains, containsSql, wordsOf } from "./matching";

export const MOST_OPTIONS = 200;

/** A list's fixed options, then its query's, in the query's own order. `values` are the other fields', for a cascade. */
export async function searchOptions(
  actor: Actor,
  { options = [], optionQuery }: Pick<Field, "options" | "optionQuery">,
  { text, values = {} }: { text?: string; values?: Values } = {},
): Promise<Option[]> {
  const words = wordsOf(text);
  const fixed = options.filter((option) => words.every((word) => contains(`${option.label} ${option.value}`, word)));
  if (!optionQuery) return fixed;
  const [value, label] = [
    sql.raw(`o.c${optionQuery.valueColumn}::text`),
    sql.raw(`o.c${optionQuery.labelColumn}::text`),
  ];
  const wanted = allOf([
    sql`${value} <> ''`,
    ...words.map((word) => containsSql(sql`concat_ws(' ', ${label}, ${value})`, word)),
    ...optionQuery.cascade.map((link) => sql`${sql.raw(`o.c${link.column}::text`)} = ${values[link.field] ?? null}`),
  ]);
  const order = /\border\s+by\b/i.test(optionQuery.sql) ? sql`min(n)` : sql`min(label), value`;
  const found = await query<Option>(sql`
    SELECT value, min(label) AS label
    FROM (SELECT ${value} AS value, coalesce(${label}, ${value}) AS label, row_number() OVER () AS n
      FROM ${optionRowsSql(actor, optionQuery)} WHERE ${wanted}) found
    GROUP BY value ORDER BY ${order} LIMIT ${MOST_OPTIONS}`);
  return [...fixed, ...found.filter((row) => !options.some((option) => option.value === row.value))];
}
