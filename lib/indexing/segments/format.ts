// A segment is an inverted index of a set of documents, written once and stored as one run of bytes:
//
//   header     the documents' columns, the sorted terms, the stem tables, and the documents that this segment replaces
//   postings   for each term and document: the step from the document before, and the weighted frequency
//   places     for each posting: its length in bytes, then every place at which the term stands
//   titles     for sorting
//
// A process holds the header in memory and reads the rest in blocks, as queries ask for it.

/** Part of every index's fingerprint. Raise it when the bytes or the analyzer's terms change, and indexes rebuild. */
export const FORMAT_VERSION = 2;

/** Weights and frequencies are stored in quarters. */
export const WEIGHT_UNIT = 4;

/** A place is `position * FIELD_SLOTS + field`, so the next word of a field is FIELD_SLOTS further. */
export const FIELD_SLOTS = 32;

/** The frequency of a record's own title or key, which tells it from mentions of the same code in a text. */
export const NAME_FREQUENCY = 4000 * WEIGHT_UNIT;

export const LANGUAGE = "language";

/** One version of one record. */
export interface SegmentDocument {
  /** Unique to this version. */
  number: number;
  id: string;
  /** Weighted, in quarters. */
  length: number;
  /** In milliseconds, or NaN. */
  date: number;
  sortTitle: string;
  /** What is filtered and counted by: language, categories, organizations, filter fields. */
  attributes: Record<string, string[]>;
}

export interface Manifest {
  /** For each attribute, the different lists of values that occur. A document holds the index of its list. */
  attributes: [name: string, lists: string[][]][];
  stemmedLanguages: string[];
}

export interface SegmentBytes {
  headerBytes: number;
  bytes: Uint8Array;
}

/** A stem table is a sorted array of `stemHash(stem) * STEM_SLOTS + term`. */
export const STEM_SLOTS = 2 ** 25;

export function stemHash(stem: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < stem.length; at++) hash = Math.imul(hash ^ stem.charCodeAt(at), 0x01000193);
  return hash >>> 4;
}
