import { lowerBound } from "@/lib/analysis/spelling";
import { stem } from "@/lib/analysis/stem";
import { slotCount } from "@/lib/bundles/build-shard";
import type { BundleLayout, Shard } from "@/lib/bundles/format";
import { type Lookups, type Stemmer, workOutLookups } from "./lookups";
import type { Sums } from "./matches";
import { TermList } from "./term-list";

/** Typed arrays go into and out of IndexedDB far more quickly than lists. */
export interface StoredShard extends Shard<Uint32Array> {
  lookups?: Lookups;
}

/** Takes only what the format has, since a bundle may be anybody's file. */
export function toStored({ key, language, records, index }: Shard): StoredShard {
  const [sizes, postings] = [new Uint32Array(index.sizes), new Uint32Array(index.postings)];
  return { key, language, records, index: { ...index, sizes, postings } };
}

/** A shard, opened for searching. */
export class Segment {
  readonly terms: TermList;
  private readonly starts: Uint32Array;
  private readonly slots: number;
  private stems?: TermList;

  constructor(
    readonly shard: StoredShard,
    private readonly layout: BundleLayout,
  ) {
    const { terms, sizes } = shard.index;
    this.terms = new TermList(terms, sizes.length);
    this.slots = slotCount(layout);
    this.starts = new Uint32Array(sizes.length + 1);
    for (let term = 0; term < sizes.length; term++)
      this.starts[term + 1] = (this.starts[term] as number) + (sizes[term] as number);
  }

  /** They become part of the shard, and are stored with it. */
  lookups(stemmer: Stemmer = (term) => stem(term, this.shard.language)): Lookups {
    return (this.shard.lookups ??= workOutLookups(this.layout, this.shard.records, this.terms.toArray(), stemmer));
  }

  /** The numbers of the terms that have this stem, and differ from it. */
  inflectionsOf(root: string): number[] {
    const { stems: text, inflected } = this.lookups();
    const stems = (this.stems ??= new TermList(text, inflected.length));
    const found: number[] = [];
    for (let at = lowerBound(stems, root); at < stems.length && stems.at(at) === root; at++)
      found.push(inflected[at] as number);
    return found;
  }

  /** The word that a number of `Lookups.words` stands for. */
  wordOf(number: number): string {
    const { terms } = this;
    return number < terms.length ? terms.at(number) : (this.lookups().unindexed[number - terms.length] as string);
  }

  /** The opposite of `wordOf`, or -1. */
  numberOf(word: string): number {
    const [term, other] = [this.terms.find(word), this.lookups().unindexed.indexOf(word)];
    return other < 0 ? term : this.terms.length + other;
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

  /** Adds the term's frequencies, weighted by slot, to the sums from `first` on. It is `visit` without the calls. */
  addFrequencies(term: number, weights: Float32Array, sums: Sums, first: number): void {
    if (term < 0) return;
    const { postings } = this.shard.index;
    const { slots } = this;
    const { of, touched } = sums;
    let { count } = sums;
    for (let at = this.starts[term] as number, end = this.starts[term + 1] as number, place = 0; at < end;) {
      const code = postings[at++] as number;
      place += code >>> 1;
      const record = first + ((place / slots) | 0);
      const weighted = (code & 1 ? (postings[at++] as number) : 1) * (weights[place % slots] as number);
      if (weighted > 0 && of[record] === 0) touched[count++] = record;
      (of[record] as number) += weighted;
    }
    sums.count = count;
  }
}
