import { sql } from "drizzle-orm";
import { type AnyPgColumn, boolean, index, jsonb, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { foreignId, instant, serialId, switchboard } from "@/db/columns";

export const organizations = switchboard.table(
  "organizations",
  {
    id: serialId().primaryKey(),
    name: text().notNull(),
    parentId: foreignId().references((): AnyPgColumn => organizations.id),
  },
  (table) => [index().on(table.parentId)],
);

export const users = switchboard.table(
  "users",
  {
    id: serialId().primaryKey(),
    name: text().notNull(),
    displayName: text(),
    email: text(),
    passwordHash: text(),
    roles: text().array().notNull().default([]),
    attributes: jsonb().$type<Record<string, string[]>>().notNull().default({}),
    disabled: boolean().notNull().default(false),
    /** Where the user last chose to work. New sessions and API tokens start there. */
    organizationId: foreignId().references(() => organizations.id, { onDelete: "set null" }),
    locale: text(),
    theme: text(),
    /** The data-filter panel's values, by `filter.parameter`. */
    dataFilters: jsonb().$type<Record<string, string[]>>().notNull().default({}),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [uniqueIndex("users_name_unique").on(sql`lower(${table.name})`)],
);

export const positions = switchboard.table(
  "positions",
  {
    userId: foreignId()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    organizationId: foreignId()
      .notNull()
      .references(() => organizations.id, { onDelete: "cascade" }),
    title: text(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.organizationId] }), index().on(table.organizationId)],
);

/** A member of a group is also a member of every group above it. */
export const groups = switchboard.table(
  "groups",
  {
    id: serialId().primaryKey(),
    name: text().notNull(),
    parentId: foreignId().references((): AnyPgColumn => groups.id),
  },
  (table) => [index().on(table.parentId)],
);

export const memberships = switchboard.table(
  "memberships",
  {
    userId: foreignId()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    groupId: foreignId()
      .notNull()
      .references(() => groups.id, { onDelete: "cascade" }),
  },
  (table) => [primaryKey({ columns: [table.userId, table.groupId] }), index().on(table.groupId)],
);
