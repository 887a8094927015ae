import { STEMMED_LANGUAGES, stem } from "@/lib/analysis/stem";
import { ByteWriter } from "./byte-writer";
import {
  LANGUAGE,
  type Manifest,
  STEM_SLOTS,
  type SegmentBytes,
  type SegmentDocument,
  WEIGHT_UNIT,
  stemHash,
} from "./format";
import { packSections, stringSections } from "./sections";

/** Takes terms in ascending order, and for each its postings in ascending order of document. */
export class SegmentWriter {
  private readonly postings = new ByteWriter();
  private readonly places = new ByteWriter();
  private readonly terms: string[] = [];
  private readonly counts: number[] = [];
  private readonly postingOffsets = [0];
  private readonly placeOffsets = [0];
  private readonly stems: { language: string; bit: number; table: number[] }[];
  /** The stem tables that the current term belongs in: those of the languages of its documents. */
  private languageBits = 0;
  private readonly bitOfDocument: Uint32Array;
  private count = 0;
  private lastDocument = 0;

  constructor(private readonly documents: SegmentDocument[]) {
    const used = new Set(documents.map(languageOf));
    const languages = STEMMED_LANGUAGES.filter((language) => used.has(language));
    this.stems = languages.map((language, index) => ({ language, bit: 2 ** index, table: [] }));
    this.bitOfDocument = Uint32Array.from(documents, (document) => 2 ** languages.indexOf(languageOf(document)));
  }

  addPosting(document: number, frequency: number, places: Uint8Array, from: number, to: number): void {
    // The lowest bit says whether a frequency follows. Most words stand once, in a field of weight 1.
    const isUsual = frequency === WEIGHT_UNIT;
    this.postings.integer(2 * (document - this.lastDocument) + (isUsual ? 0 : 1));
    if (!isUsual) this.postings.integer(frequency);
    this.places.integer(to - from);
    this.places.copy(places, from, to);
    this.languageBits |= this.bitOfDocument[document] as number;
    this.lastDocument = document;
    this.count++;
  }

  /** Names the postings added since the term before. A term without any is left out. */
  endTerm(term: string): void {
    if (this.count === 0) return;
    if (this.languageBits !== 0 && isWord(term)) {
      for (const { language, bit, table } of this.stems) {
        if (this.languageBits & bit) table.push(stemHash(stem(term, language)) * STEM_SLOTS + this.terms.length);
      }
    }
    this.terms.push(term);
    this.counts.push(this.count);
    this.postingOffsets.push(this.postings.length);
    this.placeOffsets.push(this.places.length);
    this.count = this.lastDocument = this.languageBits = 0;
  }

  /** `replaced` are the numbers of documents, in other segments, that no longer count. */
  finish(replaced: number[]): SegmentBytes {
    const { documents } = this;
    const names = [...new Set(documents.flatMap((document) => Object.keys(document.attributes)))];
    const attributes = names.map((name) => ({ name, ...encodeAttribute(documents, name) }));
    const manifest: Manifest = {
      attributes: attributes.map(({ name, lists }) => [name, lists]),
      stemmedLanguages: this.stems.map(({ language }) => language),
    };
    const header = packSections([
      Buffer.from(JSON.stringify(manifest)),
      Float64Array.from(replaced),
      Float64Array.from(documents, (document) => document.number),
      ...stringSections(documents.map((document) => document.id)),
      Uint32Array.from(documents, (document) => document.length),
      Float64Array.from(documents, (document) => document.date),
      ...stringSections(this.terms),
      new Uint32Array(this.counts),
      new Uint32Array(this.postingOffsets),
      new Uint32Array(this.placeOffsets),
      ...attributes.map(({ codes }) => codes),
      ...this.stems.map(({ table }) => new Float64Array(table).sort()),
    ]);
    const titles = packSections(stringSections(documents.map((document) => document.sortTitle)));
    const bytes = Buffer.concat([header, this.postings.bytes(), this.places.bytes(), titles]);
    return { headerBytes: header.length, bytes };
  }
}

function languageOf(document: SegmentDocument): string {
  return document.attributes[LANGUAGE]?.[0] ?? "";
}

function isWord(term: string): boolean {
  return /^[a-z]+$/.test(term);
}

function encodeAttribute(documents: SegmentDocument[], name: string): { lists: string[][]; codes: Uint32Array } {
  const lists: string[][] = [];
  const known = new Map<string, number>();
  const codes = Uint32Array.from(documents, ({ attributes }) => {
    const values = attributes[name] ?? [];
    const key = values.join("\0");
    if (!known.has(key)) known.set(key, lists.push(values) - 1);
    return known.get(key) as number;
  });
  return { lists, codes };
}
