import { bigint, boolean, index, integer, jsonb, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { bytes, foreignId, instant, serialId, switchboard } from "@/db/columns";
import { users } from "./directory";
import { files } from "./files";

/** One build of an index. Searches read the active one, while a rebuild fills another beside it. */
export const searchGenerations = switchboard.table(
  "search_generations",
  {
    id: serialId().primaryKey(),
    indexName: text().notNull(),
    tableId: text().notNull(),
    /** `active`, `building`, or null once it only waits to be deleted. */
    state: text(),
    layout: jsonb().notNull(),
    fingerprint: text().notNull(),
    /** The last key that the build has read. */
    builtThrough: text(),
    complete: boolean().notNull().default(false),
    builtAt: instant(),
    refreshedAt: instant(),
  },
  (table) => [unique().on(table.indexName, table.state)],
);

export const searchDocumentNumbers = switchboard.sequence("search_document_numbers");

/**
 * Which version of a record a generation holds. Writers of one record take turns on its row. It has no foreign key,
 * because the check would make every writer lock the generation's row.
 */
export const searchDocuments = switchboard.table(
  "search_documents",
  {
    generationId: foreignId().notNull(),
    recordId: text().notNull(),
    number: bigint({ mode: "number" }),
    /** Of everything that was indexed, so that an unchanged record is not indexed again. */
    digest: text(),
  },
  (table) => [primaryKey({ columns: [table.generationId, table.recordId] })],
);

/** A segment never changes and its id is never used twice, so a process may keep what it has read of one. */
export const searchSegments = switchboard.table(
  "search_segments",
  {
    id: uuid().primaryKey(),
    generationId: foreignId().notNull(),
    headerBytes: integer().notNull(),
    bytes: integer().notNull(),
  },
  (table) => [index().on(table.generationId)],
);

export const searchBlocks = switchboard.table(
  "search_blocks",
  { segmentId: uuid().notNull(), number: integer().notNull(), data: bytes().notNull() },
  (table) => [primaryKey({ columns: [table.segmentId, table.number] })],
);

/** The text of an attached file, or why there is none. */
export const fileTexts = switchboard.table("file_texts", {
  fileId: foreignId()
    .primaryKey()
    .references(() => files.id, { onDelete: "cascade" }),
  text: text(),
  truncated: boolean().notNull().default(false),
  failure: text(),
});

export const searchPreferences = switchboard.table("search_preferences", {
  userId: foreignId()
    .primaryKey()
    .references(() => users.id, { onDelete: "cascade" }),
  overrides: jsonb().notNull(),
});

export const searchLog = switchboard.table(
  "search_log",
  {
    id: serialId().primaryKey(),
    at: instant().notNull().defaultNow(),
    userId: foreignId().references(() => users.id, { onDelete: "set null" }),
    /** In lower case, with white space collapsed. */
    query: text().notNull(),
    language: text().notNull(),
    total: integer().notNull(),
    suggestion: text(),
  },
  (table) => [index().on(table.at), index().on(table.userId, table.at)],
);
