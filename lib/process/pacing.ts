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
