import { buildShard } from "@/lib/bundles/build-shard";
import { type Bundle, type BundleUpdate, groupByShard, shardKeyOf } from "@/lib/bundles/format";
import { Collection } from "./collection";
import { Segment, type StoredShard, toStored } from "./segment";

export function openCollection({ index, layout }: Pick<Bundle, "index" | "layout">, shards: StoredShard[]): Collection {
  return new Collection(
    index,
    layout,
    shards.map((shard) => new Segment(shard, layout)),
  );
}

/** Each shard that the update touches is indexed anew, so that a removed record leaves not even a word behind. */
export async function applyUpdate(
  before: Collection | undefined,
  { index, layout, records, removed }: Pick<BundleUpdate, "index" | "layout" | "records" | "removed">,
  buckets: number,
): Promise<{ collection: Collection; rebuilt: StoredShard[] }> {
  const sameLayout = JSON.stringify(before?.layout) === JSON.stringify(layout);
  if (before && sameLayout && records.length + removed.length === 0) return { collection: before, rebuilt: [] };

  const leaving = new Set([...removed, ...records.map(({ id }) => id)]);
  const arriving = groupByShard(records, buckets);
  const isTouched = ({ shard }: Segment): boolean =>
    !sameLayout || arriving.has(shard.key) || shard.records.some(({ id }) => leaving.has(id));
  const touched = before?.segments.filter(isTouched) ?? [];
  const staying = touched.flatMap(({ shard }) => shard.records.filter(({ id }) => !leaving.has(id)));
  const groups = groupByShard([...staying, ...records], buckets);

  const rebuilt: StoredShard[] = [];
  for (const key of new Set([
    ...touched.map(({ shard }) => shard.key),
    ...records.map((record) => shardKeyOf(record, buckets)),
  ])) {
    rebuilt.push(toStored(await buildShard(layout, key, groups.get(key) ?? [])));
  }
  const untouched = before?.segments.filter((segment) => !touched.includes(segment)) ?? [];
  const segments = [...untouched, ...rebuilt.map((shard) => new Segment(shard, layout))];
  return {
    collection: new Collection(
      index,
      layout,
      segments.sort((a, b) => (a.shard.key < b.shard.key ? -1 : 1)),
    ),
    rebuilt,
  };
}
