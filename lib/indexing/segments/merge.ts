import { pacer } from "@/lib/process/pacing";
import type { SegmentBytes, SegmentDocument } from "./format";
import { END, PostingCursor } from "./posting-cursor";
import { SectionReader } from "./sections";
import type { Extent, Segment } from "./segment";
import { SegmentWriter } from "./segment-writer";
import type { Part, Snapshot } from "./snapshot";
import { readOnce } from "./store";

/** Bounds the memory that a merge takes. */
const MAX_MERGED_BYTES = 64 * 1024 * 1024;
/** Segments of one order of size are merged once there are this many, so each document is rewritten only a few times. */
const FAN_IN = 8;
const MAX_FAN_IN = 64;
const SMALLEST_ORDER_BYTES = 16 * 1024;
const MAX_DEAD_SHARE = 0.25;

/** Which segments to merge next, if any. `thorough` leaves as few as the size limit allows. */
export function chooseMerge({ parts }: Snapshot, thorough: boolean): Part[] | undefined {
  const small = parts.filter((part) => sizeOf(part) < MAX_MERGED_BYTES / 2).sort((a, b) => sizeOf(a) - sizeOf(b));
  const orderOf = (part: Part): number =>
    thorough ? 0 : Math.max(0, Math.floor(Math.log(sizeOf(part) / SMALLEST_ORDER_BYTES) / Math.log(FAN_IN)));
  for (const order of new Set(small.map(orderOf))) {
    const peers = small.filter((part) => orderOf(part) === order);
    let total = 0;
    const fitting = peers.slice(0, MAX_FAN_IN).filter((part) => (total += sizeOf(part)) <= MAX_MERGED_BYTES);
    if (peers.length >= (thorough ? 2 : FAN_IN)) return fitting;
  }
  const worn = parts.find(({ segment, liveDocuments }) => liveDocuments < segment.size * (1 - MAX_DEAD_SHARE));
  return worn && [worn];
}

/** One segment with the live documents of several, or nothing when nothing of them is needed any more. */
export async function mergeParts(inputs: Part[], snapshot: Snapshot): Promise<SegmentBytes | undefined> {
  const documents: SegmentDocument[] = [];
  const sources: Source[] = [];
  const pace = pacer();
  for (const { segment, dead } of inputs) {
    const [content] = await readOnce([segment.stored], "bytes");
    const read = ({ from, to }: Extent): Uint8Array => (content as Uint8Array).subarray(from, to);
    const titles = new SectionReader(read(segment.titlesExtent())).strings();
    const moved = Int32Array.from(segment.numbers, (_, document) =>
      dead?.[document] ? -1 : documents.push(documentOf(segment, document, titles.at(document))) - 1,
    );
    sources.push({ segment, read, moved, index: 0, term: termAt(segment, 0) });
    if (pace.isDue()) await pace.letOthersRun();
  }
  const others = snapshot.parts.filter((part) => !inputs.includes(part));
  const replaced = inputs
    .flatMap(({ segment }) => [...segment.replaced])
    .filter((number) => others.some(({ segment }) => segment.findDocument(number) !== undefined));
  if (documents.length === 0 && replaced.length === 0) return undefined;

  const writer = new SegmentWriter(documents);
  for (let term = firstTerm(sources); term !== undefined; term = firstTerm(sources)) {
    for (const source of sources) if (source.term === term) moveTerm(source, writer);
    writer.endTerm(term);
    if (pace.isDue()) await pace.letOthersRun();
  }
  return writer.finish(replaced);
}

interface Source {
  segment: Segment;
  read(extent: Extent): Uint8Array;
  /** Each document's index in the new segment, or -1. */
  moved: Int32Array;
  index: number;
  term: string | undefined;
}

function sizeOf({ segment }: Part): number {
  return segment.stored.bytes;
}

function termAt(segment: Segment, index: number): string | undefined {
  return index < segment.terms.length ? segment.terms.at(index) : undefined;
}

function firstTerm(sources: Source[]): string | undefined {
  let first: string | undefined;
  for (const { term } of sources) if (term !== undefined && (first === undefined || term < first)) first = term;
  return first;
}

function moveTerm(source: Source, writer: SegmentWriter): void {
  const { segment, read, moved, index } = source;
  const cursor = new PostingCursor(read(segment.postingsExtent(index)), read(segment.placesExtent(index)));
  for (; cursor.document !== END; cursor.next()) {
    const document = moved[cursor.document] as number;
    if (document >= 0) writer.addPosting(document, cursor.frequency, cursor.places, cursor.placesFrom, cursor.placesTo);
  }
  source.term = termAt(segment, ++source.index);
}

function documentOf(segment: Segment, document: number, sortTitle: string): SegmentDocument {
  const attributes: SegmentDocument["attributes"] = {};
  for (const [name, { lists, codes }] of segment.attributes) attributes[name] = lists[codes[document] as number] ?? [];
  return {
    number: segment.numbers[document] as number,
    id: segment.ids.at(document),
    length: segment.lengths[document] as number,
    date: segment.dates[document] as number,
    sortTitle,
    attributes,
  };
}
