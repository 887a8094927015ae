import type { BundleLayout, BundleRecord } from "@/lib/bundles/format";
import { timeSlicer } from "@/lib/bundles/time-slicer";
import { plainValues } from "@/lib/indexing/field-text";
import type { Segment } from "./segment";
import { Vocabulary } from "./vocabulary";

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
  readonly lengths: Float32Array;
  readonly averageLength: number;
  readonly vocabularies = new Map<string, Vocabulary>();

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
    for (const language of new Set(this.parts.map((part) => part.language))) {
      this.vocabularies.set(
        language,
        new Vocabulary(
          language,
          segments.filter(({ shard }) => shard.language === language),
        ),
      );
    }
    this.records = segments.flatMap(({ shard }) => shard.records);
    this.traitsOf = numberTraits(layout, this.records, this.traits);
    this.dates = Float64Array.from(this.records, ({ values }) => timeOf(values[layout.dateField ?? ""]));
    this.lengths = Float32Array.from(segments.flatMap(({ shard }) => shard.index.lengths));
    this.averageLength = this.lengths.reduce((sum, length) => sum + length, 0) / base || 1;
  }

  find(id: string): BundleRecord | undefined {
    return this.records.find((record) => record.id === id);
  }

  /** Works out, between keystrokes, what the first search for a word or a phrase would otherwise wait for. */
  async warmUp(isWanted: () => boolean = () => true): Promise<void> {
    const pause = timeSlicer();
    for (const vocabulary of this.vocabularies.values()) {
      for (const initial of vocabulary.initials()) {
        if (isWanted()) vocabulary.section(initial);
        await pause();
      }
    }
    for (const segment of this.segments) {
      for (let record = 0; record < segment.shard.records.length && isWanted(); record++) {
        segment.wordsOf(record);
        await pause();
      }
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
