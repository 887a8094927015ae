import type { WordNode } from "@/lib/analysis/query";
import { prefixRange } from "@/lib/analysis/spelling";
import { stem } from "@/lib/analysis/stem";
import type { BundleRecord } from "@/lib/bundles/format";
import type { Ranking } from "@/lib/indexing/engine";
import { boostOf } from "@/lib/indexing/ranking-rules";
import type { Collection, Part } from "./collection";
import { type Matches, Sums, type Weighed } from "./matches";

/** A collection in one search. */
export interface Member {
  collection: Collection;
  /** The number of its first record in the corpus. */
  base: number;
  /** Whether it is searched. Otherwise it is only counted, and has no say in how rare a word is. */
  ranked: boolean;
}

/** The numbers of the terms to look for in one segment. */
export type TermFinder = (part: Part) => number[];

/** The records of several collections, numbered through, so that a set of them is one array. */
export class Corpus {
  readonly members: Member[] = [];
  readonly size: number = 0;
  /** The searched records come first, and are this many. */
  readonly rankedSize: number = 0;
  readonly relativeLengths: Float32Array;
  readonly boosts: Float32Array;

  constructor(
    collections: Collection[],
    isRanked: (collection: Collection) => boolean,
    private readonly stemmed: readonly string[],
    boosts: Ranking["boosts"],
  ) {
    for (const collection of collections.toSorted((a, b) => Number(isRanked(b)) - Number(isRanked(a)))) {
      const ranked = isRanked(collection);
      this.members.push({ collection, base: this.size, ranked });
      this.size += collection.records.length;
      if (ranked) this.rankedSize += collection.records.length;
    }
    this.relativeLengths = new Float32Array(this.size);
    this.boosts = new Float32Array(this.size);
    for (const { collection, base } of this.members) {
      this.relativeLengths.set(collection.relativeLengths, base);
      this.boosts.fill(boostOf(collection.index, boosts), base, base + collection.records.length);
    }
  }

  at(number: number): { collection: Collection; record: BundleRecord } {
    const { collection, base } = this.members.findLast((member) => member.base <= number) as Member;
    return { collection, record: collection.records[number - base] as BundleRecord };
  }

  /** How often each record has the terms, weighted by field. With `field`, only that one counts. */
  frequencies(find: TermFinder, field?: string): Weighed {
    const sums = Sums.blank(this.size);
    for (const { collection, base } of this.members) {
      const weights = Float32Array.of(...this.weights(collection, field), 0);
      for (const part of collection.parts) {
        for (const term of find(part)) part.segment.addFrequencies(term, weights, sums, base + part.base);
      }
    }
    return sums.matches();
  }

  countRanked({ records }: Matches): number {
    const { rankedSize, size } = this;
    return rankedSize === size
      ? records.length
      : records.reduce((count, record) => count + Number(record < rankedSize), 0);
  }

  /** A filter field has no weight, and counts only when the query names it. */
  weights({ layout }: Collection, field: string | undefined): number[] {
    return layout.fields.map(({ name, weight }) => (field === undefined ? weight : name === field ? weight || 1 : 0));
  }

  /** The word, and those that share its stem in a segment's language. */
  forms({ term, literal }: WordNode): TermFinder {
    return ({ segment, language }) => {
      if (literal || !this.stemmed.includes(language)) return [segment.terms.find(term)];
      const root = stem(term, language);
      if (root === term) return [segment.terms.find(term), ...segment.inflectionsOf(root)];
      // A stem may be a word with another stem.
      return [stem(root, language) === root ? segment.terms.find(root) : -1, ...segment.inflectionsOf(root)];
    };
  }

  allForms(word: WordNode): TermFinder {
    return (part) => [...this.forms(word)(part), ...(word.prefix ? this.longerForms(word)(part) : [])];
  }

  /** The other terms that begin with the word. Letters alone do not lead on to codes. */
  longerForms(word: WordNode): TermFinder {
    return (part) => {
      const forms = this.forms(word)(part);
      return termsBeginningWith(part, word.term).filter((term) => !forms.includes(term));
    };
  }
}

export function exactly(term: string): TermFinder {
  return ({ segment }) => [segment.terms.find(term)];
}

export function termsBeginningWith({ segment: { terms } }: Part, prefix: string): number[] {
  const [first, end] = prefixRange(terms, prefix);
  const isCode = /\d/.test(prefix);
  const found: number[] = [];
  for (let term = first; term < end; term++) if (isCode || !/\d/.test(terms.at(term))) found.push(term);
  return found;
}
