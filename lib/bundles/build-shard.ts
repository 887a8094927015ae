import lunr from "lunr";
import { exactTerm, tokenize } from "@/lib/analysis/tokenize";
import type { BundleLayout, BundleRecord, PackedIndex, Shard } from "./format";
import { searchedText, titleOf } from "./record-text";
import { timeSlicer } from "./time-slicer";

/** What lunr knows after it has read the records. Its fields and references are numbers here. */
interface Inverted {
  invertedIndex: Record<string, Record<number, object>>;
  fieldTermFrequencies: Record<string, Record<string, number>>;
}

/** Indexes records of one language with lunr and the shared analyzer. It runs on the server and on the device. */
export async function buildShard(layout: BundleLayout, key: string, unsorted: BundleRecord[]): Promise<Shard> {
  const records = unsorted.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const builder = new lunr.Builder();
  // The analyzer has made the terms already, and lunr's pipeline is empty.
  builder.tokenizer = ((terms: string[]) => terms) as unknown as typeof lunr.tokenizer;
  for (let slot = 0; slot < slotCount(layout); slot++) builder.field(String(slot));

  const pause = timeSlicer();
  const lengths: number[] = [];
  for (const [number, record] of records.entries()) {
    const { slots, length } = analyze(layout, record);
    builder.add({ ...slots, id: number });
    lengths.push(length);
    await pause();
  }
  const packed = await packIndex(builder as unknown as Inverted, slotCount(layout));
  return { key, language: records[0]?.language ?? "", records, index: { ...packed, lengths } };
}

/** One slot for each field, and a last one for the record's title and key as a whole. */
export function slotCount({ fields }: BundleLayout): number {
  return fields.length + 1;
}

function analyze(layout: BundleLayout, record: BundleRecord): { slots: string[][]; length: number } {
  let length = 0;
  const slots = layout.fields.map((field) => {
    const text = searchedText(field, record);
    // The letters in front of a number are the same in every record, and find nothing by themselves.
    const onlyNumbered = field.holdsKeys && /\d/.test(text);
    const tokens = tokenize(text).filter(({ term }) => !onlyNumbered || /\d/.test(term));
    length += field.weight * tokens.filter(({ extra }) => !extra).length;
    return tokens.map(({ term }) => term);
  });
  const names = new Set([titleOf(layout, record), record.id].flatMap((name) => exactTerm(name) ?? []));
  return { slots: [...slots, [...names]], length };
}

/**
 * lunr's own serialization is several times as large, and holds scores that are true only within one shard.
 * Here a posting is a place, `record * slots + slot`, written as twice its distance from the one before. An odd number
 * says that the term's frequency follows; otherwise that is 1.
 */
async function packIndex(
  { invertedIndex, fieldTermFrequencies }: Inverted,
  slots: number,
): Promise<Omit<PackedIndex, "lengths">> {
  const pause = timeSlicer();
  const terms = Object.keys(invertedIndex).sort();
  const [sizes, postings]: [number[], number[]] = [[], []];
  for (const [at, term] of terms.entries()) {
    const places: number[] = [];
    for (let slot = 0; slot < slots; slot++) {
      for (const record in invertedIndex[term]?.[slot]) places.push(Number(record) * slots + slot);
    }
    const before = postings.length;
    let last = 0;
    for (const place of places.sort((a, b) => a - b)) {
      const frequency = fieldTermFrequencies[`${place % slots}/${Math.floor(place / slots)}`]?.[term] ?? 1;
      postings.push(2 * (place - last) + (frequency > 1 ? 1 : 0));
      if (frequency > 1) postings.push(frequency);
      last = place;
    }
    sizes.push(postings.length - before);
    if (at % 256 === 0) await pause();
  }
  return { terms: terms.join(" "), sizes, postings };
}
