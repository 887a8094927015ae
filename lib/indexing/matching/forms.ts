import type { WordNode } from "@/lib/analysis/query";
import { lowerBound, prefixRange } from "@/lib/analysis/spelling";
import { stem } from "@/lib/analysis/stem";
import { LANGUAGE } from "@/lib/indexing/segments/format";
import type { Segment } from "@/lib/indexing/segments/segment";
import { type Test, testsOf } from "./conditions";

/** A term of a segment, and the documents in which it counts. */
export interface Form {
  term: number;
  tests: Test[];
  /** The languages that the tests stand for. */
  languages?: string[];
}

/** The terms of one segment that a word stands for. */
export interface WordForms {
  /** The word itself, and words with its stem in records of the language in which they share it. */
  forms: Form[];
  /** The terms that begin with it, when it is a prefix. */
  longer: TermRange[];
}

export type TermRange = [first: number, end: number];

const NO_TESTS: Test[] = [];

export function formFinder(word: WordNode, stemmed: readonly string[]): (segment: Segment) => WordForms {
  const stems = new Map<string, string>();
  return (segment) => {
    const itself = segment.findTerm(word.term);
    const languagesOf = new Map<number, Set<string>>();
    for (const language of word.literal ? [] : segment.stemmedLanguages) {
      if (!stemmed.includes(language)) continue;
      const wanted = stems.get(language) ?? stem(word.term, language);
      stems.set(language, wanted);
      for (const term of segment.termsWithStem(wanted, language)) {
        if (term !== itself) languagesOf.set(term, (languagesOf.get(term) ?? new Set<string>()).add(language));
      }
    }
    const forms = [...languagesOf].map(([term, values]): Form => ({
      term,
      languages: [...values],
      tests: testsOf(segment, [{ attribute: LANGUAGE, values }]),
    }));
    if (itself !== undefined) forms.push({ term: itself, tests: [] });
    return { forms, longer: word.prefix ? termsBeginningWith(segment, word.term) : [] };
  };
}

/** Letters alone do not lead on to codes: `con` means a connection sooner than every record numbered CON-1234. */
export function termsBeginningWith({ terms }: Segment, prefix: string): TermRange[] {
  const [first, end] = prefixRange(terms, prefix);
  if (/\d/.test(prefix)) return first < end ? [[first, end]] : [];
  const ranges: TermRange[] = [];
  for (let index = first; index < end;) {
    const term = terms.at(index);
    const digit = term.search(/\d/);
    const last = ranges.at(-1);
    // A colon is the character after 9.
    if (digit >= 0) index = lowerBound(terms, `${term.slice(0, digit)}:`, index, end);
    else if (last?.[1] === index) last[1] = ++index;
    else ranges.push([index, ++index]);
  }
  return ranges;
}

/** The longer terms that the word's forms do not cover. */
export function longerForms({ forms, longer }: WordForms): Form[] {
  const covered = new Set(forms.filter(({ tests }) => tests.length === 0).map(({ term }) => term));
  const found: Form[] = [];
  for (const [first, end] of longer) {
    for (let term = first; term < end; term++) if (!covered.has(term)) found.push({ term, tests: NO_TESTS });
  }
  return found;
}
