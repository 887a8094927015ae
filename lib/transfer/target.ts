import type { FieldType } from "@/lib/fields/field";
import type { Message } from "@/lib/i18n/message";
import type { TableRow } from "@/lib/text/table";
import type { Outcome } from "./report";

/** Something that a column can fill: a field, or one of a record's other parts, whose names start with @. */
export interface Slot {
  name: string;
  label: string;
  /** `names` is a list of ids or names, separated by semicolons. */
  type: FieldType | "geometry" | "names";
  multiple?: boolean;
  required?: boolean;
  /** The value that each label stands for, in lower case and in every language. */
  choices?: Map<string, string>;
  /** Its other proper names, such as the label in each language. */
  aliases: string[];
  /** Headers that probably mean it, the likeliest first. */
  synonyms?: string[];
}

export interface ReadyRow {
  source: TableRow;
  /** By slot. Null is an empty cell, and what the row does not say is absent. */
  values: Record<string, unknown>;
  /** For a row that names none and creates a record. */
  categoriesIfNew?: string[];
}

export interface WrittenRow {
  outcome: Outcome;
  id: string;
}

/** What rows are imported into. */
export interface ImportTarget {
  name: string;
  slots: Slot[];
  /** The slot by which a row finds what it updates. No two rows may have the same value in it. */
  key?: string;
  /** The key must have a column. */
  needsKey?: boolean;
  /** Fields that exist but that this import cannot set. */
  closed?: Slot[];
  /** More slots, which depend on the file's columns. */
  slotsFor?(columns: string[]): Slot[];
  /** Links without which only administrators see a new record, and that nothing but a column would give it. */
  missingLinks?: string[];
  /** One spelling for equal keys. */
  normalKey?(key: string): string;
  /** What else is wrong with a row that is refused already, so that all of it is told at once. */
  otherProblems?(values: ReadyRow["values"]): Record<string, Message>;
  /** Writes all of the rows or throws. An error names slots in `fields`, and the row in `position` if it can. */
  write(rows: ReadyRow[]): Promise<WrittenRow[]>;
  /** Runs once all rows are written and are to be kept. */
  settle?(written: number): Promise<void>;
}

export const GEOMETRY = "@geometry";
export const LONGITUDE = "@longitude";
export const LATITUDE = "@latitude";
