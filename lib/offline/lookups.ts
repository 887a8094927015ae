import { readChunks } from "@/lib/analysis/atoms";
import type { BundleLayout, BundleRecord } from "@/lib/bundles/format";
import { searchedText } from "@/lib/bundles/record-text";

/** What follows from a shard's records. A bundle is smaller without it, so the device works it out once and stores it. */
export interface Lookups {
  /** The words of every field of every record in their order, as the numbers of their terms. */
  words: Uint16Array | Uint32Array;
  /** Where the words of `record * fields + field` begin. */
  starts: Uint32Array;
  /** The words that are no terms. Their numbers follow those of the terms. */
  unindexed: string[];
  /** The numbers of the terms that differ from their stems, and those stems: sorted, with spaces between them. */
  inflected: Uint32Array;
  stems: string;
}

export type Stemmer = (term: string) => string;

export function workOutLookups(layout: BundleLayout, records: BundleRecord[], terms: string[], stem: Stemmer): Lookups {
  return { ...wordOrder(layout, records, terms), ...inflections(terms, stem) };
}

function wordOrder(
  { fields }: BundleLayout,
  records: BundleRecord[],
  terms: string[],
): Pick<Lookups, "words" | "starts" | "unindexed"> {
  const numbers = new Map(terms.map((term, number) => [term, number]));
  const [words, starts]: [number[], number[]] = [[], [0]];
  for (const record of records) {
    for (const field of fields) {
      for (const { atoms } of readChunks(searchedText(field, record))) {
        for (const { term } of atoms) words.push(numbers.get(term) ?? numbers.set(term, numbers.size).size - 1);
      }
      starts.push(words.length);
    }
  }
  return {
    words: numbers.size <= 2 ** 16 ? new Uint16Array(words) : new Uint32Array(words),
    starts: new Uint32Array(starts),
    unindexed: [...numbers.keys()].slice(terms.length),
  };
}

function inflections(terms: string[], stem: Stemmer): Pick<Lookups, "inflected" | "stems"> {
  const found: { root: string; number: number }[] = [];
  terms.forEach((term, number) => {
    const root = stem(term);
    if (root !== term) found.push({ root, number });
  });
  found.sort((a, b) => (a.root < b.root ? -1 : a.root > b.root ? 1 : 0));
  return {
    inflected: Uint32Array.from(found, ({ number }) => number),
    stems: found.map(({ root }) => root).join(" "),
  };
}
