import { text } from "drizzle-orm/pg-core";
import { instant, switchboard } from "@/db/columns";

/** The ids that an attribute search found. The key is a hash of its whole query, the actor's rights included. */
export const cachedResults = switchboard.table("cached_results", {
  key: text().primaryKey(),
  search: text().notNull(),
  ids: text().array().notNull(),
  expiresAt: instant().notNull(),
});
