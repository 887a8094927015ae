import { lowerBound } from "@/lib/analysis/spelling";
import { stem } from "@/lib/analysis/stem";
import { type Manifest, STEM_SLOTS, stemHash } from "./format";
import { SectionReader, type StringTable } from "./sections";

export interface StoredSegment {
  id: string;
  headerBytes: number;
  bytes: number;
}

/** Bytes of a segment. */
export interface Extent {
  segment: StoredSegment;
  from: number;
  to: number;
}

export interface Attribute {
  lists: string[][];
  codes: Uint32Array;
}

/** A document without a date counts as earlier than any. */
export interface DateSpan {
  earliest: number;
  latest: number;
}

/** A segment's header. Documents and terms are known by their index in it. */
export class Segment {
  readonly size: number;
  readonly replaced: Float64Array;
  readonly numbers: Float64Array;
  readonly ids: StringTable;
  readonly lengths: Uint32Array;
  readonly dates: Float64Array;
  readonly terms: StringTable;
  /** How many documents hold each term, replaced ones included. */
  readonly counts: Uint32Array;
  readonly attributes: Map<string, Attribute>;
  readonly stemmedLanguages: string[];
  private readonly postingOffsets: Uint32Array;
  private readonly placeOffsets: Uint32Array;
  private readonly stems: Map<string, Float64Array>;
  private byNumber?: Uint32Array;
  private span?: DateSpan;

  constructor(
    readonly stored: StoredSegment,
    header: Uint8Array,
  ) {
    const read = new SectionReader(header);
    const manifest = JSON.parse(read.text()) as Manifest;
    this.replaced = read.numbers();
    this.numbers = read.numbers();
    this.ids = read.strings();
    this.lengths = read.integers();
    this.dates = read.numbers();
    this.terms = read.strings();
    this.counts = read.integers();
    this.postingOffsets = read.integers();
    this.placeOffsets = read.integers();
    this.attributes = new Map(manifest.attributes.map(([name, lists]) => [name, { lists, codes: read.integers() }]));
    this.stems = new Map(manifest.stemmedLanguages.map((language) => [language, read.numbers()]));
    this.stemmedLanguages = manifest.stemmedLanguages;
    this.size = this.numbers.length;
  }

  findTerm(term: string): number | undefined {
    const index = lowerBound(this.terms, term);
    return index < this.terms.length && this.terms.at(index) === term ? index : undefined;
  }

  /** The terms that have this stem in documents of the language. */
  termsWithStem(wanted: string, language: string): number[] {
    const table = this.stems.get(language);
    if (!table) return [];
    const first = stemHash(wanted) * STEM_SLOTS;
    const found: number[] = [];
    for (let at = firstAtLeast(table.length, (index) => table[index] as number, first); at < table.length; at++) {
      const term = (table[at] as number) - first;
      if (term >= STEM_SLOTS) break;
      if (stem(this.terms.at(term), language) === wanted) found.push(term);
    }
    return found;
  }

  findDocument(number: number): number | undefined {
    const numberOf = (document: number | undefined): number => this.numbers[document as number] as number;
    const order = (this.byNumber ??= Uint32Array.from(this.numbers.keys()).sort((a, b) => numberOf(a) - numberOf(b)));
    const document = order[firstAtLeast(this.size, (index) => numberOf(order[index]), number)];
    return numberOf(document) === number ? document : undefined;
  }

  dateSpan(): DateSpan {
    return (this.span ??= {
      earliest: this.dates.reduce((least, date) => (Number.isNaN(date) ? -Infinity : Math.min(least, date)), Infinity),
      latest: this.dates.reduce((most, date) => (date > most ? date : most), -Infinity),
    });
  }

  /** Of one term, or of the terms from `first` up to `end`. */
  postingsExtent(first: number, end = first + 1): Extent {
    return this.extent(this.stored.headerBytes, this.postingOffsets, first, end);
  }

  placesExtent(first: number, end = first + 1): Extent {
    return this.extent(this.postingsExtent(0, this.terms.length).to, this.placeOffsets, first, end);
  }

  titlesExtent(): Extent {
    return { segment: this.stored, from: this.placesExtent(0, this.terms.length).to, to: this.stored.bytes };
  }

  private extent(start: number, offsets: Uint32Array, first: number, end: number): Extent {
    return { segment: this.stored, from: start + (offsets[first] as number), to: start + (offsets[end] as number) };
  }
}

/** The index of the first of some ascending values that is not below `wanted`. */
export function firstAtLeast(length: number, valueAt: (index: number) => number, wanted: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
