import type { WordNode } from "@/lib/analysis/query";
import { prefixRange } from "@/lib/analysis/spelling";
import type { BundleRecord } from "@/lib/bundles/format";
import type { Collection, Part } from "./collection";

/** A collection in one search. */
export interface Member {
  collection: Collection;
  /** The number of its first record in the corpus. */
  base: number;
  /** Whether it is searched. Otherwise it is only counted, and has no say in how rare a word is. */
  ranked: boolean;
}

/** The numbers of the terms to look for in one segment. */
export type TermFinder = (part: Part, collection: Collection) => number[];

/** The records of several collections, numbered through, so that a set of them is one array. */
export class Corpus {
  readonly members: Member[] = [];
  readonly size: number = 0;
  readonly rankedSize: number = 0;

  constructor(
    collections: Collection[],
    isRanked: (collection: Collection) => boolean,
    private readonly stemmed: readonly string[],
  ) {
    for (const collection of collections) {
      const ranked = isRanked(collection);
      this.members.push({ collection, base: this.size, ranked });
      this.size += collection.records.length;
      if (ranked) this.rankedSize += collection.records.length;
    }
  }

  at(number: number): { collection: Collection; record: BundleRecord } {
    const { collection, base } = this.members.findLast((member) => member.base <= number) as Member;
    return { collection, record: collection.records[number - base] as BundleRecord };
  }

  /** How often each record has the terms, weighted by field. With `field`, only that one counts. */
  frequencies(find: TermFinder, field?: string): Float32Array {
    const sums = new Float32Array(this.size);
    for (const { collection, base } of this.members) {
      const weights = [...this.weights(collection, field), 0];
      for (const part of collection.parts) {
        const first = base + part.base;
        const add = (record: number, slot: number, frequency: number): void => {
          sums[first + record] = (sums[first + record] as number) + frequency * (weights[slot] as number);
        };
        for (const term of find(part, collection)) part.segment.visit(term, add);
      }
    }
    return sums;
  }

  /** A filter field has no weight, and counts only when the query names it. */
  weights({ layout }: Collection, field: string | undefined): number[] {
    return layout.fields.map(({ name, weight }) => (field === undefined ? weight : name === field ? weight || 1 : 0));
  }

  /** The word, and those that share its stem in a language. */
  formsOf({ term, literal }: WordNode, collection: Collection, language: string): string[] {
    const vocabulary = !literal && this.stemmed.includes(language) ? collection.vocabularies.get(language) : undefined;
    return vocabulary?.formsOf(term) ?? [term];
  }

  forms(word: WordNode): TermFinder {
    return ({ segment, language }, collection) =>
      this.formsOf(word, collection, language).map((form) => segment.find(form));
  }

  /** The other terms that begin with the word. Letters alone do not lead on to codes. */
  longerForms(word: WordNode): TermFinder {
    return (part, collection) => {
      const forms = this.forms(word)(part, collection);
      return termsBeginningWith(part, word.term).filter((term) => !forms.includes(term));
    };
  }
}

export function termsBeginningWith({ segment: { terms } }: Part, prefix: string): number[] {
  const [first, end] = prefixRange(terms, prefix);
  const isCode = /\d/.test(prefix);
  const found: number[] = [];
  for (let term = first; term < end; term++) if (isCode || !/\d/.test(terms[term] as string)) found.push(term);
  return found;
}
