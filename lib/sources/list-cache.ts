import { and, eq, notInArray, sql } from "drizzle-orm";
import { db, lockUntilCommit, query, transaction } from "@/db/client";
import { sourceRecords, sourceStates } from "@/db/schema/sources";
import { allOf, jsonb } from "@/db/sql";
import { allSources, fingerprintOf, type Source } from "./section";
import type { SizeCase, SourceRecord } from "./types";
import { queryWords, searchableText } from "./words";

export interface CacheState {
  /** Null until the cache has been filled under the present settings. */
  refreshedAt: string | null;
  size: SizeCase;
  count: number;
  failedAt: string | null;
  failure: string | null;
}

export interface Wanted {
  text?: string;
  id?: string;
  equal?: { field: string; value: string };
}

export async function cacheState(source: Source): Promise<CacheState> {
  const [row] = await db.select().from(sourceStates).where(eq(sourceStates.source, source.name));
  const { failedAt = null, failure = null } = row ?? {};
  if (row?.fingerprint !== fingerprintOf(source))
    return { refreshedAt: null, size: "source", count: 0, failedAt, failure };
  const size = !row.complete ? "source" : row.count <= source.cache.clientLimit ? "client" : "server";
  return { refreshedAt: row.refreshedAt, size, count: row.count, failedAt, failure };
}

export async function readCache(
  source: Source,
  { text = "", id, equal }: Wanted,
  offset: number,
  limit: number,
): Promise<{ records: SourceRecord[]; total: number }> {
  const rows = await query<SourceRecord & { total: number }>(sql`
    SELECT id, values, count(*) OVER ()::int AS total FROM switchboard.source_records JOIN switchboard.source_states USING (source)
    WHERE ${allOf([
      sql`source = ${source.name} AND fingerprint = ${fingerprintOf(source)}`,
      id !== undefined && sql`id = ${id}`,
      equal && sql`values ->> ${equal.field}::text = ${equal.value}`,
      ...queryWords(text).map((word) => sql`strpos(words, ${word}) > 0`),
    ])}
    ORDER BY position, id OFFSET ${offset} LIMIT ${limit}`);
  return { records: rows.map(({ total, ...record }) => record), total: rows[0]?.total ?? 0 };
}

/** Swaps the list in at once, so that readers see the old one or the new one. */
export function replaceCache(source: Source, records: SourceRecord[], complete: boolean): Promise<void> {
  return transaction(async () => {
    await lockUntilCommit(`switchboard.source ${source.name}`);
    await db.delete(sourceRecords).where(eq(sourceRecords.source, source.name));
    await store(source, records, true);
    await saveState(source, {
      fingerprint: fingerprintOf(source),
      complete,
      count: records.length,
      refreshedAt: new Date().toISOString(),
      failedAt: null,
      failure: null,
    });
  });
}

/** Keeps what the source has just answered. The next refresh drops what is not in the list. */
export function keepInCache(source: Source, records: SourceRecord[]): Promise<void> {
  return transaction(async () => {
    await lockUntilCommit(`switchboard.source ${source.name}`);
    await store(source, records, false);
    await saveState(source, { failedAt: null, failure: null });
  });
}

export async function dropFromCache({ name }: Source, id: string): Promise<void> {
  await db.delete(sourceRecords).where(and(eq(sourceRecords.source, name), eq(sourceRecords.id, id)));
}

export function noteFailure(source: Source, failure: string): Promise<void> {
  return saveState(source, { failedAt: new Date().toISOString(), failure });
}

export async function dropUnknownSources(): Promise<void> {
  const names = allSources().map(({ name }) => name);
  await db.delete(sourceRecords).where(notInArray(sourceRecords.source, names));
  await db.delete(sourceStates).where(notInArray(sourceStates.source, names));
}

async function saveState({ name }: Source, set: Partial<typeof sourceStates.$inferInsert>): Promise<void> {
  await db
    .insert(sourceStates)
    .values({ ...set, source: name })
    .onConflictDoUpdate({ target: sourceStates.source, set });
}

async function store({ name }: Source, records: SourceRecord[], listed: boolean): Promise<void> {
  const rows = records.map((record, at) => ({
    ...record,
    position: listed ? at : null,
    words: searchableText(record),
  }));
  await query(sql`
    INSERT INTO switchboard.source_records (source, id, position, values, words)
    SELECT ${name}, given.* FROM jsonb_to_recordset(${jsonb(rows)}) given(id text, position int, "values" jsonb, words text)
    ON CONFLICT (source, id) DO UPDATE SET values = excluded.values, words = excluded.words`);
}
