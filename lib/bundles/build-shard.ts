import lunr from "lunr";
import { exactTerm, tokenize } from "@/lib/analysis/tokenize";
import type { BundleLayout, BundleRecord, PackedIndex, Shard } from "./format";
import { searchedText, titleOf } from "./record-text";
import { timeSlicer } from "./time-slicer";

/** What lunr knows after it has read the records. */
interface Inverted {
  invertedIndex: Record<string, { text: Record<string, object> }>;
  fieldTermFrequencies: Record<string, Record<string, number>>;
}

/** Indexes records of one language with lunr and the shared analyzer. It runs on the server and on the device. */
export async function buildShard(layout: BundleLayout, key: string, unsorted: BundleRecord[]): Promise<Shard> {
  const records = unsorted.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const builder = new lunr.Builder();
  // The analyzer has made the terms already, and lunr's pipeline is empty.
  builder.tokenizer = ((terms: string[]) => terms) as unknown as typeof lunr.tokenizer;
  builder.field("text");

  const pause = timeSlicer();
  const lengths: number[] = [];
  for (const [number, record] of records.entries()) {
    const { slots, length } = analyze(layout, record);
    // Each field is a document to lunr, which would otherwise make an object for every field of every term.
    slots.forEach((text, slot) => text.length > 0 && builder.add({ id: `@${number * slots.length + slot}`, text }));
    lengths.push(length);
    await pause();
  }
  const packed = await packIndex(builder as unknown as Inverted);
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
 * lunr's own serialization is larger, and holds scores that are true only within one shard.
 * Here a posting is a place, `record * slots + slot`, written as twice its distance from the one before. An odd number
 * says that the term's frequency follows; otherwise that is 1.
 */
async function packIndex({ invertedIndex, fieldTermFrequencies }: Inverted): Promise<Omit<PackedIndex, "lengths">> {
  const pause = timeSlicer();
  const documents = new Map(
    Object.entries(fieldTermFrequencies).map(([key, frequencies]) => {
      const reference = key.slice("text/".length);
      return [reference, { place: Number(reference.slice(1)), frequencies }];
    }),
  );
  const terms = Object.keys(invertedIndex).sort();
  const [sizes, postings]: [number[], number[]] = [[], []];
  for (const [at, term] of terms.entries()) {
    const before = postings.length;
    let last = 0;
    // References keep the order in which they were added.
    for (const reference in invertedIndex[term]?.text) {
      const { place, frequencies } = documents.get(reference) as { place: number; frequencies: Record<string, number> };
      const frequency = frequencies[term] ?? 1;
      postings.push(2 * (place - last) + (frequency > 1 ? 1 : 0));
      if (frequency > 1) postings.push(frequency);
      last = place;
    }
    sizes.push(postings.length - before);
    if (at % 256 === 0) await pause();
  }
  return { terms: terms.join(" "), sizes, postings };
}
