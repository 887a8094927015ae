import { index, integer, jsonb, primaryKey, text } from "drizzle-orm/pg-core";
import { foreignId, instant, serialId, switchboard } from "@/db/columns";
import { organizations, users } from "./directory";

/** A sign-in. Its cookie is signed and names this row, which every request checks. */
export const sessions = switchboard.table(
  "sessions",
  {
    id: text().primaryKey(),
    userId: foreignId()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    organizationId: foreignId().references(() => organizations.id, { onDelete: "set null" }),
    address: text(),
    userAgent: text(),
    createdAt: instant().notNull().defaultNow(),
    lastSeenAt: instant().notNull().defaultNow(),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.userId)],
);

export const apiTokens = switchboard.table(
  "api_tokens",
  {
    id: serialId().primaryKey(),
    userId: foreignId()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    hash: text().notNull().unique(),
    label: text(),
    createdAt: instant().notNull().defaultNow(),
    lastUsedAt: instant(),
    expiresAt: instant(),
  },
  (table) => [index().on(table.userId)],
);

/** Recent attempts to sign in that did not succeed, counted by name and by address. */
export const signInAttempts = switchboard.table("sign_in_attempts", {
  subject: text().primaryKey(),
  count: integer().notNull(),
  since: instant().notNull().defaultNow(),
});

/** A user's one open link to set a password. */
export const passwordLinks = switchboard.table("password_links", {
  userId: foreignId()
    .primaryKey()
    .references(() => users.id, { onDelete: "cascade" }),
  hash: text().notNull().unique(),
  expiresAt: instant().notNull(),
});

/** An account at an OpenID Connect provider, and the user that it signs in as. */
export const identities = switchboard.table(
  "identities",
  {
    issuer: text().notNull(),
    subject: text().notNull(),
    userId: foreignId()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    /** What the provider's claims gave at the last sign-in. Only that is taken away when they no longer give it. */
    given: jsonb().$type<Record<"roles" | "groups" | "organizations", string[]>>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.issuer, table.subject] }), index().on(table.userId)],
);
