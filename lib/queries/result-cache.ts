import { createHash } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { query } from "@/db/client";
import { column, tableSql } from "@/db/sql";
import type { Entity } from "@/lib/model/entity";
import { idSql } from "@/lib/model/value-sql";

const MOST_IDS = 50_000;

export interface CacheSettings {
  seconds: number;
  entries: number;
}

/** `r` is among the rows that `where` matches, as far as a fresh cached result tells, and else as the table does. */
export function throughCacheSql(entity: Entity, where: SQL): SQL {
  const [key, cached] = [column("r", entity.key.name), freshRowSql(entity, where)];
  return sql`${key} IN (
    SELECT unnest(ids)::${sql.raw(entity.key.sqlType)} FROM ${cached}
    UNION ALL
    SELECT ${key} FROM ${tableSql(entity.table)} r WHERE NOT EXISTS (SELECT FROM ${cached}) AND ${where})`;
}

/** Keeps what `where` matches, unless that is kept already or too much. `where` must include the actor's predicate. */
export async function fillCache(
  search: string,
  entity: Entity,
  where: SQL,
  { seconds, entries }: CacheSettings,
): Promise<void> {
  const stored = await query(sql`
    INSERT INTO switchboard.cached_results (key, search, ids, expires_at)
    SELECT ${keyOf(entity, where)}, ${search}, ids, now() + make_interval(secs => ${seconds})
    FROM (SELECT ARRAY(SELECT ${idSql(entity)} FROM ${tableSql(entity.table)} r WHERE ${where} LIMIT ${MOST_IDS + 1}) AS ids
      WHERE NOT EXISTS (SELECT FROM ${freshRowSql(entity, where)}) OFFSET 0) found
    WHERE cardinality(ids) <= ${MOST_IDS}
    ON CONFLICT (key) DO UPDATE SET ids = excluded.ids, expires_at = excluded.expires_at
    RETURNING key`);
  if (stored.length === 0) return;
  await query(sql`
    DELETE FROM switchboard.cached_results WHERE expires_at < now() OR key IN (
      SELECT key FROM switchboard.cached_results WHERE search = ${search} ORDER BY expires_at DESC OFFSET ${entries})`);
}

function freshRowSql(entity: Entity, where: SQL): SQL {
  return sql`switchboard.cached_results WHERE key = ${keyOf(entity, where)} AND expires_at > now()`;
}

/** Rights are part of the query, so two actors share a key only when the same rows are open to them. */
function keyOf(entity: Entity, where: SQL): string {
  const { sql: text, params } = new PgDialect().sqlToQuery(where);
  return createHash("sha256")
    .update(JSON.stringify([entity.name, text, params]))
    .digest("hex");
}
