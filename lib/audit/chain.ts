import { sql } from "drizzle-orm";
import { lockUntilCommit, query, queryOne } from "@/db/client";
import { SetupError } from "@/db/errors";
import { jsonb } from "@/db/sql";
import { sourceOf } from "@/lib/settings/secrets";
import { checkSignature, inKeyOrder, sign, type SignatureCheck } from "./signature";

/** A place in the chain: a seal's position and signature. Position 0 is before the first seal. */
export interface Link {
  position: number;
  signature: string;
}

export interface Seal extends Link {
  at: string;
  eventIds: string[];
}

export interface ChainEnds {
  /** The last seal that retention or a restart removed. */
  start: Link;
  end: Link;
  /** Events up to this one were written before the last restart, and nothing vouches for them. */
  restartedAfter: string;
}

export type ChainState = { check: "good"; ends: ChainEnds } | { check: Exclude<SignatureCheck, "good"> };

export const ORIGIN: Link = { position: 0, signature: "" };

/** Only sealing and upkeep take this lock. Writers of events never do. */
export function lockChain(): Promise<void> {
  return lockUntilCommit("switchboard.audit-chain");
}

export async function readChain(): Promise<ChainState> {
  const { ends, signature, lastSeal } = await queryOne<{
    ends: ChainEnds;
    signature: string | null;
    lastSeal: number;
  }>(sql`
    SELECT c.ends, c.signature, (SELECT coalesce(max(position), 0)::float8 FROM switchboard.audit_seals) AS "lastSeal"
    FROM (SELECT) one LEFT JOIN switchboard.audit_chain c ON c."only"`);
  const check = signature === null ? "good" : checkSignature("chain-1", inKeyOrder(ends), signature);
  if (check !== "good") return { check };
  const known = signature === null ? { start: ORIGIN, end: ORIGIN, restartedAfter: "0" } : ends;
  return lastSeal > known.end.position ? { check: "bad" } : { check, ends: known };
}

/** Whatever a process signs with another key than the log's fails verification from then on. */
export async function assertChainKey(): Promise<void> {
  if ((await readChain()).check !== "other-key") return;
  throw new SetupError(
    `This database's audit log is signed with another key than the one in ${sourceOf("auditKey")}. ` +
      "Set SWITCHBOARD_AUDIT_KEY or SWITCHBOARD_DATA as the portal has them. " +
      'If that key is lost, run "switchboard audit restart".',
  );
}

export async function writeChain(ends: ChainEnds): Promise<void> {
  await query(sql`
    INSERT INTO switchboard.audit_chain (ends, signature) VALUES (${jsonb(ends)}, ${sign("chain-1", inKeyOrder(ends))})
    ON CONFLICT ("only") DO UPDATE SET ends = excluded.ends, signature = excluded.signature`);
}

export function readSeals(after: number, upTo: number, limit: number): Promise<Seal[]> {
  return query(sql`
    SELECT position::float8, at, to_json(event_ids::text[]) AS "eventIds", signature FROM switchboard.audit_seals s
    WHERE s.position > ${after} AND s.position <= ${upTo} ORDER BY s.position LIMIT ${limit}`);
}

/** What a seal signs. `signatures` are its events', in the order of its ids. */
export function sealContent(previous: Link, seal: Omit<Seal, "signature">, signatures: (string | null)[]): unknown[] {
  return [previous.signature, seal.position, seal.at, seal.eventIds, signatures];
}
