import { type SQL, sql } from "drizzle-orm";
import { isEmbedded, query, queryOne } from "@/db/client";
import { column, tableSql } from "@/db/sql";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import { idSql } from "@/lib/model/value-sql";
import { filesOfRowSql } from "./attached-files";
import { compactGeneration, slotOf } from "./compact";
import type { IndexDefinition } from "./definitions";
import {
  type Generation,
  addGeneration,
  changeGenerations,
  deleteRetiredGenerations,
  findGenerations,
  givingWay,
  holdGenerations,
  retireGeneration,
} from "./generations";
import { forgetSnapshot } from "./segments/snapshot";
import { writeDocuments } from "./write-documents";

/** Called after each batch. It stops the work by throwing. */
export type OnProgress = (done: number, total: number) => void | Promise<void>;

/** As stored, which may be compressed. */
const BATCH_BYTES = 4 * 1024 * 1024;

/**
 * Builds an index anew beside the one that searches use, and then swaps the two. Writes go to both meanwhile. A build
 * that was interrupted goes on where it stopped. Answers the number of records.
 */
export async function buildIndex(index: IndexDefinition, onProgress?: OnProgress): Promise<number> {
  const entity = entityOf(index);
  const generation = await startGeneration(index);
  const total = await countRows(entity);
  let done = generation.builtThrough === null ? 0 : total - (await countRows(entity, generation.builtThrough));
  try {
    await onProgress?.(done, total);
    for await (const ids of rowBatches(entity, generation, generation.builtThrough)) {
      await writeBatch(generation, entity, ids, { advance: true });
      done += ids.length;
      await onProgress?.(done, Math.max(done, total));
    }
    await compactGeneration(generation, { thorough: true });
    await activate(generation);
  } finally {
    forgetSnapshot(slotOf({ indexName: index.name, state: "building" }));
  }
  await deleteRetiredGenerations();
  return done;
}

/** Compares every record with the index in place, and answers how many differed. A changed index is built instead. */
export async function refreshIndex(index: IndexDefinition, onProgress?: OnProgress): Promise<number> {
  const [active] = await findGenerations(sql`g.index_name = ${index.name} AND g.state = 'active'`);
  if (!active?.complete || active.fingerprint !== index.fingerprint) return buildIndex(index, onProgress);
  const entity = entityOf(index);
  const total = await countRows(entity);
  let [done, changed] = [0, 0];
  for await (const ids of rowBatches(entity, active, null)) {
    changed += await writeBatch(active, entity, ids);
    done += ids.length;
    await onProgress?.(done, Math.max(done, total));
  }
  const orphans = await query<{ id: string }>(sql`
    SELECT record_id AS id FROM switchboard.search_documents WHERE generation_id = ${active.id}
      AND NOT EXISTS (SELECT FROM ${tableSql(entity.table)} r WHERE ${idSql(entity)} = record_id)`);
  while (orphans.length > 0) {
    const ids = orphans.splice(0, batchRows()).map(({ id }) => id);
    changed += await writeBatch(active, entity, ids);
  }
  await query(sql`UPDATE switchboard.search_generations SET refreshed_at = now() WHERE id = ${active.id}`);
  return changed;
}

/** Drops an unfinished rebuild. Searches keep the index that they had. */
export async function abandonRebuild(name: string): Promise<void> {
  for (const generation of await findGenerations(sql`g.index_name = ${name} AND g.state = 'building'`)) {
    await retireGeneration(generation);
  }
}

export async function countRows(entity: Entity, after: string | null = null, limit?: number): Promise<number> {
  const rows = sql`SELECT FROM ${tableSql(entity.table)} r WHERE ${isAfter(entity, after)} LIMIT ${limit ?? null}`;
  return (await queryOne<{ count: number }>(sql`SELECT count(*)::int AS count FROM (${rows}) counted`)).count;
}

export function entityOf(index: IndexDefinition): Entity {
  return currentModel().entities.get(index.entity) as Entity;
}

/** A first build fills the active generation, since some results are better than none. */
function startGeneration(index: IndexDefinition): Promise<Generation> {
  const ofIndex = sql`g.index_name = ${index.name}`;
  const isUnfinished = ({ complete, fingerprint }: Generation): boolean =>
    !complete && fingerprint === index.fingerprint;
  return changeGenerations(index.tableId, async () => {
    await addGeneration(index, "active");
    const existing = await findGenerations(ofIndex);
    const unfinished = existing.find(isUnfinished);
    for (const other of existing) if (other.state === "building" && other !== unfinished) await retireGeneration(other);
    if (unfinished) return unfinished;
    await addGeneration(index, "building");
    return (await findGenerations(ofIndex)).find(isUnfinished) as Generation;
  });
}

function activate(generation: Generation): Promise<void> {
  return changeGenerations(generation.tableId, async () => {
    const current = await findGenerations(sql`g.index_name = ${generation.indexName}`);
    assertAmong(current, generation);
    for (const other of current)
      if (other.state === "active" && other.id !== generation.id) await retireGeneration(other);
    await query(sql`
      UPDATE switchboard.search_generations SET state = 'active', complete = TRUE, built_at = now(), refreshed_at = now()
      WHERE id = ${generation.id}`);
  });
}

async function writeBatch(
  generation: Generation,
  entity: Entity,
  ids: string[],
  { advance = false } = {},
): Promise<number> {
  const changed = await givingWay(async () => {
    assertAmong(await holdGenerations(generation.tableId), generation);
    const count = await writeDocuments(generation, entity, ids);
    if (advance) {
      await query(
        sql`UPDATE switchboard.search_generations SET built_through = ${ids.at(-1)} WHERE id = ${generation.id}`,
      );
    }
    return count;
  });
  await compactGeneration(generation);
  return changed;
}

/** Ids in order of key. Long texts make short batches. */
async function* rowBatches(entity: Entity, { layout }: Generation, after: string | null): AsyncGenerator<string[]> {
  const sizes = layout.fields
    .filter(({ name }) => fieldOf(entity, name))
    .map(({ name }) => sql`coalesce(pg_column_size(${column("r", name)}), 0)`);
  const files = sql`(SELECT coalesce(sum(pg_column_size(_text.text)), 0) ${filesOfRowSql(entity)})`;
  for (;;) {
    const rows: { id: string; bytes: number }[] = await query(sql`
      SELECT ${idSql(entity)} AS id, (${sql.join([...sizes, files], sql` + `)})::int AS bytes
      FROM ${tableSql(entity.table)} r WHERE ${isAfter(entity, after)}
      ORDER BY ${column("r", entity.key.name)} LIMIT ${batchRows()}`);
    let total = 0;
    const ids = rows.filter(({ bytes }, at) => (total += bytes) <= BATCH_BYTES || at === 0).map(({ id }) => id);
    if (ids.length === 0) return;
    yield ids;
    after = ids.at(-1) ?? null;
  }
}

function isAfter({ key }: Entity, id: string | null): SQL {
  const stored = column("r", key.name);
  return id === null ? sql`${stored} IS NOT NULL` : sql`${stored} > ${id}::${sql.raw(key.sqlType)}`;
}

/** The embedded database serves nobody else during a batch. */
function batchRows(): number {
  return isEmbedded() ? 500 : 5000;
}

function assertAmong(generations: Generation[], { id, indexName }: Generation): void {
  if (generations.some((generation) => generation.id === id)) return;
  throw new AppError("conflict", msg("indexing.superseded", { name: indexName }));
}
