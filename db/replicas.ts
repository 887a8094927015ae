import type { Driver } from "./driver";

/** A host that has lost its power does not refuse connections: it stays silent. */
const PATIENCE_MS = 1000;
const REST_MS = 15_000;

export interface Replica {
  driver: Driver;
  /** It has failed lately, and is not asked before this time. */
  restsUntil: number;
}

export function pickReplica(replicas: Replica[]): Replica | undefined {
  const ready = replicas.filter(({ restsUntil }) => restsUntil <= Date.now());
  return ready[Math.floor(Math.random() * ready.length)];
}

/** Whether it has replayed the primary's log up to `position`. It never throws. */
export async function hasReplayed(replica: Replica, position: string): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const rows = await Promise.race([
    replica.driver
      .run("SELECT WHERE pg_last_wal_replay_lsn() >= $1::pg_lsn", [position], "arrays")
      .catch(() => undefined),
    new Promise<undefined>((giveUp) => (timer = setTimeout(() => giveUp(undefined), PATIENCE_MS))),
  ]);
  clearTimeout(timer);
  if (!rows) replica.restsUntil = Date.now() + REST_MS;
  return rows?.length === 1;
}
