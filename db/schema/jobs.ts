import { sql } from "drizzle-orm";
import { boolean, customType, index, integer, jsonb, text, uniqueIndex } from "drizzle-orm/pg-core";
import { foreignId, instant, serialId, switchboard } from "@/db/columns";

const transactionId = customType<{ data: string }>({ dataType: () => "xid8" });

export const jobs = switchboard.table(
  "jobs",
  {
    id: serialId().primaryKey(),
    kind: text().notNull(),
    key: text(),
    input: jsonb().notNull(),
    userId: foreignId(),
    locale: text().notNull(),
    status: text().notNull().default("queued"),
    /** Rises with every claim, so a process that lost its lease can no longer write to the row. */
    attempt: integer().notNull().default(0),
    leasedUntil: instant(),
    cancelRequested: boolean().notNull().default(false),
    progress: jsonb(),
    result: jsonb(),
    error: text(),
    runAfter: instant().notNull().defaultNow(),
    createdAt: instant().notNull().defaultNow(),
    startedAt: instant(),
    finishedAt: instant(),
  },
  (table) => [
    index("jobs_unfinished")
      .on(table.id)
      .where(sql`finished_at IS NULL`),
    index("jobs_by_key").on(table.kind, table.key, table.id),
    uniqueIndex("jobs_running_key")
      .on(table.kind, table.key)
      .where(sql`status = 'running'`),
  ],
);

/** Short-lived notices to every process. A backup leaves them out. */
export const announcements = switchboard.table(
  "announcements",
  {
    writer: transactionId()
      .notNull()
      .default(sql`pg_current_xact_id()`),
    topic: text().notNull(),
    subject: text(),
    ids: text().array(),
    at: instant()
      .notNull()
      .default(sql`clock_timestamp()`),
  },
  (table) => [index().on(table.writer)],
);
