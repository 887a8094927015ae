import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, FALSE, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor, findEntityFor } from "@/lib/access/entities";
import { isAdmin } from "@/lib/access/roles";
import { isSubject, type StoredEvent } from "@/lib/audit/event";
import { RECORD_PARTS } from "@/lib/audit/record-event";
import { GROUPED, READ_COLUMNS } from "@/lib/audit/store";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { type Entity, shownFields } from "@/lib/model/entity";
import { normalId } from "@/lib/model/value-sql";
import type { EventFilter } from "./shapes";
import { inScopeSql, queryEvents, seenJoinSql } from "./visibility";
import { matchesSql, tsquery, wordsWanted } from "./word-matches";

/** An event that the actor may see, still whole. Pass it through `presentEvents` before it leaves the server. */
export interface SeenEvent extends Omit<StoredEvent, "terms"> {
  seenEntity: string;
  inScope: boolean;
  userDisplayName: string | null;
  organization: string | null;
}

/** What belongs in a record's history, for whoever may see the record. */
const IN_HISTORY = sql`(e.table_id IS NOT NULL AND e.record_id IS NOT NULL
  AND e.action IN ('create', 'update', 'delete', 'attach', 'detach', 'erase'))`;
const NEWEST_FIRST = sql`ORDER BY e.at DESC, e.id DESC`;
const END_OF_DAY = "23:59:59.999";

/** The newest events that match, after a cursor. */
export async function selectEvents(
  actor: Actor,
  filter: EventFilter,
  cursor: string | undefined,
  limit: number,
): Promise<SeenEvent[]> {
  const where = allOf([conditionsSql(actor, filter), cursor !== undefined && afterCursorSql(cursor)]);
  const seen = seenJoinSql(actor, entitiesInPlay(actor, filter));
  const columns = sql`e.*, seen.entity AS seen_entity`;
  const words = wordsWanted(filter);
  // The events of one record or one import are found sooner without the index of words.
  if (words === undefined || filter.id !== undefined || filter.cause !== undefined) {
    const all = allOf([where, termsSql(filter)]);
    return readSeen(
      actor,
      sql`SELECT ${columns} FROM switchboard.audit_events e ${seen} WHERE ${all} ${NEWEST_FIRST} LIMIT ${limit}`,
    );
  }
  const oldest = filter.from === undefined ? undefined : instantOf(filter.from, "00:00:00");
  const until = filter.to === undefined ? undefined : instantOf(filter.to, END_OF_DAY);
  const matches = await matchesSql(words, where, oldest, cursor === undefined ? until : readCursor(cursor).at);
  // The lateral joins can only loop over the matches, in their order, so the limit takes the newest.
  return readSeen(
    actor,
    sql`
    SELECT ${columns} FROM (${matches}) found,
      LATERAL (SELECT * FROM switchboard.audit_events WHERE id = found.id OFFSET 0) e ${seen}
    LIMIT ${limit}`,
  );
}

/** One event, if the actor may see it in the log or in its record's history. */
export async function selectEvent(actor: Actor, id: string): Promise<SeenEvent | undefined> {
  if (!isSerialId(id)) return undefined;
  const [event] = await readSeen(
    actor,
    sql`
    SELECT e.*, seen.entity AS seen_entity FROM switchboard.audit_events e ${seenJoinSql(actor)}
    WHERE e.id = ${id} AND ${anyOf([inScopeSql(actor), IN_HISTORY])}`,
  );
  return event;
}

export function cursorOf({ at, id }: Pick<StoredEvent, "at" | "id">): string {
  return `${Date.parse(at)}-${id}`;
}

/** The filter's conditions on `e` that need no look at the record, and all but its words. */
export function conditionsSql(actor: Actor, filter: EventFilter): SQL {
  const { id, user, action, concern, cause, from, to, grouped } = filter;
  const entity = filter.entity === undefined ? undefined : findEntityFor(actor, filter.entity);
  const isHistory = entity !== undefined && id !== undefined;
  const subject = allOf([
    sql`e.entity = ${filter.entity}`,
    !isAdmin(actor) || isSubject(filter.entity) ? sql`e.table_id IS NULL` : undefined,
  ]);
  return allOf([
    anyOf([inScopeSql(actor), isHistory && IN_HISTORY]),
    filter.entity !== undefined && (entity ? sql`e.table_id = ${entity.tableId}` : subject),
    id !== undefined && sql`e.record_id = ${(entity && normalId(entity, id)) ?? id}`,
    user !== undefined && sql`lower(e.user_name) = lower(${user})`,
    action !== undefined && sql`e.action = ${action}`,
    concern && sql`e.concern = ${concern}`,
    cause !== undefined && sql`e.cause_id = ${cause}`,
    from !== undefined && sql`e.at >= ${instantOf(from, "00:00:00")}::timestamptz`,
    to !== undefined && sql`e.at <= ${instantOf(to, END_OF_DAY)}::timestamptz`,
    grouped && GROUPED,
  ]);
}

function readSeen(actor: Actor, source: SQL): Promise<SeenEvent[]> {
  return queryEvents(sql`
    SELECT ${READ_COLUMNS}, e.seen_entity AS "seenEntity", ${inScopeSql(actor)} IS TRUE AS "inScope",
      (SELECT display_name FROM switchboard.users WHERE id = e.user_id) AS "userDisplayName",
      (SELECT name FROM switchboard.organizations WHERE id = e.organization_id) AS organization
    FROM (${source}) e ${NEWEST_FIRST}`);
}

/** Undefined for all. A field that an entity hides must not be searchable through it. */
function entitiesInPlay(actor: Actor, { entity, field }: EventFilter): Entity[] | undefined {
  const named = entity === undefined ? undefined : findEntityFor(actor, entity);
  const isPart = field === undefined || RECORD_PARTS.some((part) => part === field);
  if (isPart) return named && [named];
  return (named ? [named] : entitiesFor(actor)).filter((each) => shownFields(each).some(({ name }) => name === field));
}

/** Whether the event `e` has the filter's words. It uses no index. */
export function termsSql(filter: EventFilter): SQL | undefined {
  const words = wordsWanted(filter);
  return words && (words.length > 0 ? sql`e.terms @@ ${tsquery(words)}::tsquery` : FALSE);
}

function afterCursorSql(cursor: string): SQL {
  const { at, id } = readCursor(cursor);
  return sql`(e.at, e.id) < (${at}::timestamptz, ${id}::bigint)`;
}

function readCursor(cursor: string): { at: Date; id: string } {
  const [, time, id] = /^(\d{1,14})-(\d{1,18})$/.exec(cursor) ?? [];
  if (!id) throw new AppError("bad_request", msg("audit.errors.badCursor"));
  return { at: new Date(Number(time)), id };
}

function instantOf(text: string, timeOfDate: string): Date {
  const timed = text.includes("T") ? text : `${text}T${timeOfDate}`;
  return new Date(/(Z|[+-]\d\d:?\d\d)$/.test(timed) ? timed : `${timed}Z`);
}
