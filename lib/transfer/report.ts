import type { Message } from "@/lib/i18n/message";

// `Text` is a Message until it leaves the server, and then a string in the reader's language.

export interface Problem<Text = Message> {
  row: number;
  /** The file's column, or else the field's label. Absent when the whole row is at fault. */
  column?: string;
  value?: string;
  message: Text;
}

/** A file that can be read in two ways. The answer is the option of that name. */
export interface Question<Text = Message> {
  option: "dateOrder" | "decimal";
  message: Text;
}

export interface MappedColumn {
  column: string;
  /** Empty for a column that is skipped. */
  fields: string[];
  /** Matched by a word of like meaning, not by the field's own name. */
  guessed: boolean;
}

export type Outcome = "created" | "updated" | "unchanged";

export interface ImportReport<Text = Message> extends Record<Outcome, number> {
  /** Whether anything was kept. Not so in a dry run, or when a bad row stopped the import. */
  saved: boolean;
  rows: number;
  rejected: number;
  /** The first of them. */
  problems: Problem<Text>[];
  notes: Text[];
  mapping: MappedColumn[];
  /** The entity that was created. */
  yaml?: string;
}

export interface ImportProgress {
  done: number;
  total: number;
}
