import { prefixRange, similarTerms } from "@/lib/analysis/spelling";
import { stem } from "@/lib/analysis/stem";
import type { Segment } from "./segment";

interface Section {
  /** Sorted. */
  words: string[];
  byStem: Map<string, string[]>;
}

/** The words of all segments of one language. It is worked out one first letter at a time, as that is needed. */
export class Vocabulary {
  private readonly sections = new Map<string, Section>();
  private knownInitials?: string[];

  constructor(
    private readonly language: string,
    private readonly segments: Segment[],
  ) {}

  /** The word itself, and those with its stem. */
  formsOf(word: string): string[] {
    const others = /^[a-z]+$/.test(word)
      ? this.section(word.charAt(0)).byStem.get(stem(word, this.language))
      : undefined;
    return [...new Set([word, ...(others ?? [])])];
  }

  similarTo(word: string, edits: number): string[] {
    const initials = edits > 1 ? [word.charAt(0)] : this.initials();
    return initials.flatMap((initial) => similarTerms(this.section(initial).words, word, edits));
  }

  /** Of words with letter case. Scripts without it are not spelt in a way that slips could be put right. */
  initials(): string[] {
    if (this.knownInitials) return this.knownInitials;
    const found = new Set<string>();
    for (const { terms } of this.segments) {
      for (let at = 0; at < terms.length;) {
        const initial = (terms[at] as string).charAt(0);
        found.add(initial);
        at = Math.max(at + 1, prefixRange(terms, initial)[1]);
      }
    }
    return (this.knownInitials = [...found].filter((initial) => /[\p{Ll}\p{sc=Arabic}\p{sc=Hebrew}]/u.test(initial)));
  }

  section(initial: string): Section {
    const known = this.sections.get(initial);
    if (known) return known;
    const found = new Set(this.segments.flatMap(({ terms }) => terms.slice(...prefixRange(terms, initial))));
    const words = [...found].filter((term) => !/\d/.test(term)).sort();
    const byStem = new Map<string, string[]>();
    for (const word of words) {
      const root = stem(word, this.language);
      if (!byStem.get(root)?.push(word)) byStem.set(root, [word]);
    }
    this.sections.set(initial, { words, byStem });
    return { words, byStem };
  }
}
