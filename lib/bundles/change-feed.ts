import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor } from "@/lib/access/entities";
import { loadActor } from "@/lib/access/load-actor";
import { allowed } from "@/lib/access/predicate";
import { actorOfSession } from "@/lib/auth/sessions";
import { isTokenValid } from "@/lib/auth/tokens";
import { currentConfig } from "@/lib/config/current";
import { readSection } from "@/lib/config/section";
import { type Announcement, subscribe } from "@/lib/events/subscribe";
import type { Entity } from "@/lib/model/entity";
import { tableIdOf } from "@/lib/model/tables";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import { releaseMark, rightsMark } from "./fingerprints";
import { offlineSection } from "./offline-section";
import type { PortalEvent } from "./profile-types";

/** How often a quiet stream shows that it is alive and checks the sign-in. */
const PING_MS = 20_000;
/** A busy portal costs each stream a few queries in this time, however much changes. */
const GATHER_MS = 750;
/** The client then connects again, is authenticated again, and checks what it holds. */
const LIFETIME_MS = 10 * 60_000;

/** What one open page should hear, until `signal` aborts. It names only records that the user may see at that moment. */
export async function* changeFeed(first: Actor, signal: AbortSignal): AsyncGenerator<PortalEvent> {
  const waiting: Announcement[] = [];
  const bell = new EventEmitter();
  const unsubscribe = await subscribe((announcements) => {
    waiting.push(
      ...announcements.filter(({ topic }) => topic === "records" || topic === "rights" || topic === "config"),
    );
    if (waiting.length > 0) bell.emit("ring");
  });
  const ring = (): boolean => bell.emit("ring");
  const pings = setInterval(ring, PING_MS).unref();
  signal.addEventListener("abort", ring);
  try {
    let [rights, config] = [rightsMark(first), currentConfig()];
    yield { type: "ready", rights, release: releaseMark(), idleMinutes: readSection(offlineSection).idleMinutes };
    for (const end = Date.now() + LIFETIME_MS; !signal.aborted && Date.now() < end;) {
      const actor = await currentRights(first);
      if (!actor) return yield { type: "ended" };
      if (rightsMark(actor) !== rights) yield { type: "rights", rights: (rights = rightsMark(actor)) };
      if (currentConfig() !== config) yield { type: "config" };
      config = currentConfig();
      const events = await recordEvents(actor, waiting.splice(0));
      yield* events.length > 0 ? events : [{ type: "ping" } as const];
      if (events.length > 0) await sleep(GATHER_MS);
      if (waiting.length === 0 && !signal.aborted) await once(bell, "ring");
    }
  } finally {
    clearInterval(pings);
    unsubscribe();
  }
}

async function currentRights({
  id,
  sessionId,
  tokenId,
  channel,
  address,
  organization,
}: Actor): Promise<Actor | undefined> {
  if (sessionId) return actorOfSession(sessionId, { address });
  if (tokenId && !(await isTokenValid(tokenId))) return undefined;
  return loadActor(id ?? "", { channel, address, organizationId: organization?.id });
}

async function recordEvents(actor: Actor, announcements: Announcement[]): Promise<PortalEvent[]> {
  const entities = announcements.length > 0 ? entitiesFor(actor) : [];
  const about = (tableId: string): Announcement[] =>
    announcements.filter(({ topic, subject }) => topic === "records" && subject === tableId);
  const events: PortalEvent[] = [];
  for (const entity of entities) {
    const own = about(entity.tableId);
    const indirectly = decidingTables(entity, entities).some((tableId) => about(tableId).length > 0);
    if (own.length === 0 && !indirectly) continue;
    const named = [...new Set(own.flatMap(({ ids }) => ids ?? []))];
    const ids = own.some((one) => one.ids === null) ? null : await visibleAmong(actor, entity, named);
    events.push({ type: "records", entity: entity.name, ids, others: indirectly || ids?.length !== named.length });
  }
  return events;
}

/** The tables with whose rows an entity's records may come or go: the joined ones, and those of its ancestors. */
function decidingTables(entity: Entity, entities: Entity[]): string[] {
  const parent = entity.visibility.parent && entities.find(({ name }) => name === entity.parent?.entity);
  const others = entities.filter((other) => other !== parent);
  return [
    ...entity.rows.joins.map(({ table }) => tableIdOf(table)),
    ...(parent ? [parent.tableId, ...decidingTables(parent, others)] : []),
  ];
}

async function visibleAmong(actor: Actor, entity: Entity, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const rows = await query<{ id: string }>(sql`
    SELECT DISTINCT ${idSql(entity)} AS id FROM ${tableSql(entity.table)} r
    WHERE ${hasIdSql(entity, ids)} AND ${allowed(actor, entity, "read")}`);
  return rows.map(({ id }) => id);
}
