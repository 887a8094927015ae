import { inTransaction } from "@/db/client";
import { singleton } from "@/lib/process/singleton";

/** Memory that is good until its search ends. It is not zeroed. */
export type Arena = (bytes: number) => Uint8Array;

const SLAB_BYTES = 2 * 1024 * 1024;
const KEPT_SLABS = 32;
/** More would not be quicker on one thread, and each holds its matches while it waits for the database. */
const SEARCHES_AT_ONCE = 6;

const pool = singleton("search.arenas", () => ({
  slabs: [] as ArrayBuffer[],
  running: 0,
  waiting: [] as (() => void)[],
}));

/** Lists of matches run to megabytes. Allocating and collecting them anew took longer than scoring them. */
export async function withArena<T>(work: (arena: Arena) => Promise<T>): Promise<T> {
  // A transaction must not wait for searches that may be waiting for its connection.
  if (pool.running >= SEARCHES_AT_ONCE && !inTransaction()) await new Promise<void>((go) => pool.waiting.push(go));
  else pool.running++;
  const taken: ArrayBuffer[] = [];
  let used = SLAB_BYTES;
  try {
    return await work((bytes) => {
      if (bytes > SLAB_BYTES) return new Uint8Array(bytes);
      if (used + bytes > SLAB_BYTES || taken.length === 0) {
        taken.push(pool.slabs.pop() ?? new ArrayBuffer(SLAB_BYTES));
        used = 0;
      }
      const memory = new Uint8Array(taken.at(-1) as ArrayBuffer, used, bytes);
      used += Math.ceil(bytes / 8) * 8;
      return memory;
    });
  } finally {
    pool.slabs.push(...taken.slice(0, KEPT_SLABS - pool.slabs.length));
    const next = pool.waiting.shift();
    if (next) next();
    else pool.running--;
  }
}
