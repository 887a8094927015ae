import { type Actor, operator } from "@/lib/access/actor";
import { hasRole, requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { notFound } from "@/lib/errors/app-error";
import { enqueueJob, listJobs } from "@/lib/jobs/queue";
import type { JobHandler } from "@/lib/jobs/worker";
import { isSourceFailure, type SourceAdapter, type SourceRequest } from "./adapter";
import { connect } from "./connect";
import { cacheState, type CacheState, noteFailure, replaceCache } from "./list-cache";
import { allSources, describeSource, type Source } from "./section";
import type { SourceRecord, SourceStatus } from "./types";

export const REFRESH_JOB = "source-refresh";

const JOB_PATIENCE_SECONDS = 120;
/** After a failure, nothing tries again by itself for this long. */
const REST_MINUTES = 0.5;

/** The first `most` records, and whether those are all. */
export async function collect(
  adapter: SourceAdapter,
  request: SourceRequest,
  most: number,
): Promise<{ records: SourceRecord[]; complete: boolean }> {
  let records: SourceRecord[] = [];
  for await (const page of adapter.list(request)) {
    records = records.concat(page);
    if (records.length > most) return { records: records.slice(0, most), complete: false };
  }
  return { records, complete: true };
}

/** Fills the cache anew. When the source fails on any page, the old list stays. */
export async function refreshCache(source: Source, patience: number): Promise<void> {
  try {
    const { records, complete } = await collect(connect(source, patience), {}, source.cache.serverLimit);
    await replaceCache(source, records, complete);
  } catch (error) {
    if (isSourceFailure(error)) await noteFailure(source, error.message);
    throw error;
  }
}

export const refreshJob: JobHandler<{ name: string }> = async ({ input }) => {
  const source = allSources().find(({ name }) => name === input.name);
  if (source) await refreshCache(source, JOB_PATIENCE_SECONDS);
};

export function isResting({ failedAt }: CacheState): boolean {
  return !isOlderThan(failedAt, REST_MINUTES);
}

/** Queues a refresh when the cache is older than this. */
export async function refreshIfOlder(source: Source, state: CacheState, minutes: number): Promise<void> {
  if (isOlderThan(state.refreshedAt, minutes) && !isResting(state)) await enqueue(operator("job"), source, true);
}

export async function refreshDueSources(): Promise<void> {
  for (const source of allSources())
    await refreshIfOlder(source, await cacheState(source), source.cache.refreshMinutes ?? Infinity);
}

/** For an administrator's button, and for a source that reports a change. */
export async function requestRefresh(actor: Actor, name: string): Promise<void> {
  const source = allSources().find(
    (each) => each.name === name && hasRole(actor, "catalog-admin", ...each.notifyRoles),
  );
  if (!source) throw notFound();
  // A refresh that is under way may have read the changed record already, so another follows it.
  await enqueue(actor, source, false);
  if (actor.channel === "web") await appendEvent(actor, { action: "refresh", entity: "source", id: name, title: name });
}

export async function sourceStatuses(actor: Actor): Promise<SourceStatus[]> {
  requireRole(actor, "catalog-admin");
  const jobs = await listJobs<{ name: string }, unknown>({ kind: REFRESH_JOB, status: ["queued", "running"] });
  const statuses = allSources().map(async (source) => {
    const { size, count, refreshedAt, failure } = await cacheState(source);
    const { name, label } = describeSource(actor, source);
    const refreshing = jobs.some(({ input }) => input.name === name);
    return {
      name,
      label,
      host: new URL(source.url).host,
      size: refreshedAt ? size : null,
      cached: count,
      refreshedAt,
      refreshing,
      failure,
    };
  });
  return Promise.all(statuses);
}

function enqueue(actor: Actor, { name }: Source, joinRunning: boolean): Promise<unknown> {
  return enqueueJob(actor, { kind: REFRESH_JOB, key: name, input: { name }, joinRunning });
}

function isOlderThan(moment: string | null, minutes: number): boolean {
  return moment === null || Date.now() - Date.parse(moment) > minutes * 60_000;
}
