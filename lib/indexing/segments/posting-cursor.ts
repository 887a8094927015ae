import { WEIGHT_UNIT } from "./format";

/** Past every document. */
export const END = 2 ** 30 - 1;

const FEW_PLACES = 32;

/** Walks the postings of one term together with their places. It starts on the first. */
export class PostingCursor {
  document = 0;
  frequency = 0;
  /** The current posting's bytes in `places`. */
  placesFrom = 0;
  placesTo = 0;
  private at = 0;

  constructor(
    private readonly postings: Uint8Array,
    readonly places: Uint8Array,
  ) {
    this.next();
  }

  next(): void {
    this.moveTo(0);
  }

  /** Moves to the first document that is not before `document`, and answers it. */
  advance(document: number): number {
    if (this.document < document) this.moveTo(document);
    return this.document;
  }

  /** Writes the current posting's places to the start of `into`, in ascending order, and answers how many. */
  readPlaces(into: number[]): number {
    const { places, placesTo } = this;
    let count = 0;
    let sorted = true;
    for (let at = this.placesFrom, last = 0; at < placesTo;) {
      let byte = places[at++] as number;
      let place = byte & 127;
      for (let shift = 7; byte > 127; shift += 7) place |= ((byte = places[at++] as number) & 127) << shift;
      sorted &&= place >= last;
      into[count++] = last = place;
    }
    if (!sorted) sortFirst(into, count);
    return count;
  }

  /** Moves by at least one posting. A phrase of common words passes over millions, so the integers are read in line. */
  private moveTo(wanted: number): void {
    const { postings, places } = this;
    const usual = WEIGHT_UNIT;
    let { at, document, placesTo } = this;
    let placesFrom: number, frequency: number;
    do {
      if (at >= postings.length) {
        this.at = at;
        this.document = END;
        return;
      }
      let byte = postings[at++] as number;
      let step = byte & 127;
      for (let shift = 7; byte > 127; shift += 7) step |= ((byte = postings[at++] as number) & 127) << shift;
      document += step >> 1;
      const follows = step & 1;
      byte = usual ^ ((usual ^ (postings[at + follows - 1] as number)) & -follows);
      at += follows;
      frequency = byte & 127;
      for (let shift = 7; byte > 127; shift += 7) frequency |= ((byte = postings[at++] as number) & 127) << shift;
      placesFrom = placesTo;
      byte = places[placesFrom++] as number;
      let length = byte & 127;
      for (let shift = 7; byte > 127; shift += 7) length |= ((byte = places[placesFrom++] as number) & 127) << shift;
      placesTo = placesFrom + length;
    } while (document < wanted);
    this.at = at;
    this.document = document;
    this.frequency = frequency;
    this.placesFrom = placesFrom;
    this.placesTo = placesTo;
  }
}

/** Places are stored field by field. Most records have a handful, for which insertion is quickest. */
function sortFirst(places: number[], count: number): void {
  if (count > FEW_PLACES) {
    places.length = count;
    places.sort((a, b) => a - b);
    return;
  }
  for (let next = 1; next < count; next++) {
    const place = places[next] as number;
    let at = next;
    for (; at > 0 && (places[at - 1] as number) > place; at--) places[at] = places[at - 1] as number;
    places[at] = place;
  }
}
