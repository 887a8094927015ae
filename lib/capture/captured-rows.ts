import { sql } from "drizzle-orm";
import { query, savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { commas, identifier, jsonb } from "@/db/sql";
import type { FieldValue } from "@/lib/fields/field";
import { geoJsonSql } from "@/lib/geometry/geometry-sql";
import { type Entity, storedFields } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { columnType, readValue, valueSql } from "@/lib/model/value-sql";

/** A row as the trigger saw it: the text of each column. */
export type CapturedRow = Record<string, string | null>;

export type Contents = Pick<EntityRecord, "values" | "geometry">;

/** Reads PostgreSQL's text for a row, `(1,"a ""b""",)`, in which nothing at all is NULL. */
export function parseRowLiteral(columns: string[], literal: string): CapturedRow {
  let at = 1;
  const next = (): string | null => {
    const start = at;
    for (let quoted = false; at < literal.length - 1 && (quoted || literal[at] !== ","); at++) {
      if (literal[at] === '"') quoted = !quoted;
    }
    const cell = literal.slice(start, at++);
    return cell.startsWith('"') ? cell.slice(1, -1).replace(/["\\](["\\])/g, "$1") : cell || null;
  };
  return Object.fromEntries(columns.map((name) => [name, next()]));
}

/** Values and geometry, spelt as the write path would. A row that no longer fits its table is kept as plain text. */
export async function contentsOf(entity: Entity, rows: CapturedRow[]): Promise<Contents[]> {
  try {
    return await savepoint(() => typedContents(entity, rows));
  } catch (error) {
    if (!/^(22|23|42|XX)/.test(databaseFault(error)?.code ?? "")) throw error;
    const [only] = rows;
    if (only && rows.length === 1) return [{ values: only, geometry: null }];
    const half = Math.ceil(rows.length / 2);
    return [...(await contentsOf(entity, rows.slice(0, half))), ...(await contentsOf(entity, rows.slice(half)))];
  }
}

async function typedContents(entity: Entity, rows: CapturedRow[]): Promise<Contents[]> {
  if (rows.length === 0) return [];
  const { columns } = entity.writeTable;
  const isWritten = (name: string | undefined): boolean => columns.some((column) => column.name === name);
  const fields = storedFields(entity).filter(({ name }) => isWritten(name));
  const cells = columns.map(
    (column) =>
      sql`(given.cells ->> ${column.name}::text)::${sql.raw(columnType(column))} AS ${identifier(column.name)}`,
  );
  const geometry = entity.geometry?.own && !isWritten(entity.geometry.column) ? sql`NULL` : geoJsonSql(entity);
  const found = await query<{ values: FieldValue[]; geometry: Contents["geometry"] }>(sql`
    SELECT to_json(ARRAY[${commas(fields.map((field) => valueSql(field)))}]) AS values, ${geometry} AS geometry
    FROM jsonb_array_elements(${jsonb(rows)}) WITH ORDINALITY given(cells, n), LATERAL (SELECT ${commas(cells)}) r
    ORDER BY given.n`);
  // The embedded PostGIS fails by returning no rows.
  return rows.map((row, position) => {
    const typed = found.length === rows.length ? found[position] : undefined;
    if (!typed) return { values: row, geometry: null };
    const values = fields.map((field, at) => [field.name, readValue(field, typed.values[at] ?? null)]);
    return { values: Object.fromEntries(values), geometry: typed.geometry };
  });
}
