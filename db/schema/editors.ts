import { jsonb, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { foreignId, instant, serialId, switchboard } from "@/db/columns";
import { users } from "./directory";

const ownedBy = {
  userId: foreignId()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" }),
  entity: text().notNull(),
};

export const savedViews = switchboard.table(
  "saved_views",
  { id: serialId().primaryKey(), ...ownedBy, name: text().notNull(), settings: jsonb().notNull() },
  (table) => [uniqueIndex("saved_views_name").on(table.userId, table.entity, table.name)],
);

export const chosenColumns = switchboard.table(
  "chosen_columns",
  { ...ownedBy, fields: text().array().notNull() },
  (table) => [primaryKey({ columns: [table.userId, table.entity] })],
);

export const recentRecords = switchboard.table(
  "recent_records",
  { ...ownedBy, recordId: text().notNull(), openedAt: instant().notNull().defaultNow() },
  (table) => [primaryKey({ columns: [table.userId, table.entity, table.recordId] })],
);
