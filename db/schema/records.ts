import { index, integer, primaryKey, text } from "drizzle-orm/pg-core";
import { foreignId, switchboard } from "@/db/columns";
import { categories } from "./catalogs";
import { organizations, users } from "./directory";

// What Switchboard knows about a record is kept beside its table, so a site's tables need no extra columns.
// Rows are keyed by table, not by entity: all entities over one table share them.
const recordKey = { tableId: text().notNull(), recordId: text().notNull() };

/** A record without a row here is at version 1. Rows outlive their records, so a version is never used twice. */
export const recordVersions = switchboard.table(
  "record_versions",
  { ...recordKey, version: integer().notNull() },
  (table) => [primaryKey({ columns: [table.tableId, table.recordId] })],
);

export const recordCategories = switchboard.table(
  "record_categories",
  {
    ...recordKey,
    categoryId: foreignId()
      .notNull()
      .references(() => categories.id),
  },
  (table) => [
    primaryKey({ columns: [table.tableId, table.recordId, table.categoryId] }),
    index("record_categories_by_category").on(table.categoryId, table.tableId, table.recordId),
  ],
);

export const recordOrganizations = switchboard.table(
  "record_organizations",
  {
    ...recordKey,
    organizationId: foreignId()
      .notNull()
      .references(() => organizations.id),
  },
  (table) => [
    primaryKey({ name: "record_organizations_pk", columns: [table.tableId, table.recordId, table.organizationId] }),
    index("record_organizations_by_organization").on(table.organizationId, table.tableId, table.recordId),
  ],
);

export const recordTeams = switchboard.table(
  "record_teams",
  {
    ...recordKey,
    userId: foreignId()
      .notNull()
      .references(() => users.id),
  },
  (table) => [
    primaryKey({ columns: [table.tableId, table.recordId, table.userId] }),
    index("record_teams_by_user").on(table.userId, table.tableId, table.recordId),
  ],
);
