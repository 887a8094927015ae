import { sql } from "drizzle-orm";
import { query, queryOne, transaction } from "@/db/client";
import { array } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { readSection } from "@/lib/config/section";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { appendEvent } from "./append";
import { lockChain, ORIGIN, readChain, type Seal, writeChain } from "./chain";
import { sealEvents } from "./seal";
import { auditSection } from "./section";
import { allowUpkeep } from "./store";
import { describeProblem, walkChain } from "./verify";
import { outdateAllBlocks, outdateBlocksOf, renewOutdatedBlocks } from "./word-index";

const EVENTS_A_STEP = 1000;
const DAY_MS = 86_400_000;

/** Removes what is older than the configuration's `retentionDays`, if it sets any. Answers how many events. */
export async function applyRetention(actor: Actor): Promise<number> {
  const { retentionDays } = readSection(auditSection);
  return retentionDays ? removeEventsBefore(actor, new Date(Date.now() - retentionDays * DAY_MS)) : 0;
}

/** Removes the events that were sealed before a moment, and moves the chain's start past them. Answers how many. */
export async function removeEventsBefore(actor: Actor, moment: Date): Promise<number> {
  requireRole(actor, "admin");
  let removed = 0;
  try {
    for (let count = -1; count !== 0; removed += count) count = await transaction(() => removeOldest(moment));
  } finally {
    const after = { count: removed, before: moment.toISOString() };
    if (removed > 0) await appendEvent(actor, { action: "retention", entity: "audit", after });
  }
  await renewOutdatedBlocks();
  return removed;
}

/** After damage or the loss of the key: earlier events stay readable but unverifiable, and a new chain begins. */
export async function restartChain(actor: Actor, reason: string): Promise<void> {
  requireRole(actor, "admin");
  await transaction(async () => {
    await lockChain();
    await allowUpkeep();
    // Waits for open writes, so that every event is clearly before or after the restart.
    await query(sql`LOCK switchboard.audit_unsealed IN EXCLUSIVE MODE`);
    await outdateAllBlocks();
    const { position, lastEvent } = await queryOne<{ position: number; lastEvent: string }>(sql`
      WITH seals AS (DELETE FROM switchboard.audit_seals RETURNING position),
        unsealed AS (DELETE FROM switchboard.audit_unsealed)
      SELECT (SELECT coalesce(max(position), 0)::float8 FROM seals) AS position, setval('switchboard.audit_events_id_seq',
        greatest(nextval('switchboard.audit_events_id_seq'), (SELECT max(id) FROM switchboard.audit_events))) AS "lastEvent"`);
    const start = { ...ORIGIN, position: position + 1 };
    await writeChain({ start, end: start, restartedAfter: lastEvent });
    await appendEvent(actor, { action: "restart", entity: "audit", after: { reason } });
  });
  await sealEvents();
}

async function removeOldest(moment: Date): Promise<number> {
  await lockChain();
  const chain = await readChain();
  if (chain.check !== "good") throw new AppError("conflict", msg("audit.errors.chainBroken"));
  await allowUpkeep();
  const unvouched = await query<{ id: string }>(sql`
    DELETE FROM switchboard.audit_events WHERE id = ANY(ARRAY(
      SELECT id FROM switchboard.audit_events WHERE id BETWEEN 1 AND ${chain.ends.restartedAfter} AND at < ${moment}
      LIMIT ${EVENTS_A_STEP})) RETURNING id`);
  await outdateBlocksOf(unvouched.map(({ id }) => id));
  if (unvouched.length > 0) return unvouched.length;

  const ids: string[] = [];
  let last: Seal | undefined;
  // Checked first, so that removing old events never removes the trace of tampering with them.
  for await (const step of walkChain(chain.ends)) {
    if (step.problem && !last) throw new AppError("conflict", describeProblem(step.problem));
    if (step.problem || new Date(step.seal.at) >= moment) break;
    last = step.seal;
    if (ids.push(...last.eventIds) >= EVENTS_A_STEP) break;
  }
  if (!last) return 0;
  await query(sql`DELETE FROM switchboard.audit_events WHERE id = ANY(${array(ids, "bigint")})`);
  await outdateBlocksOf(ids);
  await query(sql`DELETE FROM switchboard.audit_seals WHERE position <= ${last.position}`);
  await writeChain({ ...chain.ends, start: { position: last.position, signature: last.signature } });
  return ids.length;
}
