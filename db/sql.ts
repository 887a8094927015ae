import { type SQL, sql } from "drizzle-orm";

export interface TableName {
  schema: string;
  name: string;
}

export const TRUE: SQL = sql`TRUE`;
export const FALSE: SQL = sql`FALSE`;

/** What `textRows` writes for null and between cells. */
// eslint-disable-next-line no-control-regex -- these are the signs
const SIGNS = /[\x1d\x1e]/;

/** A table, column or alias name, quoted. */
export function identifier(name: string): SQL {
  return sql.raw(quoteIdentifier(name));
}

export function quoteIdentifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function tableSql(table: TableName): SQL {
  return sql`${identifier(table.schema)}.${identifier(table.name)}`;
}

export function column(alias: string, name: string): SQL {
  return sql`${identifier(alias)}.${identifier(name)}`;
}

/** A list as one bound parameter, for `= ANY(...)` and `unnest(...)`. `type` is SQL and never a user's text. */
export function array(values: readonly (string | number | boolean | null)[], type = "text"): SQL {
  return sql`${arrayLiteral(values)}::${sql.raw(type)}[]`;
}

export function arrayLiteral(values: readonly (string | number | boolean | null)[]): string {
  // Lists of thousands of ids are part of most queries.
  if (values.length > 0 && !values.includes(null) && !/["\\]/.test(values.join(""))) return `{"${values.join('","')}"}`;
  const items = values.map((value) => (value === null ? "NULL" : `"${String(value).replace(/["\\]/g, "\\$&")}"`));
  return `{${items.join(",")}}`;
}

/**
 * Rows of texts for a FROM clause, as `unnest` of one bound parameter for each column. PostgreSQL cuts a text at a sign
 * three times faster than it reads JSON, which counts where thousands of rows are written.
 */
export function textRows(rows: readonly (readonly (string | null)[])[], width: number): SQL {
  const columns = Array.from({ length: width }, (_, at) => {
    const cells = rows.map((row) => row[at] ?? null);
    // Cutting an empty text gives no cell at all.
    if (cells.length < 2 || cells.some((cell) => cell !== null && SIGNS.test(cell))) return array(cells);
    return sql`string_to_array(${cells.map((cell) => cell ?? "\x1d").join("\x1e")}, chr(30), chr(29))`;
  });
  return sql`unnest(${commas(columns)})`;
}

/** Any value as one bound `jsonb` parameter. */
export function jsonb(value: unknown): SQL {
  return sql`${JSON.stringify(value)}::jsonb`;
}

export function commas(parts: SQL[]): SQL {
  return sql.join(parts, sql`, `);
}

/** Every part is put in parentheses, so an OR inside one cannot widen the others. No parts is TRUE. */
export function allOf(parts: (SQL | false | null | undefined)[]): SQL {
  return combine(parts, "AND") ?? TRUE;
}

/** No parts is FALSE. */
export function anyOf(parts: (SQL | false | null | undefined)[]): SQL {
  return combine(parts, "OR") ?? FALSE;
}

/** A LIKE pattern that matches the text itself anywhere. */
export function containing(text: string): string {
  return `%${escapeLike(text)}%`;
}

export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

/** Whether text can be the id of a user, group, organization or category. Other text names nothing. */
export function isSerialId(text: string): boolean {
  return /^[1-9]\d{0,17}$/.test(text);
}

function combine(parts: (SQL | false | null | undefined)[], operator: "AND" | "OR"): SQL | undefined {
  const wrapped = parts.flatMap((part) => (part ? [sql`(${part})`] : []));
  return wrapped.length > 0 ? sql`(${sql.join(wrapped, sql.raw(` ${operator} `))})` : undefined;
}
