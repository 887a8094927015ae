import { exactTerm, tokenize } from "@/lib/analysis/tokenize";
import { ByteWriter } from "./byte-writer";
import { FIELD_SLOTS, NAME_FREQUENCY, type SegmentBytes, type SegmentDocument, WEIGHT_UNIT } from "./format";
import { SegmentWriter } from "./segment-writer";

export interface SourceDocument extends Omit<SegmentDocument, "length"> {
  /** The text of each field, in the order of the index's weights. */
  texts: string[];
  /** A query that spells out one of these finds the record first: its title and its key. */
  names: string[];
}

export interface FieldSlot {
  weight: number;
  holdsKeys: boolean;
}

/** The slot of names. No field has it, so it has no weight of its own. */
const NAME_SLOT = FIELD_SLOTS - 1;
const MAX_POSITION = 2 ** 24;

/** Makes a segment of documents. */
export function invert(sources: SourceDocument[], fields: FieldSlot[], replaced: number[]): SegmentBytes {
  const weights = fields.map(({ weight }) => Math.round(weight * WEIGHT_UNIT));
  /** For each term: document, place, document, place, and so on. */
  const occurrences = new Map<string, number[]>();
  const add = (term: string, document: number, place: number): void => {
    const known = occurrences.get(term);
    if (known) known.push(document, place);
    else occurrences.set(term, [document, place]);
  };
  const documents = sources.map(({ texts, names, ...rest }, document): SegmentDocument => {
    let length = 0;
    texts.forEach((text, field) => {
      // The letters in front of a number are the same in every record, and find nothing by themselves.
      const skipsLetters = fields[field]?.holdsKeys && /\d/.test(text);
      for (const { term, position, extra } of tokenize(text)) {
        if (skipsLetters && !/\d/.test(term)) continue;
        if (position < MAX_POSITION) add(term, document, position * FIELD_SLOTS + field);
        if (!extra) length += weights[field] ?? 0;
      }
    });
    for (const term of new Set(names.map(exactTerm))) if (term) add(term, document, NAME_SLOT);
    return { ...rest, length };
  });

  const writer = new SegmentWriter(documents);
  for (const term of [...occurrences.keys()].sort()) {
    addPostings(writer, occurrences.get(term) ?? [], weights);
    writer.endTerm(term);
  }
  return writer.finish(replaced);
}

const encoded = new ByteWriter();

function addPostings(writer: SegmentWriter, occurrences: number[], weights: number[]): void {
  for (let at = 0; at < occurrences.length;) {
    const document = occurrences[at] as number;
    const places: number[] = [];
    for (; occurrences[at] === document; at += 2) places.push(occurrences[at + 1] as number);
    if (places.length > 1) places.sort((a, b) => a - b);
    let frequency = 0;
    encoded.length = 0;
    for (const place of places) {
      frequency += place === NAME_SLOT ? NAME_FREQUENCY : (weights[place % FIELD_SLOTS] ?? 0);
      encoded.integer(place);
    }
    writer.addPosting(document, frequency, encoded.buffer, 0, encoded.length);
  }
}
