import { sql } from "drizzle-orm";
import { query, runScript } from "@/db/client";
import { array } from "@/db/sql";

export interface KeyedRow {
  key: string;
  row: number;
}

/** Gives, for each row whose key an earlier row had, the number of that earlier row. */
export type SeeKeys = (rows: KeyedRow[]) => Promise<Map<number, number>>;

/** Remembers keys in a table that ends with the transaction, so that a longer file takes no more memory. */
export async function rememberKeys(): Promise<SeeKeys> {
  await runScript(`
    CREATE TEMPORARY TABLE IF NOT EXISTS import_keys (hash uuid PRIMARY KEY, first integer NOT NULL) ON COMMIT DROP;
    TRUNCATE import_keys`);
  return async (rows) => {
    if (rows.length === 0) return new Map();
    const given = sql`unnest(${array(rows.map(({ key }) => key))}, ${array(
      rows.map(({ row }) => row),
      "integer",
    )}) given(key, number)`;
    const hash = sql`encode(substr(sha256(convert_to(key, 'UTF8')), 1, 16), 'hex')::uuid`;
    const [added] = await query<{ count: number }>(sql`
      WITH added AS (INSERT INTO import_keys SELECT ${hash}, number FROM ${given} ON CONFLICT DO NOTHING RETURNING 1)
      SELECT count(*)::int FROM added`);
    if (added?.count === rows.length) return new Map();
    const firsts = await query<{ number: number; first: number }>(sql`
      SELECT number, (SELECT first FROM import_keys WHERE hash = ${hash}) AS first FROM ${given}`);
    return new Map(firsts.flatMap(({ number, first }) => (first === number ? [] : [[number, first]])));
  };
}
