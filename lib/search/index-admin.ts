import { sql } from "drizzle-orm";
import { query, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { pendingChanges } from "@/lib/capture/absorb";
import { abandonRebuild } from "@/lib/indexing/build";
import { currentIndexes, indexNamed } from "@/lib/indexing/definitions";
import { GENERATION_COLUMNS, type Generation } from "@/lib/indexing/generations";
import { BUILD_JOB, type IndexJobInput, type IndexJobResult, REFRESH_JOB, isCurrent } from "@/lib/indexing/index-jobs";
import { type Job, isFinished } from "@/lib/jobs/job";
import { cancelJob, enqueueJob, listJobs } from "@/lib/jobs/queue";

export type IndexJob = Job<IndexJobInput, IndexJobResult>;

export interface IndexStatus {
  name: string;
  entity: string;
  /**
   * `incomplete`: its first build has not finished, so hits may be missing. `outdated`: it answers by an earlier
   * definition until the next build. Whether work is under way is told by `job`.
   */
  state: "ready" | "incomplete" | "outdated";
  records: number;
  bytes: number;
  segments: number;
  builtAt: string | null;
  refreshedAt: string | null;
  /** Changes made outside the portal that wait to be indexed, and the age of the oldest. */
  lag: { changes: number; seconds: number };
  /** The one that is waiting or running, or else the latest, with its progress or error. */
  job: IndexJob | null;
}

type StatusRow = Generation & Pick<IndexStatus, "records" | "bytes" | "segments" | "builtAt" | "refreshedAt">;

const ROLE = "catalog-admin";

export async function indexStatuses(actor: Actor): Promise<IndexStatus[]> {
  requireRole(actor, ROLE);
  const rows = await query<StatusRow>(sql`
    SELECT ${GENERATION_COLUMNS}, g.built_at AS "builtAt", g.refreshed_at AS "refreshedAt", stored.*,
      (SELECT count(*)::int FROM switchboard.search_documents WHERE generation_id = g.id) AS records
    FROM switchboard.search_generations g, LATERAL (
      SELECT count(*)::int AS segments, coalesce(sum(bytes), 0)::float8 AS bytes
      FROM switchboard.search_segments WHERE generation_id = g.id) stored
    WHERE g.state = 'active'`);
  const pending = await pendingChanges();
  const statuses: IndexStatus[] = [];
  for (const index of currentIndexes().values()) {
    const row = rows.find(({ indexName }) => indexName === index.name);
    const { records = 0, bytes = 0, segments = 0, builtAt = null, refreshedAt = null } = row ?? {};
    const { changes = 0, seconds = 0 } = pending.find(({ tableId }) => tableId === index.tableId) ?? {};
    const jobs = await jobsOf(index.name);
    statuses.push({
      name: index.name,
      entity: index.entity,
      state: !row?.complete ? "incomplete" : isCurrent(row, index) ? "ready" : "outdated",
      ...{ records, bytes, segments, builtAt, refreshedAt },
      lag: { changes, seconds },
      job: jobs.findLast((job) => !isFinished(job)) ?? jobs[0] ?? null,
    });
  }
  return statuses;
}

/** Builds an index anew, while searches go on with the present one. */
export function startIndexBuild(actor: Actor, name: string): Promise<IndexJob> {
  return startJob(actor, BUILD_JOB, name);
}

/** Finds the records that differ from the index, and indexes only those. Without a name, in every index. */
export async function startIndexRefresh(actor: Actor, name?: string): Promise<IndexJob[]> {
  requireRole(actor, ROLE);
  const jobs: IndexJob[] = [];
  for (const one of name === undefined ? currentIndexes().keys() : [name])
    jobs.push(await startJob(actor, REFRESH_JOB, one));
  return jobs;
}

export async function cancelIndexJobs(actor: Actor, name: string): Promise<void> {
  requireRole(actor, ROLE);
  const unfinished = (await jobsOf(indexNamed(name).name)).filter((job) => !isFinished(job));
  for (const { id } of unfinished) await cancelJob(id);
  // A running job clears up after itself, but one that was waiting to go on cannot.
  if (unfinished.every(({ status }) => status === "queued")) await abandonRebuild(name);
}

async function startJob(actor: Actor, kind: string, name: string): Promise<IndexJob> {
  requireRole(actor, ROLE);
  const index = indexNamed(name);
  return transaction(async () => {
    await appendEvent(actor, { action: "index-build", id: index.name, title: index.name });
    return (await enqueueJob(actor, { kind, key: name, input: { name }, joinRunning: true })) as IndexJob;
  });
}

/** Newest first. */
async function jobsOf(key: string): Promise<IndexJob[]> {
  const lists = [BUILD_JOB, REFRESH_JOB].map((kind) =>
    listJobs<IndexJobInput, IndexJobResult>({ kind, key, limit: 5 }),
  );
  return (await Promise.all(lists)).flat().sort((a, b) => Number(b.id) - Number(a.id));
}
