import { z } from "zod";
import type { Message } from "@/lib/i18n/message";

// A backup is gzipped JSON Lines: a header, then for each table a heading and its rows, then a trailer with the
// SHA-256 of every line before it. A row is a list of PostgreSQL's text for each value. See docs/backup.md.

export const FORMAT = "switchboard-backup";
export const FORMAT_VERSION = 1;
export const OWN_SCHEMA = "switchboard";
/** Not saved as a table: a restore runs the migrations instead. */
export const MIGRATIONS_TABLE = "switchboard.migrations";

/** How to make one object of the database, should it be missing. */
export const definitionSchema = z.object({
  kind: z.enum(["schema", "extension", "type", "sequence", "function", "table", "view"]),
  /** Quoted and qualified, as SQL takes it. */
  name: z.string(),
  create: z.array(z.string()),
  /** Keys, indexes and ownership, which are quicker or only possible once the rows are in. */
  finish: z.array(z.string()).default([]),
  /** Foreign keys and triggers, which need the other tables finished. */
  link: z.array(z.string()).default([]),
});
export type Definition = z.output<typeof definitionSchema>;

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  createdAt: z.string(),
  /** The hash of each migration that the database had. */
  migrations: z.array(z.string()),
  postgisSchema: z.string(),
  /** The key itself is there only if Switchboard generated it. */
  auditKey: z.object({ fingerprint: z.string(), value: z.string().optional() }),
  /** The files of SWITCHBOARD_CONFIG by relative path, in base 64. */
  siteFiles: z.record(z.string(), z.string()),
  definitions: z.array(definitionSchema),
  tables: z.array(z.object({ name: z.string(), isOwn: z.boolean() })),
  sequences: z.array(z.object({ name: z.string(), value: z.string(), isCalled: z.boolean() })),
});
export type BackupHeader = z.output<typeof headerSchema>;

export interface TableHeading {
  table: string;
  columns: string[];
}

export interface BackupSummary {
  createdAt: string;
  tables: number;
  rows: number;
  warnings: Message[];
}
