import {
  type Bundle,
  type BundleRecord,
  type BundleUpdate,
  FORMAT,
  revisionOf,
  type Stamp,
} from "@/lib/bundles/format";
import { FORMAT_VERSION as ANALYZER } from "@/lib/indexing/segments/format";
import { applyUpdate, openCollection } from "./apply-update";
import type { Collection } from "./collection";
import { fetchBundle, fetchCacheUpdate } from "./fetching";
import { type Copy, DATABASE_NAME, DeviceFailure, type WorkerMessage } from "./protocol";
import { type StoredShard, toStored } from "./segment";
import type { Storage } from "./storage";

const CACHE_BUCKETS = 4;

export interface Holding {
  copy: Copy;
  collection: Collection;
  /** Shards that were stored without lookups. The next check stores them with theirs. */
  unsaved?: StoredShard[];
}

/** The device's copies of indexes, in memory and in storage. Searches go on with the old one until a change is stored. */
export class Shelf {
  readonly holdings = new Map<string, Holding>();
  private readonly downloads = new Map<string, AbortController>();
  /** Names an index that has lost records, so that no other tab keeps them in memory. */
  private readonly losses = new BroadcastChannel(`${DATABASE_NAME}:losses`);

  constructor(
    private readonly storage: Storage,
    private readonly tell: (message: WorkerMessage) => void,
  ) {
    this.losses.onmessage = ({ data: index }: MessageEvent<string>) =>
      this.exclusively(index, async () => undefined).catch(() => this.show(index, undefined));
  }

  /** Small copies first, so that they can answer while a large one loads. */
  async load(): Promise<void> {
    const copies = await this.storage.readCopies();
    for (const { index } of copies.sort((a, b) => a.records - b.records)) await this.catchUp(index);
  }

  /** Brings a copy up to date. Where there is none, it fills the cache. */
  sync(index: string, rights: string, wanted: string[]): Promise<void> {
    return this.exclusively(index, async (held) => {
      // Waiting for a build here would hold up the checks of the other indexes.
      if (held?.copy.kind === "bundle") return this.fetchWhole(index, rights, held, { waits: false });
      const stamps = held?.collection.records.map(({ id, stamp }): Stamp => [id, stamp]) ?? [];
      await this.install(await fetchCacheUpdate(index, stamps, wanted), held, { kind: "cache", rights, wanted });
    });
  }

  download(index: string, rights: string): Promise<void> {
    this.tell({ type: "transfer", index, transfer: { step: "building" } });
    return this.exclusively(index, (held) =>
      this.fetchWhole(index, rights, held?.copy.kind === "bundle" ? held : undefined, { waits: true }),
    );
  }

  /** No rights are known for a file, so the server is asked about it at the next chance. */
  adopt(bundle: Bundle): Promise<void> {
    const checkedAt = Math.min(Date.parse(bundle.madeAt) || 0, Date.now());
    return this.exclusively(bundle.index, () =>
      this.install(bundle, undefined, { kind: "bundle", rights: "", checkedAt }),
    );
  }

  /** Adds a record that the user has opened to a cache that lacks it. */
  keep(index: string, record: BundleRecord): Promise<void> {
    return this.exclusively(index, async (held) => {
      if (held?.copy.kind !== "cache" || held.collection.find(record.id)?.stamp === record.stamp) return;
      const { copy } = held;
      const { collection, rebuilt } = await applyUpdate(
        held.collection,
        { ...copy, records: [record], removed: [] },
        copy.buckets,
      );
      const revision = await revisionOf(copy.layout, collection.records);
      const wanted = [...new Set([record.id, ...copy.wanted])];
      await this.put(
        { copy: { ...copy, revision, wanted, records: collection.records.length }, collection },
        rebuilt,
        false,
      );
    });
  }

  /** It also calls off a download. */
  remove(index: string): Promise<void> {
    this.downloads.get(index)?.abort();
    return navigator.locks.request(lockName(index), async () => {
      await this.storage.remove(index);
      this.losses.postMessage(index);
      this.show(index, undefined);
    });
  }

