import { pipeline, Readable } from "node:stream";
import { promisify } from "node:util";
import { createGzip, gunzip } from "node:zlib";
import { sql } from "drizzle-orm";
import { queryOne } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { isFinished, type JobProgress } from "@/lib/jobs/job";
import { buildMissing, builtBytes, latestBuild, requestBuild } from "./build";
import { type Bundle, checksumOf, FORMAT, revisionOf } from "./format";
import { recordHandout, stampsHandedOut, wasHandedOut } from "./handouts";
import { type Plan, planBundle, type PlannedShard, shardsOf, textBytes } from "./plan";
import { deviceSourcesFor, sourceNamed } from "./source";
import { changedAmong, packUpdate } from "./update";

/** So little is built while the request waits, or a busy table would always be one edit ahead of its job. */
const BUILT_AT_ONCE = { bytes: 1_000_000, share: 0.1 };
/** Beyond this, taking built shards is quicker for a device than indexing the changes itself. */
const UPDATED_AT_MOST = { records: 2000, share: 0.3 };
const PAUSE_AFTER_FAILURE_MS = 30_000;

export interface Held {
  /** Revisions that the caller has, as from `If-None-Match`. */
  revisions?: string[];
  /** The revision from which the caller can apply an update. */
  since?: string;
}

export type Download =
  | { state: "unchanged"; revision: string }
  | { state: "building"; progress: JobProgress | null }
  | { state: "ready"; revision: string; bytes: number; content: Readable | Buffer };

/** The actor's bundle of an index as it is now, or only what has changed in it. */
export async function downloadBundle(
  actor: Actor,
  name: string,
  { revisions = [], since }: Held = {},
): Promise<Download> {
  const source = sourceNamed(deviceSourcesFor(actor), name);
  const job = await latestBuild(source);
  if (job && !isFinished(job)) return { state: "building", progress: job.progress };

  const plan = await planBundle(source);
  const { revision, entries } = plan;
  if (revision === since || revisions.includes(revision)) {
    if (!(await wasHandedOut(source, revision)))
      await recordHandout(source, { kind: "file", revision, entries, bytes: 0 });
    return { state: "unchanged", revision };
  }
  const update = since === undefined ? undefined : await updateSince(plan, since);
  if (update) return update;

  const shards = await shardsOf(plan);
  if (isNearlyBuilt(plan, shards)) return wholeBundle(plan, await buildMissing(plan, shards));
  if (job?.status === "failed" && Date.now() - Date.parse(job.finishedAt ?? "") < PAUSE_AFTER_FAILURE_MS) {
    throw new AppError("unavailable", msg("bundles.buildFailed", { reason: job.error ?? "" }));
  }
  return { state: "building", progress: (await requestBuild(source)).progress };
}

async function updateSince({ source, layout, entries }: Plan, since: string): Promise<Download | undefined> {
  const held = await stampsHandedOut(source, since);
  const most = Math.max(UPDATED_AT_MOST.records, UPDATED_AT_MOST.share * entries.length);
  if (!held || changedAmong(entries, held).length > most) return undefined;
  const { content, ...result } = await packUpdate(source, layout, { wanted: entries, held, whole: true });
  await recordHandout(source, { ...result, kind: "update", bytes: content.length });
  return { state: "ready", revision: result.revision, bytes: content.length, content };
}

function isNearlyBuilt({ entries }: Plan, shards: PlannedShard[]): boolean {
  const missing = shards.reduce((sum, shard) => sum + (shard.built ? 0 : shard.entries.length), 0);
  const share = missing / Math.max(1, entries.length);
  return share <= BUILT_AT_ONCE.share || share * textBytes(entries) <= BUILT_AT_ONCE.bytes;
}

async function wholeBundle({ source, layout, buckets }: Plan, shards: PlannedShard[]): Promise<Download> {
  const entries = shards.flatMap((shard) => shard.entries);
  const head: Omit<Bundle, "shards"> = {
    format: FORMAT.bundle,
    version: FORMAT.version,
    index: source.index.name,
    revision: await revisionOf(layout, entries),
    madeAt: new Date().toISOString(),
    layout,
    checksum: await checksumOf(shards.map(({ built }) => built?.checksum).join("")),
    buckets,
  };
  const bytes = builtBytes(shards);
  await recordHandout(source, { kind: "whole", revision: head.revision, entries, bytes });
  // Browsers read only the first member of a gzip file, so the stored shards cannot just be strung together.
  // A failure reaches the reader through the last stream.
  const content = pipeline(Readable.from(bundleText(head, shards)), createGzip(), () => undefined);
  return { state: "ready", revision: head.revision, bytes, content };
}

async function* bundleText(head: Omit<Bundle, "shards">, shards: PlannedShard[]): AsyncGenerator<Buffer> {
  yield Buffer.from(`${JSON.stringify(head).slice(0, -1)},"shards":[`);
  for (const [at, { digest }] of shards.entries()) {
    const { data } = await queryOne<{ data: Uint8Array }>(
      sql`SELECT data FROM switchboard.bundle_shards WHERE digest = ${digest}`,
    );
    yield Buffer.from(at === 0 ? "\n" : ",\n");
    yield await promisify(gunzip)(data);
  }
  yield Buffer.from("\n]}\n");
}
