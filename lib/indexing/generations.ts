import { setTimeout as pause } from "node:timers/promises";
import { type SQL, sql } from "drizzle-orm";
import { frequentQuery, inTransaction, query, runScript, transaction } from "@/db/client";
import { isLockTimeout } from "@/db/errors";
import { jsonb } from "@/db/sql";
import type { IndexDefinition, IndexLayout } from "./definitions";
import { deleteSegments } from "./segments/store";

export interface Generation {
  id: string;
  indexName: string;
  tableId: string;
  state: "active" | "building";
  layout: IndexLayout;
  fingerprint: string;
  builtThrough: string | null;
  complete: boolean;
}

export const GENERATION_COLUMNS = sql`g.id, g.index_name AS "indexName", g.table_id AS "tableId", g.state, g.layout,
  g.fingerprint, g.built_through AS "builtThrough", g.complete`;

const DELETED_AT_ONCE = { documents: 20_000, segments: 4 };

export function findGenerations(where: SQL): Promise<Generation[]> {
  return query<Generation>(sql`
    SELECT ${GENERATION_COLUMNS} FROM switchboard.search_generations g
    WHERE g.state IS NOT NULL AND ${where} ORDER BY g.id`);
}

/** The generations over a table, which stay as they are until the transaction ends. Writers share this lock. */
export async function holdGenerations(tableId: string): Promise<Generation[]> {
  await frequentQuery(sql`SELECT pg_advisory_xact_lock_shared(${lockKey(tableId)})`);
  return findGenerations(sql`g.table_id = ${tableId}`);
}

/** Runs `work` at a moment when nobody is writing to the table's indexes, so that no write misses a new generation. */
export function changeGenerations<T>(tableId: string, work: () => Promise<T>): Promise<T> {
  return givingWay(async () => {
    await query(sql`SELECT pg_advisory_xact_lock(${lockKey(tableId)})`);
    return work();
  });
}

/**
 * A transaction that steps back and tries again when it would have to wait. It gives up sooner than PostgreSQL looks
 * for deadlocks, so a person's write is not held up for long, and is not the one that fails.
 */
export async function givingWay<T>(work: () => Promise<T>): Promise<T> {
  if (inTransaction()) return work();
  for (;;) {
    try {
      return await transaction(async () => {
        await runScript("SET LOCAL lock_timeout = '300ms'");
        return work();
      });
    } catch (error) {
      if (!isLockTimeout(error)) throw error;
      await pause(200 + 800 * Math.random());
    }
  }
}

/** Does nothing when the index has a generation in that state already. */
export async function addGeneration(index: IndexDefinition, state: Generation["state"]): Promise<void> {
  const { name, tableId, fingerprint, columns: _, ...layout } = index;
  await query(sql`
    INSERT INTO switchboard.search_generations (index_name, table_id, state, layout, fingerprint)
    VALUES (${name}, ${tableId}, ${state}, ${jsonb(layout)}, ${fingerprint}) ON CONFLICT DO NOTHING`);
}

export function retireGeneration({ id, tableId }: Generation): Promise<unknown> {
  return changeGenerations(tableId, () =>
    query(sql`UPDATE switchboard.search_generations SET state = NULL WHERE id = ${id}`),
  );
}

/** In short steps, so that it never holds the embedded database for long. */
export async function deleteRetiredGenerations(): Promise<void> {
  const retired = await query<{ id: string }>(sql`SELECT id FROM switchboard.search_generations WHERE state IS NULL`);
  for (const { id } of retired) {
    await deleteDocuments(id);
    for (let more = true; more;) {
      const segments = await query<{ id: string }>(sql`
        SELECT id FROM switchboard.search_segments WHERE generation_id = ${id} LIMIT ${DELETED_AT_ONCE.segments}`);
      await transaction(() => deleteSegments(segments.map((segment) => segment.id)));
      more = segments.length > 0;
    }
    await query(sql`DELETE FROM switchboard.search_generations WHERE id = ${id}`);
  }
}

async function deleteDocuments(generationId: string): Promise<void> {
  for (let from: string | undefined = ""; from !== undefined;) {
    const rest: SQL = sql`FROM switchboard.search_documents WHERE generation_id = ${generationId} AND record_id >= ${from}`;
    const [next] = await query<{ id: string }>(
      sql`SELECT record_id AS id ${rest} ORDER BY record_id OFFSET ${DELETED_AT_ONCE.documents} LIMIT 1`,
    );
    await query(sql`DELETE ${rest} ${next && sql`AND record_id < ${next.id}`}`);
    from = next?.id;
  }
}

function lockKey(tableId: string): SQL {
  return sql`hashtextextended(${`switchboard.search:${tableId}`}, 0)`;
}
