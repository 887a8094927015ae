import { sql } from "drizzle-orm";
import { boolean, customType, index, jsonb, primaryKey, text, timestamp } from "drizzle-orm/pg-core";
import { bytes, foreignId, instant, serialId, switchboard } from "@/db/columns";

const words = customType<{ data: string }>({ dataType: () => "tsvector" });
/** So that the words with one beginning are a range. */
const byteOrdered = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });
/** Milliseconds, so that a time is signed exactly as it is read. */
const moment = () => timestamp({ withTimezone: true, precision: 3, mode: "string" });

/** No foreign keys: events outlive the users, organizations and records that they name. */
export const auditEvents = switchboard.table(
  "audit_events",
  {
    id: serialId().primaryKey(),
    at: moment().notNull(),
    userId: foreignId(),
    userName: text().notNull(),
    organizationId: foreignId(),
    address: text(),
    channel: text().notNull(),
    action: text().notNull(),
    entity: text(),
    tableId: text(),
    recordId: text(),
    title: text(),
    before: jsonb(),
    after: jsonb(),
    causeKind: text(),
    causeId: text(),
    /** The organizations that the event touches: the actor's, the record's, and those of people given rights. */
    scope: foreignId().array().notNull(),
    concern: text(),
    terms: words().notNull(),
    signature: text().notNull(),
    /** Signs what an erasure left, and so takes the place of `signature`, which the seal still holds. */
    erasure: text(),
  },
  (table) => [
    index("audit_events_by_time").on(table.at, table.id),
    index("audit_events_by_time_grouped")
      .on(table.at, table.id)
      .where(sql`cause_kind IS DISTINCT FROM 'import' OR action = 'import'`),
    index("audit_events_by_record").on(table.recordId, table.tableId, table.at, table.id),
    index("audit_events_by_user").on(sql`lower(${table.userName})`, table.at, table.id),
    index("audit_events_by_table").on(table.tableId, table.at, table.id),
    index("audit_events_by_subject")
      .on(table.entity, table.at, table.id)
      .where(sql`table_id IS NULL`),
    index("audit_events_by_action").on(table.action, table.at, table.id),
    index("audit_events_by_concern")
      .on(table.concern, table.at, table.id)
      .where(sql`concern IS NOT NULL`),
    index("audit_events_by_cause")
      .on(table.causeId, table.at, table.id)
      .where(sql`cause_id IS NOT NULL`),
    index("audit_events_deletions")
      .on(table.recordId, table.tableId, table.at, table.id)
      .where(sql`action = 'delete'`),
  ],
);

/** The blocks of the log that `auditWords` covers. */
export const auditBlocks = switchboard.table("audit_blocks", {
  block: foreignId().primaryKey(),
  firstAt: moment().notNull(),
  lastAt: moment().notNull(),
  outdated: boolean().notNull().default(false),
});

/** Which of a block's events have a word. */
export const auditWords = switchboard.table(
  "audit_words",
  { block: foreignId().notNull(), word: byteOrdered().notNull(), places: bytes().notNull() },
  (table) => [primaryKey({ name: "audit_words_pk", columns: [table.block, table.word] })],
);

/** Events that wait for their seal, a row for each write. */
export const auditUnsealed = switchboard.table("audit_unsealed", {
  firstId: foreignId().primaryKey(),
  eventIds: foreignId().array().notNull(),
});

/** The chain: each seal signs a run of events and the seal before it. */
export const auditSeals = switchboard.table("audit_seals", {
  position: foreignId().primaryKey(),
  at: moment().notNull(),
  eventIds: foreignId().array().notNull(),
  signature: text().notNull(),
});

/** Where the chain begins and ends, signed. */
export const auditChain = switchboard.table("audit_chain", {
  only: boolean().primaryKey().default(true),
  ends: jsonb().notNull(),
  signature: text().notNull(),
});

/** The configuration as it was last loaded, by dotted path, to tell what the next load changes. */
export const auditConfig = switchboard.table("audit_config", {
  only: boolean().primaryKey().default(true),
  settings: jsonb().notNull(),
});

/** What triggers saw happen to managed tables. The database lacks the audit key, so the portal turns these into events. */
export const outsideChanges = switchboard.table(
  "outside_changes",
  {
    id: serialId().primaryKey(),
    at: instant().notNull(),
    writer: text().notNull(),
    databaseUser: text().notNull(),
    address: text(),
    tableId: text().notNull(),
    recordId: text().notNull(),
    columns: text().array().notNull(),
    /** Row literals. */
    before: text(),
    after: text(),
    /** Set when a write of the portal's own set this change off, through a foreign key or a site's trigger. */
    origin: jsonb(),
  },
  (table) => [
    index("outside_changes_set_off")
      .on(table.writer)
      .where(sql`origin IS NOT NULL`),
  ],
);
