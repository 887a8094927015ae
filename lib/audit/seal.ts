import { sql } from "drizzle-orm";
import { query, queryOne, transaction } from "@/db/client";
import { array } from "@/db/sql";
import { log } from "@/lib/logging/log";
import { singleton } from "@/lib/process/singleton";
import { lockChain, readChain, sealContent, writeChain } from "./chain";
import { sign } from "./signature";
import { outdateBlocksOf } from "./word-index";

const EVENTS_A_SEAL = 1000;

const warned = singleton("auditSealWarning", () => ({ already: false }));

/**
 * Adds every committed event to the chain, in short transactions. An event is signed from the moment it is written;
 * its seal is what shows, from then on, that it was there.
 */
export async function sealEvents(): Promise<void> {
  const [last] = await query<{ id: string }>(sql`
    SELECT first_id AS id FROM switchboard.audit_unsealed ORDER BY first_id DESC LIMIT 1`);
  if (!last) return;
  while (await transaction(() => addSeal(last.id)));
}

/** Whether there may be more to seal. */
async function addSeal(upTo: string): Promise<boolean> {
  await lockChain();
  const chain = await readChain();
  if (chain.check !== "good") {
    // Sealing on would sign over the damage.
    if (!warned.already) log.error("new audit events cannot be sealed: run `switchboard audit verify` to see why");
    warned.already = true;
    return false;
  }
  const events = await query<{ id: string; signature: string | null }>(sql`
    WITH taken AS (
      DELETE FROM switchboard.audit_unsealed WHERE first_id = ANY(ARRAY(
        SELECT first_id FROM (
          SELECT first_id, sum(cardinality(event_ids)) OVER (ORDER BY first_id) - cardinality(event_ids) AS earlier
          FROM switchboard.audit_unsealed WHERE first_id <= ${upTo} ORDER BY first_id LIMIT ${EVENTS_A_SEAL}) waiting
        WHERE earlier < ${EVENTS_A_SEAL}))
      RETURNING event_ids)
    SELECT listed.id, (SELECT signature FROM switchboard.audit_events e WHERE e.id = listed.id)
    FROM taken, unnest(event_ids) listed(id) WHERE listed.id IS NOT NULL ORDER BY listed.id`);
  if (events.length === 0) return false;

  const { end } = chain.ends;
  const { now } = await queryOne<{ now: string }>(sql`SELECT clock_timestamp() AS now`);
  const seal = { position: end.position + 1, at: now, eventIds: events.map((event) => event.id) };
  const signatures = events.map((event) => event.signature);
  const signature = sign("seal-1", sealContent(end, seal, signatures));
  await query(sql`
    INSERT INTO switchboard.audit_seals (position, at, event_ids, signature)
    VALUES (${seal.position}, ${now}, ${array(seal.eventIds, "bigint")}, ${signature})`);
  await outdateBlocksOf(seal.eventIds);
  await writeChain({ ...chain.ends, end: { position: seal.position, signature } });
  return true;
}
