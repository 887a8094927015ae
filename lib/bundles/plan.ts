import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array } from "@/db/sql";
import { readSection } from "@/lib/config/section";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { type BundleLayout, groupByShard, revisionOf } from "./format";
import { offlineSection } from "./offline-section";
import { countRecords, type Entry, readEntries } from "./read-records";
import { layoutOf, type Source } from "./source";

const RECORDS_A_SHARD = 1000;
/** A browser reads the whole file as one text. */
const MOST_MEGABYTES = 200;

/** What an actor's bundle holds at this moment. It is read anew for every request, so it is never out of date. */
export interface Plan {
  source: Source;
  layout: BundleLayout;
  entries: Entry[];
  revision: string;
  buckets: number;
}

export interface PlannedShard {
  key: string;
  digest: string;
  entries: Pick<Entry, "id" | "stamp" | "language">[];
  /** Absent until it is built. */
  built?: { checksum: string; bytes: number };
}

export async function planBundle(source: Source): Promise<Plan> {
  const { maxRecords } = readSection(offlineSection);
  if ((await countRecords(source, maxRecords + 1)) > maxRecords) {
    throw new AppError("too_large", msg("bundles.tooManyRecords", { limit: maxRecords }));
  }
  const entries = await readEntries(source);
  if (textBytes(entries) > MOST_MEGABYTES * 2 ** 20) {
    throw new AppError("too_large", msg("bundles.tooManyBytes", { limit: MOST_MEGABYTES }));
  }
  const layout = layoutOf(source);
  // A power of two, so that the shards stay as they are while the bundle grows a little.
  const buckets = 2 ** Math.ceil(Math.log2(Math.max(1, entries.length / RECORDS_A_SHARD)));
  return { source, layout, entries, revision: await revisionOf(layout, entries), buckets };
}

/** The plan's shards. Those that are built are marked as used, which keeps them from being removed. */
export async function shardsOf({ layout, entries, buckets }: Plan): Promise<PlannedShard[]> {
  const shards: PlannedShard[] = [];
  for (const [key, held] of groupByShard(entries, buckets)) {
    shards.push({ key, entries: held, digest: await shardDigest(layout, key, held) });
  }
  const isWanted = sql`digest = ANY(${array(shards.map(({ digest }) => digest))})`;
  const rows = await query<{ digest: string; checksum: string; bytes: number }>(sql`
    WITH used AS (UPDATE switchboard.bundle_shards SET used_at = now() WHERE ${isWanted} AND used_at < now() - interval '1 hour')
    SELECT digest, checksum, octet_length(data) AS bytes FROM switchboard.bundle_shards WHERE ${isWanted}`);
  const built = new Map(rows.map((row) => [row.digest, row]));
  return shards.map((shard) => ({ ...shard, built: built.get(shard.digest) })).sort((a, b) => (a.key < b.key ? -1 : 1));
}

export async function shardDigest(
  layout: BundleLayout,
  key: string,
  entries: PlannedShard["entries"],
): Promise<string> {
  return `${key}:${await revisionOf(layout, entries)}`;
}

export function textBytes(entries: Entry[]): number {
  return entries.reduce((sum, { bytes }) => sum + bytes, 0);
}
