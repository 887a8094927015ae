import { sql } from "drizzle-orm";
import { afterCommit, inTransaction, lockUntilCommit, query, queryOne, transaction } from "@/db/client";
import { allOf, array, isSerialId, jsonb } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { singleton } from "@/lib/process/singleton";
import type { Job, JobRequest, JobStatus } from "./job";

const KEPT_DAYS = 14;

const JOB = sql`id, kind, key, input, user_id AS "userId", status, cancel_requested AS "cancelRequested", progress,
  result, error, created_at AS "createdAt", started_at AS "startedAt", finished_at AS "finishedAt"`;

/** This process's workers, which need not wait for their next look at the queue. */
export const wakers = singleton("jobWakers", () => new Set<() => void>());

/** Part of the caller's transaction, if there is one: the job starts only after it commits. The caller checks rights. */
export function enqueueJob(actor: Actor, request: JobRequest): Promise<Job> {
  const { kind, key, input = {}, joinRunning, delaySeconds = 0 } = request;
  const alone = !inTransaction();
  return transaction(async () => {
    afterCommit(() => wakers.forEach((wake) => wake()));
    if (key !== undefined) {
      // Inside someone's long transaction this lock would hold up every other writer, and a twin job does no harm.
      if (alone) await lockUntilCommit(`switchboard.job:${kind}:${key}`);
      const same = sql`kind = ${kind} AND key = ${key} AND finished_at IS NULL AND NOT cancel_requested`;
      // The row lock keeps workers off the job until the caller's changes are there for it to see.
      const [waiting] = await query<Job>(sql`
        SELECT ${JOB} FROM switchboard.jobs WHERE ${same} AND status = 'queued' LIMIT 1 FOR KEY SHARE`);
      if (waiting) return waiting;
      const [running] = joinRunning ? await query<Job>(sql`SELECT ${JOB} FROM switchboard.jobs WHERE ${same}`) : [];
      if (running) return running;
    }
    return queryOne<Job>(sql`
      INSERT INTO switchboard.jobs (kind, key, input, user_id, locale, run_after)
      VALUES (${kind}, ${key ?? null}, ${jsonb(input)}, ${actor.id}, ${actor.locale}, now() + make_interval(secs => ${delaySeconds}))
      RETURNING ${JOB}`);
  });
}

/** The caller checks who may see it, by `kind` and `userId`. */
export async function findJob<Input, Result>(id: string): Promise<Job<Input, Result> | undefined> {
  if (!isSerialId(id)) return undefined;
  const [job] = await query<Job<Input, Result>>(sql`SELECT ${JOB} FROM switchboard.jobs WHERE id = ${id}`);
  return job;
}

export interface JobFilter {
  kind?: string;
  key?: string;
  userId?: string;
  status?: JobStatus[];
  limit?: number;
}

/** Newest first. */
export function listJobs<Input, Result>(filter: JobFilter = {}): Promise<Job<Input, Result>[]> {
  const { kind, key, userId, status, limit = 50 } = filter;
  const where = allOf([
    kind !== undefined && sql`kind = ${kind}`,
    key !== undefined && sql`key = ${key}`,
    userId !== undefined && sql`user_id = ${userId}`,
    status && sql`status = ANY(${array(status)})`,
  ]);
  return query(sql`SELECT ${JOB} FROM switchboard.jobs WHERE ${where} ORDER BY id DESC LIMIT ${limit}`);
}

/** A waiting job ends at once, a running one at its next report of progress. The caller checks rights. */
export async function cancelJob(id: string): Promise<void> {
  if (!isSerialId(id)) return;
  await query(sql`
    UPDATE switchboard.jobs SET cancel_requested = true,
      status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END,
      finished_at = CASE status WHEN 'queued' THEN now() END
    WHERE id = ${id} AND finished_at IS NULL`);
}

export async function removeOldJobs(): Promise<void> {
  await query(sql`DELETE FROM switchboard.jobs WHERE finished_at < now() - make_interval(days => ${KEPT_DAYS})`);
}
