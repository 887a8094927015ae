import { type AnyPgColumn, boolean, index, integer, primaryKey, text } from "drizzle-orm/pg-core";
import { foreignId, serialId, switchboard } from "@/db/columns";
import { groups } from "./directory";

/** A category with no parent is a catalog. A private one inherits no grants from above. */
export const categories = switchboard.table(
  "categories",
  {
    id: serialId().primaryKey(),
    name: text().notNull(),
    parentId: foreignId().references((): AnyPgColumn => categories.id),
    private: boolean().notNull().default(false),
    position: integer().notNull().default(0),
  },
  (table) => [index().on(table.parentId)],
);

export const grants = switchboard.table(
  "grants",
  {
    categoryId: foreignId()
      .notNull()
      .references(() => categories.id, { onDelete: "cascade" }),
    groupId: foreignId()
      .notNull()
      .references(() => groups.id, { onDelete: "cascade" }),
    canRead: boolean().notNull(),
    canCreate: boolean().notNull().default(false),
    canUpdate: boolean().notNull().default(false),
    canDelete: boolean().notNull().default(false),
  },
  (table) => [primaryKey({ columns: [table.categoryId, table.groupId] }), index().on(table.groupId)],
);

/** One row, which a trigger renews at every change to the categories. A process may keep the tree until then. */
export const categoryRevision = switchboard.table("category_revision", {
  only: boolean().primaryKey().default(true),
  revision: text().notNull(),
});
