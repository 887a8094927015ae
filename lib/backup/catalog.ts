import { type SQL, sql } from "drizzle-orm";
import { query, queryOne } from "@/db/client";
import { OWN_SCHEMA } from "./format";

export interface Relation {
  oid: string;
  /** Quoted and qualified, as SQL takes it. */
  name: string;
  schema: string;
  bareName: string;
  isOwn: boolean;
  kind: "table" | "view" | "sequence" | "foreign";
}

export interface StoredColumn {
  name: string;
  /** Without its length or precision, so that a cast to it cuts nothing off. */
  type: string;
  hasVariableSize: boolean;
}

export const QUALIFIED_NAME: SQL = sql`format('%I.%I', n.nspname, c.relname)`;

/** Every table, view and sequence that belongs to neither PostgreSQL nor an extension. A partition counts as its table. */
export function listRelations(): Promise<Relation[]> {
  return query<Relation>(sql`
    SELECT c.oid::text, ${QUALIFIED_NAME} AS name, n.nspname AS schema, c.relname AS "bareName",
      n.nspname = ${OWN_SCHEMA} AS "isOwn",
      CASE WHEN c.relkind IN ('r', 'p') THEN 'table' WHEN c.relkind IN ('v', 'm') THEN 'view'
        WHEN c.relkind = 'S' THEN 'sequence' ELSE 'foreign' END AS kind
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'S', 'f') AND NOT c.relispartition
      AND n.nspname !~ '^(pg_|information_schema$)'
      AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
    ORDER BY n.nspname, c.relname`);
}

/** The columns that hold their own values, so not the generated ones. */
export function storedColumns(table: string): Promise<StoredColumn[]> {
  return query<StoredColumn>(sql`
    SELECT attname AS name, format_type(atttypid, -1) AS type, attlen < 0 AS "hasVariableSize" FROM pg_attribute
    WHERE attrelid = ${table}::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum`);
}

export async function hasRows(table: string): Promise<boolean> {
  return (await query(sql`SELECT FROM ${sql.raw(table)} LIMIT 1`)).length > 0;
}

export async function postgisSchema(): Promise<string> {
  const { name } = await queryOne<{ name: string }>(
    sql`SELECT extnamespace::regnamespace::text AS name FROM pg_extension WHERE extname = 'postgis'`,
  );
  return name;
}

/** Makes values read and print the same on every server, until the transaction ends. */
export async function usePortableText(searchPath: string[]): Promise<void> {
  const values = {
    search_path: searchPath.join(", "),
    DateStyle: "ISO, YMD",
    IntervalStyle: "postgres",
    TimeZone: "UTC",
    extra_float_digits: "3",
    bytea_output: "hex",
    lc_monetary: "C",
    statement_timeout: "0",
    idle_in_transaction_session_timeout: "0",
    check_function_bodies: "off",
    // A policy that would hide rows is then an error, not a smaller backup.
    row_security: "off",
  };
  for (const [name, value] of Object.entries(values)) await query(sql`SELECT set_config(${name}, ${value}, true)`);
}
