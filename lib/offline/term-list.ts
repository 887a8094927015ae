import { lowerBound, type SortedTerms } from "@/lib/analysis/spelling";

/** Sorted terms that stay one text. As a million strings they would be slow to load, and to collect as garbage. */
export class TermList implements SortedTerms {
  private readonly starts: Uint32Array;

  /** `text` has a space between one term and the next. */
  constructor(
    private readonly text: string,
    readonly length: number,
  ) {
    this.starts = new Uint32Array(length + 1);
    for (let term = 1, at = 0; term < length; term++) this.starts[term] = at = text.indexOf(" ", at) + 1;
    this.starts[length] = text.length + 1;
  }

  at(term: number): string {
    return this.text.slice(this.starts[term], (this.starts[term + 1] as number) - 1);
  }

  codeAt(term: number, position: number): number {
    const at = (this.starts[term] as number) + position;
    return at + 1 < (this.starts[term + 1] as number) ? this.text.charCodeAt(at) : -1;
  }

  /** The term's number, or -1. */
  find(term: string): number {
    const at = lowerBound(this, term);
    return at < this.length && this.at(at) === term ? at : -1;
  }

  toArray(): string[] {
    return this.length > 0 ? this.text.split(" ") : [];
  }
}
