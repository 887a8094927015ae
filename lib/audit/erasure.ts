import { randomBytes } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { type SQL, sql } from "drizzle-orm";
import { query, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { AppError } from "@/lib/errors/app-error";
import type { Entity } from "@/lib/model/entity";
import { entitiesOn } from "@/lib/model/model";
import { appendEvent } from "./append";
import { readChain } from "./chain";
import { isRecordChange, type Snapshot, type StoredEvent } from "./event";
import { rowOf, selectRowsSql } from "./event-rows";
import { sign, signedContent } from "./signature";
import { allowUpkeep, checkEvent, EVENT_COLUMNS } from "./store";
import { wordsOf } from "./terms";
import { describeProblem } from "./verify";
import { outdateBlocksOf, renewOutdatedBlocks } from "./word-index";

const EVENTS_A_STEP = 500;

/**
 * Takes a user out of the log: their name becomes a pseudonym, in fields of records too, and their addresses and the
 * details of their account go. What they did stays. Answers how many events changed.
 */
export async function eraseUser(actor: Actor, name: string): Promise<number> {
  requireRole(actor, "admin");
  const { ids, names } = await identitiesOf(name);
  const pseudonym = `(erased ${randomBytes(4).toString("hex")})`;
  const isName = (text: unknown): boolean => typeof text === "string" && names.includes(text.toLowerCase());
  const nameWords = wordsOf(names);
  const mentions = names.map((each) => sql`strpos(lower(concat(e.before, e.after)), ${JSON.stringify(each)}) > 0`);
  const isTheirs = sql`(e.user_id::text IN ${ids} OR lower(e.user_name) IN ${names} OR lower(e.title) IN ${names}
    OR (e.table_id IS NULL AND e.entity IN ('user', 'token') AND e.record_id IN ${ids}) OR ${sql.join(mentions, sql` OR `)})`;
  // A role or a listed choice that is spelt like the name is not the person.
  const rename = <T>(value: T, spared: string[]): T => {
    if (typeof value !== "object" || value === null) return isName(value) ? (pseudonym as T) : value;
    if (Array.isArray(value)) return value.map((item) => rename(item, spared)) as T;
    const entries = Object.entries(value).map(([key, inner]) => [
      key,
      spared.includes(key) ? inner : rename(inner, spared),
    ]);
    return Object.fromEntries(entries) as T;
  };

  const count = await rewriteEvents(isTheirs, (event) => {
    const byThem = ids.includes(event.userId ?? "-") || isName(event.userName);
    const onAccount = event.tableId === null && ["user", "token"].includes(event.entity ?? "");
    const aboutThem = onAccount && (ids.includes(event.recordId ?? "-") || isName(event.title));
    const contents = { title: event.title, before: event.before, after: event.after };
    const renamed = aboutThem ? { title: pseudonym, before: null, after: null } : rename(contents, choicesIn(event));
    if (!byThem && isDeepStrictEqual(renamed, contents)) return undefined;
    return {
      ...renamed,
      ...(byThem && { userId: null, userName: pseudonym, address: null }),
      terms: aboutThem ? [] : event.terms.filter((term) => !nameWords.includes(term)),
    };
  });
  const eraser = isName(actor.name) ? { ...actor, id: null, name: pseudonym, address: undefined } : actor;
  if (count > 0) await appendEvent(eraser, { action: "erase", entity: "audit", title: pseudonym, after: { count } });
  return count;
}

/** Takes a record's contents, such as a caller's name and number, out of its events. Who did what, and when, stays. */
export async function eraseRecord(actor: Actor, entity: Entity, id: string): Promise<number> {
  requireRole(actor, "admin");
  const kept = entitiesOn(entity.tableId).flatMap(({ visibility, parent }) => [visibility.owner, parent?.field]);
  // What decides who may see the record stays too.
  const emptied = (side: Snapshot | null): Snapshot | null => {
    if (!side) return null;
    const { values = {}, geometry, otherColumns, ...links } = side;
    return { ...links, values: Object.fromEntries(Object.entries(values).filter(([name]) => kept.includes(name))) };
  };
  const count = await rewriteEvents(sql`e.table_id = ${entity.tableId} AND e.record_id = ${id}`, (event) => ({
    title: null,
    before: isRecordChange(event) ? emptied(event.before) : null,
    after: isRecordChange(event) ? emptied(event.after) : null,
    terms: wordsOf([id]),
  }));
  if (count > 0) await appendEvent(actor, { action: "erase", entity: entity.name, id, after: { count } });
  return count;
}

/** The ids and names, in lower case, that a user has had. Neither list is empty, so that both fit `IN`. */
async function identitiesOf(name: string): Promise<{ ids: string[]; names: string[] }> {
  const rows = await query<{ id: string; name: string }>(sql`
    WITH ids AS (
      SELECT id FROM switchboard.users WHERE lower(name) = lower(${name})
      UNION SELECT user_id FROM switchboard.audit_events WHERE lower(user_name) = lower(${name}) AND user_id IS NOT NULL)
    SELECT id::text, name FROM switchboard.users JOIN ids USING (id)
    UNION SELECT id::text, display_name FROM switchboard.users JOIN ids USING (id) WHERE display_name <> ''
    UNION SELECT record_id, before ->> 'displayName' FROM switchboard.audit_events
      WHERE record_id IN (SELECT id::text FROM ids) AND entity = 'user' AND table_id IS NULL AND before ->> 'displayName' <> ''
    UNION SELECT user_id::text, user_name FROM switchboard.audit_events WHERE user_id IN (SELECT id FROM ids)`);
  return {
    ids: ["", ...new Set(rows.map((row) => row.id))],
    names: [...new Set([name, ...rows.map((row) => row.name)].map((each) => each.toLowerCase()))],
  };
}

function choicesIn({ tableId }: StoredEvent): string[] {
  if (tableId === null) return ["roles"];
  return entitiesOn(tableId).flatMap(({ fields }) =>
    fields.filter((field) => field.options).map((field) => field.name),
  );
}

async function rewriteEvents(
  where: SQL,
  rewrite: (event: StoredEvent) => Partial<StoredEvent> | undefined,
): Promise<number> {
  let count = 0;
  for (let after = "0"; ;) {
    const events = await transaction(async () => {
      const found = await query<StoredEvent>(sql`
        SELECT ${EVENT_COLUMNS} FROM switchboard.audit_events e WHERE e.id > ${after} AND ${where}
        ORDER BY e.id LIMIT ${EVENTS_A_STEP} FOR UPDATE`);
      const rewritten = await Promise.all(
        found.flatMap((event) => {
          const changes = rewrite(event);
          return changes ? resigned(event, changes) : [];
        }),
      );
      count += rewritten.length;
      await allowUpkeep();
      await query(sql`
        UPDATE switchboard.audit_events e SET user_id = given.user_id, user_name = given.user_name,
          address = given.address, title = given.title, before = given.before, after = given.after, terms = given.terms,
          erasure = given.erasure
        FROM (${selectRowsSql(rewritten.map(rowOf))}) given WHERE e.id = given.id`);
      await outdateBlocksOf(rewritten.map(({ id }) => id));
      return found;
    });
    if (events.length < EVENTS_A_STEP) break;
    after = (events.at(-1) as StoredEvent).id;
  }
  await renewOutdatedBlocks();
  return count;
}

/** Refuses to sign over an event that was tampered with, unless it is from before a restart and vouched for by nothing. */
async function resigned(event: StoredEvent, changes: Partial<StoredEvent>): Promise<StoredEvent> {
  const terms = [...new Set(changes.terms)];
  const erased = { ...event, ...changes, terms };
  const check = checkEvent(event);
  if (check === "good") return { ...erased, erasure: sign("erasure-1", [event.signature, signedContent(erased)]) };
  const chain = await readChain();
  if (chain.check === "good" && BigInt(event.id) <= BigInt(chain.ends.restartedAfter))
    return { ...erased, erasure: "" };
  throw new AppError("conflict", describeProblem({ kind: check === "bad" ? "altered" : "other-key", event: event.id }));
}
