import { setTimeout as sleep } from "node:timers/promises";
import { startWorker } from "@/lib/jobs/worker";
import { log } from "@/lib/logging/log";
import type { Routine } from "./feature";
import { FEATURES } from "./features";
import { followConfig } from "./open";

/** Starts the job worker and every routine. `stop` waits for the work that is under way. */
export function startBackground(): { stop(): Promise<void> } {
  const stopping = new AbortController();
  const routines = [
    { name: "configuration", everySeconds: 2, run: followConfig },
    ...FEATURES.flatMap((feature) => feature.routines ?? []),
  ];
  const loops = routines.map((routine) => repeat(routine, stopping.signal));
  const worker = startWorker(Object.assign({}, ...FEATURES.map((feature) => feature.jobs)));
  return {
    async stop() {
      stopping.abort();
      await Promise.all([...loops, worker.stop()]);
    },
  };
}

async function repeat({ name, everySeconds, run }: Routine, signal: AbortSignal): Promise<void> {
  let failing = false;
  while (!signal.aborted) {
    try {
      await run();
      failing = false;
    } catch (error) {
      // Once for each outage, not once for each try.
      if (!failing) log.error({ err: error, routine: name }, "a background routine failed");
      failing = true;
    }
    await sleep(everySeconds * 1000, undefined, { signal }).catch(() => undefined);
  }
}
