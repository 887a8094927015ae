import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { isUniqueViolation } from "@/db/errors";
import { array, jsonb } from "@/db/sql";
import type { Locale } from "@/lib/i18n/message";
import { singleton } from "@/lib/process/singleton";
import type { JobProgress, JobStatus } from "./job";

export interface Lease {
  id: string;
  kind: string;
  input: unknown;
  userId: string | null;
  locale: Locale;
  attempt: number;
  cancelRequested: boolean;
}

export interface Outcome {
  status: Exclude<JobStatus, "running">;
  result?: unknown;
  error?: string;
}

const LEASE_END = sql`clock_timestamp() + interval '30 seconds'`;

/** On the embedded database a long transaction holds up renewal, so a lease can lapse while its job is alive here. */
const held = singleton("heldJobs", () => new Set<string>());

/** Takes the oldest job that is due, or whose process has died. With `id`, takes that job whether due or not. */
export async function claimJob(kinds: string[], id?: string): Promise<Lease | undefined> {
  const [lease] = await query<Lease>(sql`
    UPDATE switchboard.jobs SET status = 'running', attempt = attempt + 1, leased_until = ${LEASE_END}, started_at = now()
    WHERE id = (
      SELECT id FROM switchboard.jobs j
      WHERE finished_at IS NULL AND kind = ANY(${array(kinds)}) AND id <> ALL(${array([...held], "bigint")})
        AND ${id ? sql`id = ${id}` : sql`run_after <= now()`}
        AND CASE status WHEN 'running' THEN leased_until < now() ELSE NOT EXISTS (
          SELECT FROM switchboard.jobs twin WHERE twin.status = 'running' AND twin.kind = j.kind AND twin.key = j.key) END
      ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING id, kind, input, user_id AS "userId", locale, attempt, cancel_requested AS "cancelRequested"`).catch(
    (error: unknown) => {
      // Another process started a job of the same key in this very moment.
      if (isUniqueViolation(error)) return [];
      throw error;
    },
  );
  if (lease) held.add(lease.id);
  return lease;
}

export async function renewLease(lease: Lease, progress: JobProgress | null): Promise<"held" | "cancelled" | "lost"> {
  const [row] = await query<{ cancelled: boolean }>(sql`
    UPDATE switchboard.jobs SET leased_until = ${LEASE_END}, progress = ${jsonb(progress)}
    WHERE id = ${lease.id} AND attempt = ${lease.attempt} AND status = 'running' RETURNING cancel_requested AS cancelled`);
  if (!row) return "lost";
  return row.cancelled ? "cancelled" : "held";
}

export async function endLease(lease: Lease, outcome: Outcome, progress: JobProgress | null): Promise<void> {
  const { status, result = null, error = null } = outcome;
  await query(sql`
    UPDATE switchboard.jobs SET status = ${status}, result = ${jsonb(result)}, error = ${error}, leased_until = NULL,
      progress = ${jsonb(progress)}, finished_at = ${status === "queued" ? null : sql`now()`}
    WHERE id = ${lease.id} AND attempt = ${lease.attempt}`).finally(() => held.delete(lease.id));
}
