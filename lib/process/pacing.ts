import { setImmediate } from "node:timers/promises";

const BUSY_MILLISECONDS = 3;
/** For work that runs beside its own transaction's statements, each of which waits for two pauses. */
export const BESIDE_STATEMENTS = 1;

/** For long work on the thread that also answers requests: `if (pace.isDue()) await pace.letOthersRun()`. */
export function pacer(busyMilliseconds = BUSY_MILLISECONDS): { isDue(): boolean; letOthersRun(): Promise<void> } {
  let busySince = performance.now();
  return {
    isDue: () => performance.now() - busySince >= busyMilliseconds,
    async letOthersRun() {
      await setImmediate();
      busySince = performance.now();
    },
  };
}

/** Like `map`, with pauses for other work. */
export async function pacedMap<Item, Result>(
  items: readonly Item[],
  work: (item: Item, position: number) => Result,
): Promise<Result[]> {
  const pace = pacer(BESIDE_STATEMENTS);
  const results: Result[] = [];
  for (const item of items) {
    results.push(work(item, results.length));
    if (pace.isDue()) await pace.letOthersRun();
  }
  return results;
}
