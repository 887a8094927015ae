import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { isEmbedded, query, runScript } from "@/db/client";
import { startWorker } from "@/lib/jobs/worker";
import { log } from "@/lib/logging/log";
import type { Routine } from "./feature";
import { FEATURES } from "./features";
import { followConfig } from "./open";

/** Starts the job worker and every routine. `stop` waits for the work that is under way. */
export function startBackground(): { stop(): Promise<void> } {
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const routines = [
    { name: "configuration", everySeconds: 2, run: followConfig },
    { name: "vacuum", everySeconds: 600, run: vacuumEmbedded },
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

/** The embedded database has no autovacuum. Table by table, so that requests get their turn in between. */
async function vacuumEmbedded(): Promise<void> {
  if (!isEmbedded()) return;
  const tables = await query<{ name: string }>(sql`
    SELECT oid::regclass::text AS name FROM pg_class
    WHERE relkind = 'r' AND relnamespace::regnamespace::text !~ '^(pg_|information_schema$)'
      AND relname <> 'spatial_ref_sys' AND pg_relation_size(oid) > 0`);
  for (const { name } of tables) await runScript(`VACUUM (ANALYZE) ${name}`);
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
