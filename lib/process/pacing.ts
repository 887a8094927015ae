import { setImmediate } from "node:timers/promises";

const BUSY_MILLISECONDS = 3;

/** For long work on the thread that also answers requests: `if (pace.isDue()) await pace.letOthersRun()`. */
export function pacer(): { isDue(): boolean; letOthersRun(): Promise<void> } {
  let busySince = performance.now();
  return {
    isDue: () => performance.now() - busySince >= BUSY_MILLISECONDS,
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
  const pace = pacer();
  const results: Result[] = [];
  for (const item of items) {
    results.push(work(item, results.length));
    if (pace.isDue()) await pace.letOthersRun();
  }
  return results;
}
