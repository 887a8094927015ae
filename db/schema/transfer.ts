import { boolean, index, integer, jsonb, primaryKey, text } from "drizzle-orm/pg-core";
import { bytes, foreignId, instant, serialId, switchboard } from "@/db/columns";
import { users } from "./directory";

/** A file that a user uploaded to import, and how far that has come. */
export const imports = switchboard.table(
  "imports",
  {
    id: serialId().primaryKey(),
    userId: foreignId()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    fileName: text().notNull(),
    size: integer().notNull(),
    options: jsonb(),
    jobId: foreignId(),
    report: jsonb(),
    /** Set in the import's own transaction, so a job that is run again cannot import the file twice. */
    saved: boolean().notNull().default(false),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [index().on(table.userId, table.id)],
);

export const importChunks = switchboard.table(
  "import_chunks",
  {
    importId: foreignId()
      .notNull()
      .references(() => imports.id, { onDelete: "cascade" }),
    /** `upload` or `rejected`. */
    file: text().notNull(),
    position: integer().notNull(),
    content: bytes().notNull(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.file, table.position] })],
);
