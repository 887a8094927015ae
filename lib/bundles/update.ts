import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { type BundleLayout, type BundleUpdate, checksumOf, FORMAT, revisionOf, type Stamp } from "./format";
import type { PlannedShard } from "./plan";
import { readRecords } from "./read-records";
import type { Source } from "./source";

type Entries = PlannedShard["entries"];

export interface PackedUpdate {
  /** What the device holds once it has applied the update. */
  entries: Entries;
  revision: string;
  content: Buffer;
}

export function changedAmong(entries: Entries, held: Stamp[]): Entries {
  const stamps = new Map(held);
  return entries.filter(({ id, stamp }) => stamps.get(id) !== stamp);
}

/** The difference between what a device holds and what it should. A record that the user has lost is only named. */
export async function packUpdate(
  source: Source,
  layout: BundleLayout,
  { wanted, held, whole }: { wanted: Entries; held: Stamp[]; whole: boolean },
): Promise<PackedUpdate> {
  const changed = new Set(changedAmong(wanted, held).map(({ id }) => id));
  const records = changed.size > 0 ? await readRecords(source, [...changed]) : [];
  const entries = [...wanted.filter(({ id }) => !changed.has(id)), ...records];
  const staying = new Set(entries.map(({ id }) => id));
  const removed = held.flatMap(([id]) => (staying.has(id) ? [] : id));
  const update: BundleUpdate = {
    format: FORMAT.update,
    version: FORMAT.version,
    index: source.index.name,
    revision: await revisionOf(layout, entries),
    madeAt: new Date().toISOString(),
    layout,
    checksum: await checksumOf(JSON.stringify([records, removed])),
    whole,
    records,
    removed,
  };
  return { entries, revision: update.revision, content: await promisify(gzip)(JSON.stringify(update)) };
}
