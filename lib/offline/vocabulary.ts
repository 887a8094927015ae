import { prefixRange, similarTerms } from "@/lib/analysis/spelling";
import type { Segment } from "./segment";

/** The words of all segments, to correct spelling by. It is worked out one first letter at a time, as that is needed. */
export class Vocabulary {
  private readonly sections = new Map<string, string[]>();
  private knownInitials?: string[];

  constructor(private readonly segments: Segment[]) {}

  similarTo(word: string, edits: number): string[] {
    const initials = edits > 1 ? [word.charAt(0)] : this.initials();
    return initials.flatMap((initial) => similarTerms(this.section(initial), word, edits));
  }

  /** Of words with letter case. Scripts without it are not spelt in a way that slips could be put right. */
  initials(): string[] {
    if (this.knownInitials) return this.knownInitials;
    const found = new Set<string>();
    for (const { terms } of this.segments) {
      for (let at = 0; at < terms.length;) {
        const initial = terms.at(at).charAt(0);
        found.add(initial);
        at = Math.max(at + 1, prefixRange(terms, initial)[1]);
      }
    }
    return (this.knownInitials = [...found].filter((initial) => /[\p{Ll}\p{sc=Arabic}\p{sc=Hebrew}]/u.test(initial)));
  }

  /** Sorted. */
  section(initial: string): string[] {
    const known = this.sections.get(initial);
    if (known) return known;
    const found = new Set<string>();
    for (const { terms } of this.segments)
      for (const term of terms.slice(...prefixRange(terms, initial))) found.add(term);
    const words = [...found].filter((term) => !/\d/.test(term)).sort();
    this.sections.set(initial, words);
    return words;
  }
}
