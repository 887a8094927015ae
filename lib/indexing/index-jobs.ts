import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { operator } from "@/lib/access/actor";
import { announce } from "@/lib/events/announce";
import { type RunningJob, isFinished } from "@/lib/jobs/job";
import { enqueueJob, findJob, listJobs } from "@/lib/jobs/queue";
import type { JobHandler } from "@/lib/jobs/worker";
import { abandonRebuild, buildIndex, countRows, entityOf, refreshIndex } from "./build";
import { slotOf } from "./compact";
import { type IndexDefinition, currentIndexes, indexNamed } from "./definitions";
import {
  type Generation,
  addGeneration,
  deleteRetiredGenerations,
  findGenerations,
  retireGeneration,
} from "./generations";
import { forgetSnapshot } from "./segments/snapshot";

export const BUILD_JOB = "index-build";
export const REFRESH_JOB = "index-refresh";

export interface IndexJobInput {
  name: string;
  /** Set when the portal asks for the build, because the definition has come to have this fingerprint. */
  fingerprint?: string;
}

export interface IndexJobResult {
  /** Those that a build indexed, or that a refresh found changed. */
  records: number;
}

/** A table up to this size is indexed on the spot, so that it is searchable as soon as it is configured. */
const SMALL_TABLE = 2000;

export const indexJobs: Record<typeof BUILD_JOB | typeof REFRESH_JOB, JobHandler<IndexJobInput>> = {
  [BUILD_JOB]: (job) => runIndexJob(job, buildIndex),
  [REFRESH_JOB]: (job) => runIndexJob(job, refreshIndex),
};

/** Sees to it that every index gets built whose definition is new or has changed. */
export async function prepareIndexes(): Promise<void> {
  const generations = await findGenerations(sql`TRUE`);
  for (const index of currentIndexes().values()) {
    const own = generations.filter(({ indexName }) => indexName === index.name);
    if (own.some((generation) => isCurrent(generation, index))) {
      // The definition has changed back in the middle of a rebuild.
      if (own.some(({ fingerprint }) => fingerprint !== index.fingerprint)) await abandonRebuild(index.name);
    } else if (!(await isTakenCareOf(index))) await startBuild(index, own.length === 0);
  }
}

/** Only a server does this: a command may have been started without the site's configuration. */
export async function dropUndefinedIndexes(): Promise<void> {
  for (const generation of await findGenerations(sql`TRUE`)) {
    if (currentIndexes().has(generation.indexName)) continue;
    await retireGeneration(generation);
    forgetSnapshot(slotOf(generation));
  }
  await deleteRetiredGenerations();
}

export function isCurrent({ state, complete, fingerprint }: Generation, index: IndexDefinition): boolean {
  return state === "active" && complete && fingerprint === index.fingerprint;
}

async function startBuild(index: IndexDefinition, isNew: boolean): Promise<void> {
  const { name, fingerprint } = index;
  await addGeneration(index, "active");
  // A table on another server may be slow or away, and must not hold up the start.
  const rows =
    entityOf(index).table.kind === "table" ? await countRows(entityOf(index), null, SMALL_TABLE + 1) : Infinity;
  if (rows === 0 && isNew) {
    await query(sql`
      UPDATE switchboard.search_generations SET complete = TRUE, built_at = now(), refreshed_at = now()
      WHERE index_name = ${name} AND state = 'active' AND fingerprint = ${fingerprint}`);
  } else if (rows <= SMALL_TABLE) await buildIndex(index);
  else await enqueueJob(operator("job"), { kind: BUILD_JOB, key: name, input: { name, fingerprint } });
}

/** A build that was cancelled is not started again unasked, and one that failed only after a while. */
async function isTakenCareOf({ name, fingerprint }: IndexDefinition): Promise<boolean> {
  const [last] = await listJobs<IndexJobInput, IndexJobResult>({ kind: BUILD_JOB, key: name, limit: 1 });
  if (!last || last.input.fingerprint !== fingerprint) return last?.status === "queued";
  const justFailed = last.status === "failed" && Date.now() - Date.parse(last.finishedAt ?? "") < 600_000;
  return !isFinished(last) || last.status === "cancelled" || justFailed;
}

async function runIndexJob(job: RunningJob<IndexJobInput>, work: typeof buildIndex): Promise<IndexJobResult> {
  const index = indexNamed(job.input.name);
  const generations = await findGenerations(sql`g.index_name = ${index.name}`);
  if (job.input.fingerprint && generations.some((generation) => isCurrent(generation, index))) return { records: 0 };
  try {
    const records = await work(index, (done, total) => job.progress({ done, total }));
    await announce("indexes", index.name);
    return { records };
  } catch (error) {
    if (job.signal.aborted && (await findJob(job.id))?.cancelRequested) await abandonRebuild(index.name);
    throw error;
  }
}
