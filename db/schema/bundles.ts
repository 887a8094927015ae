import { index, integer, primaryKey, text } from "drizzle-orm/pg-core";
import { bytes, foreignId, instant, serialId, switchboard } from "@/db/columns";
import { users } from "./directory";

/** A built part of a bundle, named by its content, so that every bundle with these very records shares it. */
export const bundleShards = switchboard.table("bundle_shards", {
  digest: text().primaryKey(),
  checksum: text().notNull(),
  /** Gzipped JSON. */
  data: bytes().notNull(),
  usedAt: instant().notNull().defaultNow(),
});

/** A bundle as it was handed out. */
export const bundleRevisions = switchboard.table(
  "bundle_revisions",
  {
    indexName: text().notNull(),
    revision: text().notNull(),
    records: integer().notNull(),
    languages: text().array().notNull(),
    /** The id and stamp of each record, as gzipped JSON, for as long as someone may ask for the difference. */
    stamps: bytes(),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.indexName, table.revision] })],
);

export const bundleDownloads = switchboard.table(
  "bundle_downloads",
  {
    id: serialId().primaryKey(),
    at: instant().notNull().defaultNow(),
    userId: foreignId()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    /** Tells a user's devices apart. */
    signIn: text().notNull(),
    indexName: text().notNull(),
    revision: text().notNull(),
    /** `whole`, `update`, or `file` for a copy that came by another way and was found current. */
    kind: text().notNull(),
    bytes: integer().notNull(),
  },
  (table) => [index().on(table.userId, table.indexName, table.revision)],
);
