import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array } from "@/db/sql";
import { type Entity, fieldOf } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { normalId } from "@/lib/model/value-sql";
import { slotsOf } from "./definitions";
import type { Generation } from "./generations";
import { FORMAT_VERSION } from "./segments/format";
import { invert } from "./segments/invert";
import { storeSegment } from "./segments/store";
import { documentMaker, readSourceDocuments, type UnnumberedDocument } from "./source-documents";

interface Held {
  id: string;
  number: string | null;
  digest: string | null;
}

/**
 * Adds one segment with the records that have changed, and answers how many had. It only adds rows and touches those
 * of its own records, so writers of different records never wait for each other. Call it in a transaction.
 */
export async function writeDocuments(generation: Generation, entity: Entity, recordIds: string[]): Promise<number> {
  return (await startWritingDocuments(generation, entity, recordIds))();
}

/** The same in two steps. Between them the text is being analyzed, and the connection is free for other statements. */
export async function startWritingDocuments(
  generation: Generation,
  entity: Entity,
  recordIds: string[],
): Promise<() => Promise<number>> {
  const ids = [...new Set(recordIds.flatMap((id) => normalId(entity, id) ?? []))].sort();
  if (ids.length === 0 || generation.layout.format !== FORMAT_VERSION) return async () => 0;
  // Lock first and read afterwards, so that the last to write has read the latest.
  const held = await lockDocuments(generation.id, ids);
  const sources = await readSourceDocuments(generation.layout, entity, ids);

  const digests = new Map(sources.map((source) => [source.id, digestOf(source)]));
  const outdated = held.filter(({ id, digest }) => digest !== digests.get(id));
  const changed = outdated.flatMap(({ id }) => (digests.has(id) ? id : []));
  const gone = outdated.flatMap(({ id }) => (digests.has(id) ? [] : id));
  const numbers = await numberDocuments(generation.id, changed, digests);
  if (gone.length > 0) {
    await query(sql`
      DELETE FROM switchboard.search_documents WHERE generation_id = ${generation.id} AND record_id = ANY(${array(gone)})`);
  }

  const replaced = outdated.flatMap(({ number }) => (number === null ? [] : Number(number)));
  const finish = startSegment(generation, entity, sources, numbers, replaced);
  return () => finish().then(() => outdated.filter(({ id, number }) => number !== null || digests.has(id)).length);
}

/**
 * The same for records without files that this transaction has just made and read. Nobody else can change them, so they
 * need not be locked and read again.
 */
export async function startAddingDocuments(
  generation: Generation,
  entity: Entity,
  records: EntityRecord[],
): Promise<() => Promise<void>> {
  if (generation.layout.format !== FORMAT_VERSION) return async () => undefined;
  const documentOf = documentMaker(generation.layout, entity);
  const sources = records.map((record) => documentOf(record));
  const digests = new Map(sources.map((source) => [source.id, digestOf(source)]));
  const ids = [...digests.keys()].sort();
  const numbers = await numberDocuments(generation.id, ids, digests, sql`NOTHING`);
  // A record of the same id may have been deleted outside the portal a moment ago.
  await writeDocuments(
    generation,
    entity,
    ids.filter((id) => !numbers.has(id)),
  );
  return startSegment(generation, entity, sources, numbers, []);
}

function startSegment(
  generation: Generation,
  entity: Entity,
  sources: UnnumberedDocument[],
  numbers: Map<string, string>,
  replaced: number[],
): () => Promise<void> {
  const documents = sources
    .flatMap((source) =>
      numbers.has(source.id) ? Object.assign(source, { number: Number(numbers.get(source.id)) }) : [],
    )
    .sort((a, b) => a.number - b.number);
  if (documents.length + replaced.length === 0) return async () => undefined;
  const slots = slotsOf(generation.layout).map(({ name, weight }) => ({
    weight,
    holdsKeys: Boolean(fieldOf(entity, name)?.sequence ?? fieldOf(entity, name)?.reference),
  }));
  const segment = invert(documents, slots, replaced);
  // Thrown in the second step, if that is taken.
  segment.catch(() => undefined);
  return async () => storeSegment(generation.id, await segment);
}

function lockDocuments(generationId: string, sortedIds: string[]): Promise<Held[]> {
  return query<Held>(sql`
    INSERT INTO switchboard.search_documents AS d (generation_id, record_id)
    SELECT ${generationId}::bigint, unnest(${array(sortedIds)})
    ON CONFLICT (generation_id, record_id) DO UPDATE SET digest = d.digest
    RETURNING record_id AS id, number, digest`);
}

/** An upsert, because it goes through the key whatever the planner believes about a table that is filling up. */
async function numberDocuments(
  generationId: string,
  ids: string[],
  digests: Map<string, string>,
  onConflict = sql`UPDATE SET digest = excluded.digest, number = excluded.number`,
): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  const rows = await query<{ id: string; number: string }>(sql`
    INSERT INTO switchboard.search_documents (generation_id, record_id, digest, number)
    SELECT ${generationId}::bigint, changed.*, nextval('switchboard.search_document_numbers')
    FROM unnest(${array(ids)}, ${array(ids.map((id) => digests.get(id) ?? null))}) changed
    ON CONFLICT (generation_id, record_id) DO ${onConflict}
    RETURNING record_id AS id, number`);
  return new Map(rows.map(({ id, number }) => [id, number]));
}

function digestOf(source: unknown): string {
  return createHash("sha256").update(JSON.stringify(source)).digest("base64").slice(0, 16);
}
