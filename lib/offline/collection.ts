import { similarTerms } from "@/lib/analysis/spelling";
import { stem } from "@/lib/analysis/stem";
import type { BundleLayout, BundleRecord } from "@/lib/bundles/format";
import { timeSlicer } from "@/lib/bundles/time-slicer";
import { plainValues } from "@/lib/indexing/field-text";
import type { Segment } from "./segment";

const REMEMBERED_SPELLINGS = 50;

/** What a record is filtered and counted by. Many records agree in all of it. */
export interface Traits {
  entity: string;
  in: string[];
  categories: string[];
  /** Each as `field:value`. */
  filters: string[];
  /** Of the filter fields that name other rows. */
  labels?: Record<string, string>;
}

export interface Part {
  segment: Segment;
  /** The number of its first record in the collection. */
  base: number;
  language: string;
}

/** A device's records of one index. It never changes: an update makes another, which shares the untouched segments. */
export class Collection {
  readonly parts: Part[] = [];
  readonly records: BundleRecord[];
  /** Each that occurs, once. */
  readonly traits: Traits[] = [];
  /** For each record, the place of its traits among them. */
  readonly traitsOf: Uint32Array;
  /** In milliseconds, or NaN. */
  readonly dates: Float64Array;
  /** Each record's length, as a multiple of the average. */
  readonly relativeLengths: Float32Array;
  private readonly spellings = new Map<string, string[]>();

  constructor(
    readonly index: string,
    readonly layout: BundleLayout,
    readonly segments: Segment[],
  ) {
    let base = 0;
    for (const segment of segments) {
      this.parts.push({ segment, base, language: segment.shard.language });
      base += segment.shard.records.length;
    }
    this.records = segments.flatMap(({ shard }) => shard.records);
    this.traitsOf = numberTraits(layout, this.records, this.traits);
    this.dates = Float64Array.from(this.records, ({ values }) => timeOf(values[layout.dateField ?? ""]));
    const lengths = new Float32Array(segments.flatMap(({ shard }) => shard.index.lengths));
    const average = lengths.reduce((sum, length) => sum + length, 0) / base || 1;
    this.relativeLengths = lengths.map((length) => length / average);
  }

  find(id: string): BundleRecord | undefined {
    return this.records.find((record) => record.id === id);
  }

  /** Remembered, since a misspelt word comes again with every key that follows it. */
  similarTo(word: string, edits: number): string[] {
    const key = `${edits} ${word}`;
    const found = this.spellings.get(key) ?? this.segments.flatMap(({ terms }) => similarTerms(terms, word, edits));
    if (this.spellings.size >= REMEMBERED_SPELLINGS) this.spellings.clear();
    this.spellings.set(key, found);
    return found;
  }

  /** Works out the lookups that its shards lack, a shard at a time, so that searches can go on meanwhile. */
  async prepare(): Promise<void> {
    const pause = timeSlicer();
    // Shards have most of their words in common.
    const stemsIn = new Map<string, Map<string, string>>();
    for (const { segment, language } of this.parts) {
      const stems = stemsIn.get(language) ?? new Map<string, string>();
      stemsIn.set(language, stems);
      segment.lookups((term) => stems.get(term) ?? (stems.set(term, stem(term, language)).get(term) as string));
      await pause();
    }
  }
}

function numberTraits(
  { entity, filters: fields }: BundleLayout,
  records: BundleRecord[],
  traits: Traits[],
): Uint32Array {
  const numbers = new Map<string, number>();
  return Uint32Array.from(records, ({ in: offers, categories, values, labels }) => {
    const filters = fields.flatMap((field) => plainValues(values[field]).map((value) => `${field}:${value}`));
    const key = `${offers} ${categories} ${filters.join("\0")}`;
    const number = numbers.get(key) ?? traits.push({ entity, in: offers, categories, filters, labels }) - 1;
    numbers.set(key, number);
    return number;
  });
}

/** A time without a zone counts as UTC, as it does on the server. */
function timeOf(value: unknown): number {
  return typeof value === "string" ? Date.parse(value.replace(/T[\d:.]+$/, "$&Z")) : NaN;
}
