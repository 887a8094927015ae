import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { frequentQuery, query } from "@/db/client";
import { array } from "@/db/sql";
import { singleton } from "@/lib/process/singleton";
import type { SegmentBytes } from "./format";
import { RecentlyUsed } from "./recently-used";
import type { Extent, StoredSegment } from "./segment";

const BLOCK_BYTES = 16 * 1024;
const BLOCKS_A_STATEMENT = 256;
const CACHED_BYTES = 160 * 1024 * 1024;
const SEGMENT_GONE = "SegmentGone";

const cache = singleton("search.blocks", () => new RecentlyUsed<Uint8Array>(CACHED_BYTES, () => BLOCK_BYTES));

/** Call it in a transaction. */
export async function storeSegment(generationId: string, { headerBytes, bytes }: SegmentBytes): Promise<void> {
  const id = randomUUID();
  const step = BLOCKS_A_STATEMENT * BLOCK_BYTES;
  for (let from = 0; from < bytes.length; from += step) {
    const part = bytes.subarray(from, from + step);
    const listed = sql`WITH listed AS (
      INSERT INTO switchboard.search_segments (id, generation_id, header_bytes, bytes)
      VALUES (${id}, ${generationId}, ${headerBytes}, ${bytes.length}))`;
    await query(sql`${from === 0 ? listed : sql``}
      INSERT INTO switchboard.search_blocks (segment_id, number, data)
      SELECT ${id}::uuid, ${from / BLOCK_BYTES}::int + n,
        substring(${part}::bytea FROM n * ${BLOCK_BYTES}::int + 1 FOR ${BLOCK_BYTES}::int)
      FROM generate_series(0, ${Math.ceil(part.length / BLOCK_BYTES) - 1}::int) n`);
  }
}

/** Answers how many of them were still there. Call it in a transaction. */
export async function deleteSegments(ids: string[]): Promise<number> {
  const deleted = await query(sql`
    DELETE FROM switchboard.search_segments WHERE id IN (
      SELECT id FROM switchboard.search_segments WHERE id = ANY(${array(ids, "uuid")}) ORDER BY id FOR UPDATE)
    RETURNING id`);
  await query(sql`DELETE FROM switchboard.search_blocks WHERE segment_id = ANY(${array(ids, "uuid")})`);
  return deleted.length;
}

export type ReadExtent = (extent: Extent) => Uint8Array;
/** Gives the memory for an extent that spans several blocks. */
type Allocate = (bytes: number) => Uint8Array;

/** Fetches what the cache lacks, and answers a reader for anything within the extents. */
export async function loadExtents(
  extents: Extent[],
  { keep = true, allocate = (bytes) => new Uint8Array(bytes) }: { keep?: boolean; allocate?: Allocate } = {},
): Promise<ReadExtent> {
  const blocks = new Map<string, Uint8Array>();
  const missing = new Map<string, [segment: string, number: number]>();
  for (const { segment, from, to } of extents) {
    for (let number = Math.floor(from / BLOCK_BYTES); number * BLOCK_BYTES < to; number++) {
      const key = keyOf(segment.id, number);
      const cached = cache.peek(key);
      if (cached) blocks.set(key, cached);
      else missing.set(key, [segment.id, number]);
    }
  }
  const wanted = [...missing.values()];
  for (let from = 0; from < wanted.length; from += BLOCKS_A_STATEMENT) {
    for (const [key, data] of await fetchBlocks(wanted.slice(from, from + BLOCKS_A_STATEMENT))) blocks.set(key, data);
  }
  if (keep) for (const [key, data] of blocks) cache.keep(key, data);
  return (extent) => assemble(blocks, extent, allocate);
}

/** Reads past the cache, for what is read once: headers, and the inputs of a merge. */
export async function readOnce(segments: StoredSegment[], end: "headerBytes" | "bytes"): Promise<Uint8Array[]> {
  const extents = segments.map((segment) => ({ segment, from: 0, to: segment[end] }));
  return extents.map(await loadExtents(extents, { keep: false }));
}

/** A merge has replaced a segment between its being listed and its being read. Listing again finds its successor. */
export function isSegmentGone(error: unknown): boolean {
  return error instanceof Error && error.name === SEGMENT_GONE;
}

async function fetchBlocks(wanted: [string, number][]): Promise<[string, Uint8Array][]> {
  const segments = wanted.map(([segment]) => segment);
  const numbers = wanted.map(([, number]) => number);
  const rows = await frequentQuery<{ segment_id: string; number: number; data: Uint8Array }>(sql`
    SELECT b.segment_id, b.number, b.data
    FROM unnest(${array(segments, "uuid")}, ${array(numbers, "int")}) AS wanted (segment_id, number),
      LATERAL (SELECT * FROM switchboard.search_blocks
        WHERE segment_id = wanted.segment_id AND number = wanted.number OFFSET 0) b`);
  if (rows.length < wanted.length) {
    throw Object.assign(new Error("A segment of a search index is missing."), { name: SEGMENT_GONE });
  }
  // Plain arrays only: the decoding loops slow down when they meet Buffers too.
  return rows.map(({ segment_id, number, data }) => [
    keyOf(segment_id, number),
    new Uint8Array(data.buffer, data.byteOffset, data.length),
  ]);
}

function assemble(blocks: Map<string, Uint8Array>, { segment, from, to }: Extent, allocate: Allocate): Uint8Array {
  const piece = (number: number): Uint8Array => {
    const start = number * BLOCK_BYTES;
    return (blocks.get(keyOf(segment.id, number)) as Uint8Array).subarray(Math.max(0, from - start), to - start);
  };
  const first = Math.floor(from / BLOCK_BYTES);
  if (to > from && to <= (first + 1) * BLOCK_BYTES) return piece(first);
  const bytes = allocate(to - from);
  for (let number = first, at = 0; at < bytes.length; number++) {
    const next = piece(number);
    bytes.set(next, at);
    at += next.length;
  }
  return bytes;
}

function keyOf(segmentId: string, number: number): string {
  return `${segmentId}/${number}`;
}
