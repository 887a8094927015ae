import { WEIGHT_UNIT } from "./format";

/** Past every document. */
export const END = 2 ** 30 - 1;

/** Walks the postings of one term together with their places. It starts on the first. */
export class PostingCursor {
  document = 0;
  frequency = 0;
  /** The current posting's bytes in `places`. */
  placesFrom = 0;
  placesTo = 0;
  private at = 0;
  /** Where the integer that was read last ends. */
  private after = 0;

  constructor(
    private readonly postings: Uint8Array,
    readonly places: Uint8Array,
  ) {
    this.next();
  }

  next(): void {
    if (this.at >= this.postings.length) {
      this.document = END;
      return;
    }
    const step = this.integer(this.postings, this.at);
    this.document += step >>> 1;
    this.frequency = step & 1 ? this.integer(this.postings, this.after) : WEIGHT_UNIT;
    this.at = this.after;
    const length = this.integer(this.places, this.placesTo);
    this.placesFrom = this.after;
    this.placesTo = this.after + length;
  }

  /** Moves to the first document that is not before `document`, and answers it. */
  advance(document: number): number {
    while (this.document < document) this.next();
    return this.document;
  }

  /** Writes the current posting's places to the start of `into`, in ascending order, and answers how many. */
  readPlaces(into: number[]): number {
    let count = 0;
    let sorted = true;
    for (let at = this.placesFrom, last = 0; at < this.placesTo; at = this.after) {
      const place = this.integer(this.places, at);
      sorted &&= place >= last;
      into[count++] = last = place;
    }
    if (sorted) return count;
    // They are stored field by field.
    into.length = count;
    into.sort((a, b) => a - b);
    return count;
  }

  private integer(bytes: Uint8Array, at: number): number {
    let byte = bytes[at++] as number;
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = bytes[at++] as number;
      value |= (byte & 127) << shift;
    }
    this.after = at;
    return value;
  }
}
