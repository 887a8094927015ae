import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, jsonb, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { userLookup } from "@/lib/access/attributes";
import { bindSql } from "@/lib/access/bind-sql";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import type { Field, OptionQuery, Values } from "@/lib/fields/field";
import { hasIdSql, idSql, normalId } from "@/lib/model/value-sql";
import { overVisibleRows } from "./visible-rows";

/** A value that was chosen, with the record's other values, which a cascading list depends on. */
export interface Choice {
  value: string;
  values: Values;
}

/** Whether each value is one that the actor could have picked: a record they may see, or a row of the field's query. */
export async function areOffered(actor: Actor, field: Field, choices: Choice[]): Promise<boolean[]> {
  if (field.reference) return areVisible(actor, field.reference, choices);
  const { optionQuery, options = [] } = field;
  if (!optionQuery || field.allowNew) return choices.map(() => true);
  const columns = [optionQuery.valueColumn, ...optionQuery.cascade.map((link) => link.column)];
  const wanted = choices.map(({ value, values }) => [value, ...optionQuery.cascade.map((link) => values[link.field])]);
  const matches = columns.map((at, n) => {
    const [listed, chosen] = [sql.raw(`o.c${at}::text`), sql.raw(`(wanted.item ->> ${n})`)];
    // A decimal is parsed without its trailing zeros.
    const isDecimal = n === 0 && field.type === "decimal";
    return isDecimal ? sql`${withoutZeros(listed)} = ${withoutZeros(chosen)}` : sql`${listed} = ${chosen}`;
  });
  const rows = await query<{ n: number }>(sql`
    SELECT n::int FROM jsonb_array_elements(${jsonb(wanted)}) WITH ORDINALITY wanted(item, n)
    WHERE EXISTS (SELECT FROM ${optionRowsSql(actor, optionQuery)} WHERE ${allOf(matches)})`);
  const found = new Set(rows.map((row) => row.n - 1));
  return choices.map(
    ({ value }, at) => found.has(at) || options.some((option) => option.value === value && !option.disabled),
  );
}

/** The rows of a field's query for this actor, as `o` with columns `c0`, `c1` and so on. */
export function optionRowsSql(actor: Actor, list: OptionQuery): SQL {
  const count = Math.max(list.valueColumn, list.labelColumn, ...list.cascade.map((link) => link.column)) + 1;
  const names = Array.from({ length: count }, (_, at) => `c${at}`);
  const variants = bindSql(list.sql, userLookup(actor)).map((variant) => sql`(${variant})`);
  const none = sql.raw(`SELECT ${names.map(() => "NULL").join(", ")} WHERE FALSE`);
  const rows = variants.length > 0 ? overVisibleRows(actor, list.guarded, sql.join(variants, sql` UNION ALL `)) : none;
  return sql`(${rows}) o(${sql.raw(names.join(", "))})`;
}

function withoutZeros(text: SQL): SQL {
  return sql`CASE WHEN strpos(${text}, '.') > 0 THEN rtrim(rtrim(${text}, '0'), '.') ELSE ${text} END`;
}

async function areVisible(actor: Actor, entityName: string, choices: Choice[]): Promise<boolean[]> {
  const entity = findEntityFor(actor, entityName);
  if (!entity) return choices.map(() => false);
  const ids = choices.map((choice) => choice.value);
  const rows = await query<{ id: string }>(sql`
    SELECT ${idSql(entity)} AS id FROM ${tableSql(entity.table)} r
    WHERE ${hasIdSql(entity, ids)} AND ${allowed(actor, entity, "read")}`);
  const visible = new Set<string | undefined>(rows.map((row) => row.id));
  return ids.map((id) => visible.has(normalId(entity, id)));
}
