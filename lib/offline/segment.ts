import { readChunks } from "@/lib/analysis/atoms";
import { lowerBound } from "@/lib/analysis/spelling";
import { slotCount } from "@/lib/bundles/build-shard";
import type { BundleField, BundleLayout, BundleRecord, Shard } from "@/lib/bundles/format";
import { searchedText } from "@/lib/bundles/record-text";

/** Typed arrays go into and out of IndexedDB far more quickly than lists. */
export type StoredShard = Shard<Uint32Array>;

export function toStored({ index, ...shard }: Shard): StoredShard {
  return {
    ...shard,
    index: { ...index, sizes: Uint32Array.from(index.sizes), postings: Uint32Array.from(index.postings) },
  };
}

/** A shard, opened for searching. */
export class Segment {
  readonly terms: string[];
  private readonly starts: Uint32Array;
  private readonly slots: number;
  private readonly wordLists: string[][] = [];

  constructor(
    readonly shard: StoredShard,
    private readonly layout: BundleLayout,
  ) {
    const { terms, sizes } = shard.index;
    this.terms = terms === "" ? [] : terms.split(" ");
    this.slots = slotCount(layout);
    this.starts = new Uint32Array(sizes.length + 1);
    for (let term = 0; term < sizes.length; term++)
      this.starts[term + 1] = (this.starts[term] as number) + (sizes[term] as number);
  }

  /** The term's number, or -1. */
  find(term: string): number {
    const at = lowerBound(this.terms, term);
    return this.terms[at] === term ? at : -1;
  }

  /** Calls back for each field of each record that has the term. */
  visit(term: number, found: (record: number, slot: number, frequency: number) => void): void {
    if (term < 0) return;
    const { postings } = this.shard.index;
    const { slots } = this;
    for (let at = this.starts[term] as number, end = this.starts[term + 1] as number, place = 0; at < end;) {
      const code = postings[at++] as number;
      place += code >>> 1;
      found((place / slots) | 0, place % slots, code & 1 ? (postings[at++] as number) : 1);
    }
  }

  /** The terms of each field in their order, each between spaces. Bundles are smaller for not holding positions. */
  wordsOf(record: number): string[] {
    const words = (field: BundleField): string => {
      const chunks = readChunks(searchedText(field, this.shard.records[record] as BundleRecord));
      return ["", ...chunks.flatMap(({ atoms }) => atoms.map(({ term }) => term)), ""].join(" ");
    };
    return (this.wordLists[record] ??= this.layout.fields.map(words));
  }
}
