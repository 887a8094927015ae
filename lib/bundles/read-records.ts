import { type SQL, sql } from "drizzle-orm";
import { query, queryOne } from "@/db/client";
import { allOf, anyOf, array, column, commas, tableSql, TRUE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { managesCatalogs } from "@/lib/access/roles";
import { languageOf } from "@/lib/analysis/stem";
import type { Field, FieldValue } from "@/lib/fields/field";
import { filesOfRowSql } from "@/lib/indexing/attached-files";
import { fieldOf, shownFields } from "@/lib/model/entity";
import { hasIdSql, idSql, readValue, valueSql } from "@/lib/model/value-sql";
import { optionRowsSql } from "@/lib/options/check-choices";
import { narrowingSql } from "@/lib/options/visible-rows";
import type { BundleFile, BundleRecord } from "./format";
import type { Source } from "./source";

/** What is known of a record without reading it out of the database. */
export interface Entry extends Pick<BundleRecord, "id" | "stamp" | "language"> {
  bytes: number;
}

type Content = [
  values: FieldValue[],
  labels: (string | null)[],
  offers: string[],
  categories: string[],
  files: BundleFile[] | null,
];

/** The records that the actor may see now: all, or those among `ids`. */
export async function readEntries(source: Source, ids?: string[]): Promise<Entry[]> {
  const rows = await query<Entry>(sql`
    SELECT id, ${STAMP} AS stamp, language, octet_length(content) AS bytes FROM ${contentSql(source, ids)}`);
  return distinct(rows.map((row) => ({ ...row, language: languageOf(row.language, source.index.defaultLanguage) })));
}

export async function readRecords(source: Source, ids: string[]): Promise<BundleRecord[]> {
  const rows = await query<Omit<Entry, "bytes"> & { content: string }>(sql`
    SELECT id, ${STAMP} AS stamp, language, content FROM ${contentSql(source, ids)}`);
  const fields = shownFields(source.entity);
  const labelled = fields.filter(namesRows);
  return distinct(rows).map(({ id, stamp, language, content }) => {
    const [stored, names, offers, categories, files] = JSON.parse(content) as Content;
    const values = fields.map((field, at) => [field.name, readValue(field, stored[at] ?? null)] as const);
    const labels = labelled.flatMap(({ name }, at) =>
      typeof names[at] === "string" ? [[name, names[at]] as const] : [],
    );
    return {
      id,
      stamp,
      language: languageOf(language, source.index.defaultLanguage),
      in: offers,
      categories,
      values: Object.fromEntries(values.filter(([, value]) => value !== null && value !== "")),
      ...(labels.length > 0 && { labels: Object.fromEntries(labels) }),
      ...(files && { files }),
    };
  });
}

/** Counts no further than `limit`. */
export async function countRecords(source: Source, limit: number): Promise<number> {
  const rows = sql`SELECT FROM ${tableSql(source.entity.table)} r WHERE ${visibleSql(source)} LIMIT ${limit}`;
  return (await queryOne<{ count: number }>(sql`SELECT count(*)::int FROM (${rows}) found`)).count;
}

/** The ids of the first records in the order of the entity's grid, for which the table is most likely indexed. */
export async function leadingIds(source: Source, limit: number): Promise<string[]> {
  const { entity } = source;
  const direction = sql.raw(entity.grid.sort.startsWith("-") ? "DESC" : "ASC");
  const field = fieldOf(entity, entity.grid.sort.replace(/^-/, ""));
  const order = [field && field.type !== "json" ? field : [], entity.key].flat();
  const rows = await query<{ id: string }>(sql`
    SELECT ${idSql(entity)} AS id FROM ${tableSql(entity.table)} r WHERE ${visibleSql(source)}
    ORDER BY ${commas(order.map(({ name }) => sql`${column("r", name)} ${direction}`))} LIMIT ${limit}`);
  return rows.map(({ id }) => id);
}

const STAMP = sql`to_hex(hashtextextended(content, 0))`;

/** Data filters are left out: they are a way of looking, and change by the minute. */
function visibleSql({ actor, entity, offers }: Source): SQL {
  return allOf([allowed(actor, entity, "read"), anyOf(offers.map(({ rows }) => narrowingSql(actor, rows) ?? TRUE))]);
}

/**
 * Each visible record as the JSON text of `Content`. Its hash therefore covers all that the actor would be given, and
 * nothing else, whichever rule, grant or outside change is behind a difference.
 */
function contentSql(source: Source, ids: string[] | undefined): SQL {
  const { actor, entity, index, offers } = source;
  const fields = shownFields(entity);
  const isThis = sql`_own.table_id = ${entity.tableId} AND _own.record_id = ${idSql(entity)}`;
  const isReadable = !managesCatalogs(actor) && sql`_own.category_id = ANY(${array(actor.categories.read, "bigint")})`;
  const holders = offers.map(
    ({ name, rows }) => sql`CASE WHEN ${narrowingSql(actor, rows) ?? TRUE} THEN ${name}::text END`,
  );
  const files = sql`(SELECT json_agg(json_build_object('id', _file.id::text, 'name', _file.name, 'text', _text.text)
    ORDER BY _file.id DESC) ${filesOfRowSql(entity)})`;
  // OFFSET keeps the planner from working the content out once for each use.
  return sql`(
    SELECT ${idSql(entity)} AS id, ${index.languageField ? column("r", index.languageField) : sql`NULL`}::text AS language,
      json_build_array(
        ARRAY[${commas(fields.map((field) => valueSql(field)))}],
        ARRAY[${commas(fields.filter(namesRows).map((field) => labelSql(actor, field)))}]::text[],
        array_remove(ARRAY[${commas(holders)}], NULL),
        ARRAY(SELECT category_id::text FROM switchboard.record_categories _own WHERE ${allOf([isThis, isReadable])} ORDER BY 1),
        ${index.files ? files : sql`NULL`},
        ${fields.map(({ name }) => name).join()}::text, ${index.languageField ?? ""}::text, ${index.defaultLanguage}::text
      )::text AS content
    FROM ${tableSql(entity.table)} r WHERE ${allOf([ids && hasIdSql(entity, ids), visibleSql(source)])} OFFSET 0) contents`;
}

function namesRows({ reference, optionQuery, type }: Field): boolean {
  return Boolean(reference ?? optionQuery) && type !== "json";
}

function labelSql(actor: Actor, field: Field): SQL {
  const stored = column("r", field.name);
  // A record that the actor may not see gets an empty name, so that no screen falls back on its id.
  if (!field.multiple) {
    const unknown = field.reference ? sql`CASE WHEN ${stored} IS NOT NULL THEN '' END` : sql`NULL`;
    return sql`coalesce(${lookUpSql(actor, field, stored)}, ${unknown})`;
  }
  const items = field.array ? sql`${stored}::text[]` : sql`string_to_array(${stored}::text, ',')`;
  const label = lookUpSql(actor, field, sql`trim(_item)`);
  return sql`(SELECT coalesce(string_agg(coalesce(${label}, ${field.reference ? sql`NULL` : sql`_item`}), ', '), '')
    FROM unnest(${items}) _item)`;
}

/** The name of a referenced record is given only if the actor may see that record. */
function lookUpSql(actor: Actor, field: Field, value: SQL): SQL {
  if (field.optionQuery && !field.reference) {
    const { valueColumn, labelColumn } = field.optionQuery;
    const [key, label] = [column("o", `c${valueColumn}`), column("o", `c${labelColumn}`)];
    const rows = sql`${optionRowsSql(actor, field.optionQuery)} WHERE ${key} IS NOT NULL`;
    return sql`(SELECT jsonb_object_agg(${key}::text, ${label}::text) FROM ${rows}) ->> ${value}::text`;
  }
  const target = findEntityFor(actor, field.reference ?? "");
  if (!target) return sql`NULL`;
  const cast = sql.raw(field.type === target.key.type && !field.multiple ? "" : "::text");
  return sql`(SELECT coalesce(${column("_named", target.title)}::text, ${idSql(target, "_named")}) FROM ${tableSql(target.table)} _named
    WHERE ${column("_named", target.key.name)}${cast} = ${value}${cast} AND ${allowed(actor, target, "read", "_named")} LIMIT 1)`;
}

/** A view may repeat a key. */
function distinct<Row extends { id: string }>(rows: Row[]): Row[] {
  return [...new Map(rows.map((row) => [row.id, row])).values()];
}
