// Events on their way into the table.
import { type SQL, sql } from "drizzle-orm";
import { arrayLiteral, textRows } from "@/db/sql";
import type { StoredEvent } from "./event";

/** The text of each of the `WRITTEN_COLUMNS`. */
export type EventRow = (string | null)[];

const json = (side: StoredEvent["before"]): string | null => side && JSON.stringify(side);

const COLUMNS: [name: string, type: string, textOf: (event: StoredEvent) => string | null][] = [
  ["id", "bigint", (event) => event.id],
  ["at", "timestamptz", (event) => event.at],
  ["user_id", "bigint", (event) => event.userId],
  ["user_name", "text", (event) => event.userName],
  ["organization_id", "bigint", (event) => event.organizationId],
  ["address", "text", (event) => event.address],
  ["channel", "text", (event) => event.channel],
  ["action", "text", (event) => event.action],
  ["entity", "text", (event) => event.entity],
  ["table_id", "text", (event) => event.tableId],
  ["record_id", "text", (event) => event.recordId],
  ["title", "text", (event) => event.title],
  ["before", "jsonb", (event) => json(event.before)],
  ["after", "jsonb", (event) => json(event.after)],
  ["cause_kind", "text", (event) => event.causeKind],
  ["cause_id", "text", (event) => event.causeId],
  ["scope", "bigint[]", (event) => arrayLiteral(event.scope)],
  ["concern", "text", (event) => event.concern],
  ["terms", "text[]", (event) => arrayLiteral(event.terms)],
  ["signature", "text", (event) => event.signature],
  ["erasure", "text", (event) => event.erasure],
];

export const WRITTEN_COLUMNS = sql.raw(COLUMNS.map(([name]) => name).join(", "));

const TYPED_COLUMNS = sql.raw(
  COLUMNS.map(([name, type]) =>
    name === "terms" ? `array_to_tsvector(terms::${type}) AS terms` : `${name}::${type}`,
  ).join(", "),
);

export function rowOf(event: StoredEvent): EventRow {
  return COLUMNS.map(([, , textOf]) => textOf(event) ?? null);
}

/** Selects the rows with the names and types that the table's columns have. */
export function selectRowsSql(rows: EventRow[]): SQL {
  return sql`SELECT ${TYPED_COLUMNS} FROM ${textRows(rows, COLUMNS.length)} given(${WRITTEN_COLUMNS})`;
}
