import { sql } from "drizzle-orm";
import { afterCommit, frequentQuery, query } from "@/db/client";
import { array } from "@/db/sql";
import { deliverSoon, type Topic } from "./subscribe";

const MOST_IDS = 100;

/** Tells every process that records of a table changed. Call it in the change's transaction. */
export async function announceRecords(tableId: string, ids: string[]): Promise<void> {
  if (ids.length > 0) await announce("records", tableId, ids.length > MOST_IDS ? undefined : ids);
}

/** Tells subscribers in every process, once the caller's transaction has committed. */
export async function announce(topic: Topic, subject?: string, ids?: string[]): Promise<void> {
  await frequentQuery(sql`
    INSERT INTO switchboard.announcements (topic, subject, ids)
    VALUES (${topic}, ${subject ?? null}, ${ids ? array(ids) : null})`);
  afterCommit(deliverSoon);
}

export async function removeOldAnnouncements(): Promise<void> {
  await query(sql`DELETE FROM switchboard.announcements WHERE at < now() - interval '1 hour'`);
}
