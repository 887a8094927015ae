import { sql } from "drizzle-orm";
import { query, queryOne } from "@/db/client";
import { array } from "@/db/sql";
import { type Message, msg } from "@/lib/i18n/message";
import { type ChainEnds, type Link, readChain, readSeals, type Seal, sealContent } from "./chain";
import type { Checkpoint } from "./checkpoint";
import type { StoredEvent } from "./event";
import { sealEvents } from "./seal";
import { checkSignature, witnessOf } from "./signature";
import { checkEvent, readEvents } from "./store";

export interface Problem {
  /**
   * `altered`, `removed` and `inserted` name an event. `broken` is damage to the chain itself, `cut-off` a log that
   * ends before its checkpoint, and `other-key` a signature by a key that this process lacks.
   */
  kind: "altered" | "removed" | "inserted" | "broken" | "cut-off" | "other-key";
  /** The event at fault, or for the chain's own faults the last good one, if there is one. */
  event: string | null;
}

export interface Verdict {
  intact: boolean;
  problem: Problem | null;
  /** How many events were found good. */
  events: number;
  /** The time of the first of them. */
  since: string | null;
  /** Events from before a restart, for which nothing vouches. */
  unverifiable: number;
  /** `expired` when retention or a restart has removed the place that the checkpoint names. */
  checkpoint: "matched" | "expired" | null;
}

export interface VerifyOptions {
  checkpoint?: Checkpoint;
  onProgress?(done: number, total: number): void;
}

/** A seal whose events are all good, or the first thing wrong. */
type Step = { seal: Seal; events: StoredEvent[]; problem?: undefined } | { problem: Problem };

const SEALS_A_READ = 200;
const EVENTS_A_READ = 1000;

/** Checks the whole log, a thousand events at a time and without holding a transaction. */
export async function verifyLog(options: VerifyOptions = {}): Promise<Verdict> {
  await sealEvents();
  const verdict: Verdict = { intact: false, problem: null, events: 0, since: null, unverifiable: 0, checkpoint: null };
  const chain = await readChain();
  if (chain.check !== "good") {
    return { ...verdict, problem: { kind: chain.check === "bad" ? "broken" : "other-key", event: null } };
  }
  const { ends } = chain;
  const { checkpoint, onProgress } = options;
  const isCheckpoint = (link: Link): boolean =>
    link.position === checkpoint?.position && link.signature === checkpoint.seal;
  if (isCheckpoint(ends.start)) verdict.checkpoint = "matched";
  else if (checkpoint && checkpoint.position < ends.start.position) verdict.checkpoint = "expired";

  let lastGood: string | null = null;
  for await (const step of walkChain(ends)) {
    if (step.problem) {
      verdict.problem = step.problem;
      break;
    }
    verdict.events += step.events.length;
    verdict.since ??= step.events[0]?.at ?? null;
    lastGood = step.seal.eventIds.at(-1) ?? lastGood;
    if (isCheckpoint(step.seal)) verdict.checkpoint = "matched";
    onProgress?.(step.seal.position - ends.start.position, ends.end.position - ends.start.position);
  }
  if (verdict.problem) {
    // Retention may have removed old seals meanwhile.
    const now = await readChain();
    if (now.check === "good" && now.ends.start.position > ends.start.position) return verifyLog(options);
  }
  if (!verdict.problem || ["altered", "removed"].includes(verdict.problem.kind)) {
    verdict.problem = (await firstInserted(ends, verdict.problem?.event)) ?? verdict.problem;
  }
  verdict.problem ??= (await firstBadUnsealed()) ?? null;
  if (checkpoint && !verdict.checkpoint) verdict.problem ??= { kind: "cut-off", event: lastGood };
  const { count } = await queryOne<{ count: number }>(sql`
    SELECT count(*)::float8 FROM switchboard.audit_events WHERE id BETWEEN 1 AND ${ends.restartedAfter}`);
  return { ...verdict, unverifiable: count, intact: !verdict.problem };
}

export function describeProblem({ kind, event }: Problem): Message {
  return msg(`audit.problems.${kind}`, { event: event ?? "none" });
}