  private async fetchWhole(
    index: string,
    rights: string,
    held: Holding | undefined,
    { waits }: { waits: boolean },
  ): Promise<void> {
    const download = new AbortController();
    this.downloads.set(index, download);
    const receive = (since?: string): ReturnType<typeof fetchBundle> =>
      fetchBundle(index, { since, waits, signal: download.signal }, (transfer) =>
        this.tell({ type: "transfer", index, transfer }),
      );
    try {
      const file = await receive(held?.copy.revision);
      if (file) await this.install(file, held, { kind: "bundle", rights });
      else if (held) {
        const { copy, collection, unsaved = [] } = held;
        await this.put({ copy: { ...copy, rights, checkedAt: Date.now() }, collection }, unsaved, false);
      }
    } catch (error) {
      if (download.signal.aborted) return;
      // An update that does not lead to the promised revision is no use. The whole bundle may still be.
      const file = held && error instanceof DeviceFailure && error.code === "corrupt" ? await receive() : undefined;
      if (!file) throw error;
      await this.install(file, undefined, { kind: "bundle", rights });
    } finally {
      this.tell({ type: "transfer", index });
    }
  }

  private async install(
    file: Bundle | BundleUpdate,
    held: Holding | undefined,
    facts: Pick<Copy, "kind" | "rights"> & Partial<Copy>,
  ): Promise<void> {
    const { index, revision, layout } = file;
    const known = { index, revision, layout, checkedAt: Date.now(), wanted: [], ...facts };
    if (file.format === FORMAT.bundle) {
      const shards = file.shards.map(toStored);
      const collection = openCollection(file, shards);
      const copy = { ...known, buckets: file.buckets, whole: true, records: collection.records.length };
      return this.put({ copy, collection }, shards, true);
    }
    const buckets = held?.copy.buckets ?? CACHE_BUCKETS;
    const { collection, rebuilt } = await applyUpdate(held?.collection, file, buckets);
    if ((await revisionOf(layout, collection.records)) !== revision) throw new DeviceFailure("corrupt");
    await this.put(
      { copy: { ...known, buckets, whole: file.whole, records: collection.records.length }, collection },
      rebuilt,
      !held,
    );
  }

  private async put(holding: Holding, shards: StoredShard[], replacesAll: boolean): Promise<void> {
    await holding.collection.prepare();
    const { index, layout } = holding.copy;
    const before = this.holdings.get(index);
    const misindexed = layout.analyzer !== ANALYZER || (!replacesAll && before?.copy.misindexed);
    const copy = { ...holding.copy, misindexed };
    await this.storage.write(copy, shards, replacesAll);
    const kept = new Set(holding.collection.records.map(({ id }) => id));
    if (before?.collection.records.some(({ id }) => !kept.has(id))) this.losses.postMessage(index);
    this.show(index, { ...holding, copy });
  }

  private show(index: string, holding: Holding | undefined): void {
    if (holding) this.holdings.set(index, holding);
    else this.holdings.delete(index);
    this.tell({ type: "copies", copies: [...this.holdings.values()].map(({ copy }) => copy) });
  }

  /** Tabs share the storage. They take turns on an index, and each begins with what the one before has stored. */
  private exclusively(index: string, work: (held: Holding | undefined) => Promise<void>): Promise<void> {
    return navigator.locks.request(lockName(index), async () => {
      await this.catchUp(index);
      await this.mendIndexing(this.holdings.get(index));
      await work(this.holdings.get(index));
    });
  }

  private async mendIndexing(held: Holding | undefined): Promise<void> {
    if (!held?.copy.misindexed || held.copy.layout.analyzer !== ANALYZER) return;
    const { copy } = held;
    const everything = { ...copy, records: held.collection.records, removed: [] };
    const { collection, rebuilt } = await applyUpdate(undefined, everything, copy.buckets);
    await this.put({ copy, collection }, rebuilt, true);
  }

  private async catchUp(index: string): Promise<void> {
    const [copy, held] = [await this.storage.readCopy(index), this.holdings.get(index)];
    if (copy && copy.revision === held?.copy.revision && copy.buckets === held.copy.buckets)
      return this.show(index, { ...held, copy });
    const stored = await this.storage.read(index);
    if (!stored) return this.show(index, undefined);
    const unsaved = stored.shards.filter(({ lookups }) => !lookups);
    const collection = openCollection(stored.copy, stored.shards);
    await collection.prepare();
    this.show(index, { copy: stored.copy, collection, unsaved });
  }
}

function lockName(index: string): string {
  return `switchboard-offline:${index}`;
}
