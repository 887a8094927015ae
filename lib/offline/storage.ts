import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import { type Copy, DATABASE_NAME } from "./protocol";
import type { StoredShard } from "./segment";

/** Raise it when what is stored changes its shape. Everything is then dropped, and fetched again. */
const VERSION = 1;

export interface Owner {
  profile: DeviceProfile;
  /** When the server last answered this sign-in, in milliseconds. */
  contactAt: number;
}

interface Schema extends DBSchema {
  owner: { key: "owner"; value: Owner };
  copies: { key: string; value: Copy };
  shards: { key: [index: string, shard: string]; value: StoredShard };
}

/** The device's data. Each write is one transaction, so one that is cut off leaves the previous revision as it was. */
export class Storage {
  private constructor(private readonly database: IDBPDatabase<Schema>) {}

  /** `onLost` is called when the database is being deleted. It is not opened again, so nothing can be written back. */
  static async open(onLost: () => void): Promise<Storage> {
    const database = await openDB<Schema>(DATABASE_NAME, VERSION, {
      upgrade(upgraded) {
        for (const name of [...upgraded.objectStoreNames]) upgraded.deleteObjectStore(name);
        for (const name of ["owner", "copies", "shards"] as const) upgraded.createObjectStore(name);
      },
      blocking() {
        database.close();
        onLost();
      },
      terminated: onLost,
    });
    return new Storage(database);
  }

  readOwner(): Promise<Owner | undefined> {
    return this.database.get("owner", "owner");
  }

  async writeOwner(owner: Owner): Promise<void> {
    await this.database.put("owner", owner, "owner");
  }

  readCopies(): Promise<Copy[]> {
    return this.database.getAll("copies");
  }

  readCopy(index: string): Promise<Copy | undefined> {
    return this.database.get("copies", index);
  }

  /** A copy with the shards that belong to it, even while another tab replaces them. */
  async read(index: string): Promise<{ copy: Copy; shards: StoredShard[] } | undefined> {
    const reading = this.database.transaction(["copies", "shards"]);
    const [copy, shards] = await Promise.all([
      reading.objectStore("copies").get(index),
      reading.objectStore("shards").getAll(shardsOf(index)),
    ]);
    return copy && { copy, shards };
  }

  /** With `replacesAll`, the shards that are not among these are deleted. */
  async write(copy: Copy, shards: StoredShard[], replacesAll: boolean): Promise<void> {
    const writing = this.database.transaction(["copies", "shards"], "readwrite");
    const store = writing.objectStore("shards");
    await Promise.all([
      replacesAll && store.delete(shardsOf(copy.index)),
      ...shards.map((shard) => store.put(shard, [copy.index, shard.key])),
      writing.objectStore("copies").put(copy, copy.index),
      writing.done,
    ]);
  }

  async remove(index: string): Promise<void> {
    const writing = this.database.transaction(["copies", "shards"], "readwrite");
    await Promise.all([
      writing.objectStore("shards").delete(shardsOf(index)),
      writing.objectStore("copies").delete(index),
      writing.done,
    ]);
  }
}

/** A list sorts after every text. */
function shardsOf(index: string): IDBKeyRange {
  return IDBKeyRange.bound([index], [index, []]);
}