/** Goes through the chain from its start, and stops at the first problem. */
export async function* walkChain({ start, end }: ChainEnds): AsyncGenerator<Step> {
  let previous: Link = start;
  let lastGood: string | null = null;
  for await (const seals of sealsInRuns(start.position, end.position)) {
    const stored = await readEvents(seals.flatMap((seal) => seal.eventIds));
    const byId = new Map(stored.map((event) => [event.id, event]));
    // The owner can drop the primary key.
    const twin = stored.find((event) => byId.get(event.id) !== event);
    if (twin) return yield { problem: { kind: "inserted", event: twin.id } };
    const vouchesForChain = await witnessTest(stored, start);
    for (const seal of seals) {
      const events = seal.eventIds.map((id) => byId.get(id));
      const problem =
        seal.position === previous.position + 1
          ? (firstBadEvent(seal, events) ?? badSeal(previous, seal, events as StoredEvent[], lastGood))
          : { kind: "broken" as const, event: lastGood };
      if (problem) return yield { problem };
      if (!(events as StoredEvent[]).every(vouchesForChain))
        return yield { problem: { kind: "broken", event: lastGood } };
      yield { seal, events: events as StoredEvent[] };
      previous = seal;
      lastGood = seal.eventIds.at(-1) ?? lastGood;
    }
  }
  if (previous.signature !== end.signature) yield { problem: { kind: "broken", event: lastGood } };
}

async function* sealsInRuns(after: number, upTo: number): AsyncGenerator<Seal[]> {
  for (let seals = await readSeals(after, upTo, SEALS_A_READ); seals.length > 0;) {
    const last = (seals.at(-1) as Seal).position;
    while (seals.length > 0) {
      let size = 0;
      const full = seals.findIndex((seal) => (size += seal.eventIds.length) >= EVENTS_A_READ);
      yield seals.splice(0, full < 0 ? seals.length : full + 1);
    }
    seals = await readSeals(last, upTo, SEALS_A_READ);
  }
}

/** Tells whether the seal that an event saw when it was written is still in its place. */
async function witnessTest(events: StoredEvent[], start: Link): Promise<(event: StoredEvent) => boolean> {
  const witnessed = ({ signature }: StoredEvent): string => signature.split("@")[1] ?? "0";
  const positionOf = (event: StoredEvent): number => Number(/^\d{1,15}/.exec(witnessed(event))?.[0] ?? 0);
  const seals = await query<Link>(sql`
    SELECT position::float8, signature FROM switchboard.audit_seals
    WHERE position = ANY(${array([...new Set(events.map(positionOf))], "bigint")})`);
  const standing = new Set(seals.map(witnessOf));
  return (event) => positionOf(event) <= start.position || standing.has(witnessed(event));
}

function firstBadEvent({ eventIds }: Seal, events: (StoredEvent | undefined)[]): Problem | undefined {
  for (const [at, event] of events.entries()) {
    if (!event) return { kind: "removed", event: eventIds[at] ?? null };
    const check = checkEvent(event);
    if (check !== "good") return { kind: check === "bad" ? "altered" : "other-key", event: event.id };
  }
  return undefined;
}

function badSeal(previous: Link, seal: Seal, events: StoredEvent[], lastGood: string | null): Problem | undefined {
  const signatures = events.map((event) => event.signature);
  const check = checkSignature("seal-1", sealContent(previous, seal, signatures), seal.signature);
  return check === "good" ? undefined : { kind: check === "bad" ? "broken" : "other-key", event: lastGood };
}

/** Those that await their seal are few, unless someone keeps them waiting. */
async function firstBadUnsealed(): Promise<Problem | undefined> {
  for (let after: string | null = null; ;) {
    const waiting: { id: string }[] = await query(sql`
      SELECT id FROM switchboard.audit_unsealed, unnest(event_ids) id WHERE id IS NOT NULL AND (id <= ${after}) IS NOT TRUE
      ORDER BY id LIMIT ${EVENTS_A_READ}`);
    const events = await readEvents(waiting.map(({ id }) => id));
    const bad = events.find((event, at) => checkEvent(event) !== "good" || event.id === events[at - 1]?.id);
    if (bad) return { kind: checkEvent(bad) === "other-key" ? "other-key" : "inserted", event: bad.id };
    if (waiting.length < EVENTS_A_READ) return undefined;
    after = waiting.at(-1)?.id ?? null;
  }
}

/** An event that no seal lists. One statement, so that an event on its way from one list to the other is not missed. */
async function firstInserted(ends: ChainEnds, before: string | null = null): Promise<Problem | undefined> {
  const [stray] = await query<{ id: string | null }>(sql`
    SELECT min(id) AS id FROM (
      SELECT id FROM switchboard.audit_events WHERE id NOT BETWEEN 1 AND ${ends.restartedAfter}) e
    WHERE (id >= ${before}) IS NOT TRUE AND NOT EXISTS (
      SELECT FROM (
        SELECT unnest(event_ids) FROM switchboard.audit_seals WHERE position > ${ends.start.position}
          AND position <= coalesce((SELECT (ends #>> '{end,position}')::bigint FROM switchboard.audit_chain WHERE "only"), 0)
        UNION ALL SELECT unnest(event_ids) FROM switchboard.audit_unsealed) listed(id)
      WHERE listed.id = e.id)`);
  return stray?.id ? { kind: "inserted", event: stray.id } : undefined;
}
