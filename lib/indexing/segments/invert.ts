import { exactTerm, tokenize } from "@/lib/analysis/tokenize";
import { BESIDE_STATEMENTS, pacer } from "@/lib/process/pacing";
import { ByteWriter } from "./byte-writer";
import { FIELD_SLOTS, NAME_FREQUENCY, type SegmentBytes, type SegmentDocument, WEIGHT_UNIT } from "./format";
import { SegmentWriter } from "./segment-writer";

export interface SourceDocument extends Omit<SegmentDocument, "length"> {
  /** The text of each field, in the order of the slots. */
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
/** A long text is analyzed in pieces, which bounds both the memory and the pause that it takes. */
const PIECE_LENGTH = 50_000;

/** Makes a segment of documents. */
export async function invert(
  sources: SourceDocument[],
  fields: FieldSlot[],
  replaced: number[],
): Promise<SegmentBytes> {
  const weights = fields.map(({ weight }) => Math.round(weight * WEIGHT_UNIT));
  const occurrences = new Occurrences();
  const documents: SegmentDocument[] = [];
  const pace = pacer(BESIDE_STATEMENTS);
  for (const [document, { texts, names, number, id, date, sortTitle, attributes }] of sources.entries()) {
    let length = 0;
    for (const [field, text] of texts.entries()) {
      // The letters in front of a number are the same in every record, and find nothing by themselves.
      const skipsLetters = fields[field]?.holdsKeys === true && /\d/.test(text);
      let first = 0;
      for (const piece of piecesOf(text)) {
        const tokens = tokenize(piece);
        let atoms = 0;
        for (const { term, position, extra } of tokens) {
          if (!extra) atoms++;
          if ((skipsLetters && !/\d/.test(term)) || first + position >= MAX_POSITION) continue;
          occurrences.add(term, document, (first + position) * FIELD_SLOTS + field);
          if (!extra) length += weights[field] ?? 0;
        }
        first += atoms;
        if (tokens.length > 10 && pace.isDue()) await pace.letOthersRun();
      }
    }
    for (const term of new Set(names.map(exactTerm))) if (term) occurrences.add(term, document, NAME_SLOT);
    documents.push({ number, id, length, date, sortTitle, attributes });
  }

  const writer = new SegmentWriter(documents);
  for (const [index, term] of [...occurrences.terms.keys()].sort().entries()) {
    occurrences.write(term, writer, weights);
    writer.endTerm(term);
    if (index % 32 === 0 && pace.isDue()) await pace.letOthersRun();
  }
  return writer.finish(replaced);
}

/** Cuts at a line's end where it can, and else after a word, so that no code or phone number is cut in two. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  while (text.length > PIECE_LENGTH) {
    const end = PIECE_LENGTH + Math.max(0, text.slice(PIECE_LENGTH, 2 * PIECE_LENGTH).search(/\n|(?<=\p{L})[ 。]/u));
    pieces.push(text.slice(0, end));
    text = text.slice(end);
  }
  return text === "" ? pieces : [...pieces, text];
}

const [DOCUMENT, PLACE, NEXT, ENTRY] = [0, 1, 2, 3];

/** For each term, a linked list of its occurrences. All lists share one array, which spares the garbage collector. */
class Occurrences {
  /** A term's head holds its last entry under PLACE, and its first under NEXT. */
  readonly terms = new Map<string, number>();
  private entries = new Int32Array(1024 * ENTRY);
  private used = ENTRY;
  private readonly encoded = new ByteWriter();

  add(term: string, document: number, place: number): void {
    let head = this.terms.get(term);
    if (head === undefined) {
      head = this.append(0, this.used);
      this.terms.set(term, head);
    }
    const entry = this.append(document, place);
    this.entries[(this.entries[head + PLACE] as number) + NEXT] = entry;
    this.entries[head + PLACE] = entry;
  }

  write(term: string, writer: SegmentWriter, weights: number[]): void {
    const { entries, encoded } = this;
    let frequency = 0;
    for (let at = entries[(this.terms.get(term) as number) + NEXT] as number; at !== 0;) {
      const document = entries[at + DOCUMENT] as number;
      const place = entries[at + PLACE] as number;
      frequency += place === NAME_SLOT ? NAME_FREQUENCY : (weights[place % FIELD_SLOTS] as number);
      encoded.integer(place);
      at = entries[at + NEXT] as number;
      if (at !== 0 && entries[at + DOCUMENT] === document) continue;
      writer.addPosting(document, frequency, encoded.buffer, 0, encoded.length);
      frequency = encoded.length = 0;
    }
  }

  private append(document: number, place: number): number {
    if (this.used === this.entries.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[this.used + DOCUMENT] = document;
    this.entries[this.used + PLACE] = place;
    return (this.used += ENTRY) - ENTRY;
  }
}
