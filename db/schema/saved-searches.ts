import { primaryKey, text, unique } from "drizzle-orm/pg-core";
import { foreignId, instant, serialId, switchboard } from "@/db/columns";
import { users } from "./directory";

const owner = {
  userId: foreignId()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" }),
};

/** A search is kept as the parameters of its address, never with its results. */
export const savedSearches = switchboard.table(
  "saved_searches",
  { id: serialId().primaryKey(), ...owner, name: text().notNull(), parameters: text().notNull() },
  (table) => [unique().on(table.userId, table.name)],
);

export const recentSearches = switchboard.table(
  "recent_searches",
  { ...owner, words: text().notNull(), parameters: text().notNull(), at: instant().notNull().defaultNow() },
  (table) => [primaryKey({ columns: [table.userId, table.words] })],
);
