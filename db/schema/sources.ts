import { boolean, integer, jsonb, primaryKey, text } from "drizzle-orm/pg-core";
import { instant, switchboard } from "@/db/columns";

/** What every process must agree on about one external source. */
export const sourceStates = switchboard.table("source_states", {
  source: text().primaryKey(),
  /** Of the settings that the cache was filled under. */
  fingerprint: text(),
  /** The cache holds every record. */
  complete: boolean().notNull().default(false),
  count: integer().notNull().default(0),
  refreshedAt: instant(),
  failedAt: instant(),
  failure: text(),
  /** The rate limit, and a Retry-After, allow no request before this. */
  nextRequestAt: instant().notNull().defaultNow(),
});

/** The server's list cache. */
export const sourceRecords = switchboard.table(
  "source_records",
  {
    source: text().notNull(),
    id: text().notNull(),
    /** In the source's own order. Null for a record that only a search brought. */
    position: integer(),
    values: jsonb().$type<Record<string, string | null>>().notNull(),
    words: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.source, table.id] })],
);
