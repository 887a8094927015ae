import { type SQL, sql } from "drizzle-orm";
import { inTransaction } from "@/db/client";
import { singleton } from "@/lib/process/singleton";
import { Segment, type StoredSegment } from "./segment";
import { readOnce } from "./store";

/** A segment as a snapshot sees it. */
export interface Part {
  segment: Segment;
  /** 1 for each document that a later write has replaced or deleted. */
  dead?: Uint8Array;
  liveDocuments: number;
  liveLength: number;
  /** The segments whose writes `dead` holds. */
  replacers: string;
}

/** A generation at one moment. */
export interface Snapshot {
  listing: string;
  parts: Part[];
  documents: number;
  averageLength: number;
}

const LARGE_HEADER_BYTES = 1024 * 1024;

/** The snapshot last opened in each slot. The next one shares its headers, and the rest are let go. */
const latest = singleton("search.snapshots", () => new Map<string, Snapshot>());
const opening = singleton("search.opening", () => new Map<string, Promise<Snapshot>>());
const replacedBy = singleton("search.replaced", () => new WeakMap<Segment, WeakMap<Segment, number[]>>());

/** The segments of a generation, as `openSnapshot` takes them. */
export function listingSql(generationId: SQL): SQL {
  return sql`(SELECT coalesce(string_agg(concat_ws(' ', s.id, s.header_bytes, s.bytes), ',' ORDER BY s.id), '')
    FROM switchboard.search_segments s WHERE s.generation_id = ${generationId})`;
}

export async function openSnapshot(slot: string, listing: string): Promise<Snapshot> {
  const known = latest.get(slot);
  if (known?.listing === listing) return known;
  // On the embedded database, a transaction that waited for another request's queries would wait for itself.
  if (inTransaction()) return load(slot, listing);
  const key = `${slot} ${listing}`;
  const snapshot = opening.get(key) ?? load(slot, listing).finally(() => opening.delete(key));
  opening.set(key, snapshot);
  return snapshot;
}

export function forgetSnapshot(slot: string): void {
  latest.delete(slot);
}

export function parseListing(listing: string): StoredSegment[] {
  return (listing ? listing.split(",") : []).map((entry) => {
    const [id = "", headerBytes, bytes] = entry.split(" ");
    return { id, headerBytes: Number(headerBytes), bytes: Number(bytes) };
  });
}

async function load(slot: string, listing: string): Promise<Snapshot> {
  const earlier = new Map([...latest.values()].flatMap(({ parts }) => parts.map((p) => [p.segment.stored.id, p])));
  const listed = parseListing(listing);
  const unread = listed.filter(({ id }) => !earlier.has(id));
  const segments = listed.flatMap(({ id }) => earlier.get(id)?.segment ?? []);
  for (const batch of inBatches(unread)) {
    const headers = await readOnce(batch, "headerBytes");
    segments.push(...batch.map((stored, index) => new Segment(stored, headers[index] as Uint8Array)));
  }
  const replacing = segments.filter((segment) => segment.replaced.length > 0);
  const parts = segments.map((segment) => partOf(segment, replacing, earlier.get(segment.stored.id)));
  const documents = parts.reduce((sum, part) => sum + part.liveDocuments, 0);
  const length = parts.reduce((sum, part) => sum + part.liveLength, 0);
  const snapshot = { listing, parts, documents, averageLength: length / documents || 1 };
  latest.set(slot, snapshot);
  return snapshot;
}

/** Small segments are read together, and large ones singly: reading takes several times their size in memory. */
function inBatches(segments: StoredSegment[]): StoredSegment[][] {
  const isLarge = ({ headerBytes }: StoredSegment): boolean => headerBytes > LARGE_HEADER_BYTES;
  return [segments.filter((one) => !isLarge(one)), ...segments.filter(isLarge).map((one) => [one])];
}

function partOf(segment: Segment, replacing: Segment[], earlier: Part | undefined): Part {
  const relevant = replacing.filter((other) => documentsReplaced(segment, other).length > 0);
  const replacers = relevant.map(({ stored }) => stored.id).join();
  if (earlier?.replacers === replacers) return earlier;
  const dead = relevant.length > 0 ? new Uint8Array(segment.size) : undefined;
  if (dead) for (const other of relevant) for (const document of documentsReplaced(segment, other)) dead[document] = 1;
  const part = { segment, dead, replacers, liveDocuments: 0, liveLength: 0 };
  for (let document = 0; document < segment.size; document++) {
    if (dead?.[document]) continue;
    part.liveDocuments++;
    part.liveLength += segment.lengths[document] as number;
  }
  return part;
}

function documentsReplaced(segment: Segment, by: Segment): number[] {
  const known = replacedBy.get(by) ?? new WeakMap<Segment, number[]>();
  const documents = known.get(segment) ?? [...by.replaced].flatMap((number) => segment.findDocument(number) ?? []);
  replacedBy.set(by, known.set(segment, documents));
  return documents;
}
