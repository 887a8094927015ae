import { sql } from "drizzle-orm";
import { index, integer, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { bytes, foreignId, instant, serialId, switchboard } from "@/db/columns";

// A deleted record's files and attachments stay, marked with the version that it had, so that a restore finds them.

export const files = switchboard.table(
  "files",
  {
    id: serialId().primaryKey(),
    tableId: text().notNull(),
    /** Null while the file waits for its record to be saved. */
    recordId: text(),
    /** The file field whose value is this file's name. Null for a file of the record as a whole. */
    field: text(),
    name: text().notNull(),
    mediaType: text().notNull(),
    size: integer().notNull(),
    digest: text().notNull(),
    /** A field's earlier file is `replaced`, and comes back when the field names it again. */
    state: text().$type<"pending" | "live" | "replaced">().notNull(),
    retiredVersion: integer(),
    createdBy: text().notNull(),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [
    index().on(table.tableId, table.recordId),
    index("files_pending")
      .on(table.createdBy)
      .where(sql`state = 'pending'`),
  ],
);

/** In pieces, so that no statement and no download holds a whole large file. */
export const fileChunks = switchboard.table(
  "file_chunks",
  {
    fileId: foreignId()
      .notNull()
      .references(() => files.id, { onDelete: "cascade" }),
    position: integer().notNull(),
    content: bytes().notNull(),
  },
  (table) => [primaryKey({ columns: [table.fileId, table.position] })],
);

export const attachments = switchboard.table(
  "attachments",
  {
    id: serialId().primaryKey(),
    tableId: text().notNull(),
    recordId: text().notNull(),
    targetTableId: text().notNull(),
    targetId: text().notNull(),
    retiredVersion: integer(),
    targetRetiredVersion: integer(),
    createdBy: text().notNull(),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [
    index("attachments_by_record").on(table.tableId, table.recordId),
    index("attachments_by_target").on(table.targetTableId, table.targetId),
    uniqueIndex("attachments_once")
      .on(table.tableId, table.recordId, table.targetTableId, table.targetId)
      .where(sql`retired_version IS NULL AND target_retired_version IS NULL`),
  ],
);
