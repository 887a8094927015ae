import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { db } from "@/db/client";
import { bundleShards } from "@/db/schema/bundles";
import type { Actor } from "@/lib/access/actor";
import { loadActor } from "@/lib/access/load-actor";
import { notFound } from "@/lib/errors/app-error";
import type { Job, JobProgress, RunningJob } from "@/lib/jobs/job";
import { enqueueJob, listJobs } from "@/lib/jobs/queue";
import { buildShard } from "./build-shard";
import { checksumOf, shardKeyOf } from "./format";
import { type Plan, planBundle, type PlannedShard, shardDigest, shardsOf } from "./plan";
import { readRecords } from "./read-records";
import { deviceSourcesFor, type Source, sourceNamed } from "./source";

export const BUILD_JOB = "bundle-build";

export interface BuildInput {
  index: string;
  organizationId: string | null;
  /** A row condition may use them, and a job has none of its own. */
  dataFilters?: Actor["dataFilters"];
}

export interface BuildResult {
  revision: string;
  records: number;
  bytes: number;
  /** How many shards it has, and how many of them had to be built. */
  shards: number;
  built: number;
}

export function requestBuild(source: Source): Promise<Job> {
  const { actor, index } = source;
  const { organization, dataFilters } = actor;
  const input: BuildInput = { index: index.name, organizationId: organization?.id ?? null, dataFilters };
  return enqueueJob(actor, { kind: BUILD_JOB, key: jobKey(source), input, joinRunning: true });
}

export async function latestBuild(source: Source): Promise<Job | undefined> {
  return (await listJobs({ kind: BUILD_JOB, key: jobKey(source), limit: 1 }))[0];
}

/** It builds with the rights that the user has when it runs. */
export async function runBuildJob({ input, userId, progress }: RunningJob<BuildInput>): Promise<BuildResult> {
  const actor = await loadActor(userId ?? "", { channel: "job", organizationId: input.organizationId });
  if (!actor) throw notFound();
  const sources = deviceSourcesFor({ ...actor, dataFilters: input.dataFilters ?? {} });
  const plan = await planBundle(sourceNamed(sources, input.index));
  const planned = await shardsOf(plan);
  const shards = await buildMissing(plan, planned, progress);
  const built = planned.filter((shard) => !shard.built).length;
  return {
    revision: plan.revision,
    records: plan.entries.length,
    bytes: builtBytes(shards),
    shards: shards.length,
    built,
  };
}

/** Records may have changed since the plan was made. The answer describes the shards as they really are. */
export async function buildMissing(
  plan: Plan,
  shards: PlannedShard[],
  progress?: (progress: JobProgress) => void,
): Promise<PlannedShard[]> {
  const finished: PlannedShard[] = [];
  for (const shard of shards) {
    finished.push(shard.built ? shard : await storeShard(plan, shard));
    progress?.({ done: finished.length, total: shards.length });
  }
  return finished;
}

export function builtBytes(shards: PlannedShard[]): number {
  return shards.reduce((sum, { built }) => sum + (built?.bytes ?? 0), 0);
}

async function storeShard({ source, layout, buckets }: Plan, { key, entries }: PlannedShard): Promise<PlannedShard> {
  const read = await readRecords(
    source,
    entries.map(({ id }) => id),
  );
  const records = read.filter((record) => shardKeyOf(record, buckets) === key);
  const text = JSON.stringify(await buildShard(layout, key, records));
  const [digest, checksum, data] = await Promise.all([
    shardDigest(layout, key, records),
    checksumOf(text),
    promisify(gzip)(text),
  ]);
  await db.insert(bundleShards).values({ digest, checksum, data }).onConflictDoNothing();
  const held = records.map(({ id, stamp, language }) => ({ id, stamp, language }));
  return { key, digest, entries: held, built: { checksum, bytes: data.length } };
}

function jobKey({ actor, index }: Source): string {
  return `${index.name} ${actor.id} ${actor.organization?.id ?? ""}`;
}
