import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, FALSE, isSerialId, TRUE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor, findEntityFor } from "@/lib/access/entities";
import { hasRole, isAdmin } from "@/lib/access/roles";
import { isSubject, type StoredEvent } from "@/lib/audit/event";
import { RECORD_PARTS } from "@/lib/audit/record-event";
import { GROUPED, READ_COLUMNS } from "@/lib/audit/store";
import { markSql } from "@/lib/audit/word-index";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { type Entity, shownFields } from "@/lib/model/entity";
import { normalId } from "@/lib/model/value-sql";
import { isOfDeletedSql } from "./record-visibility";
import type { EventFilter } from "./shapes";
import { inScopeSql, organizationsOf, queryEvents, seenJoinSql } from "./visibility";
import { roundsOf, tsquery, wordsWanted } from "./word-matches";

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
/** Not every candidate may be seen. */
const CANDIDATES_AN_EVENT = 2;
const MOST_SCOPE_MARKS = 30;
const END_OF_DAY = "23:59:59.999";

/** The newest events that match, after a cursor. */
export async function selectEvents(
  actor: Actor,
  filter: EventFilter,
  cursor: string | undefined,
  limit: number,
): Promise<SeenEvent[]> {
  const where = allOf([conditionsSql(actor, filter), cursor !== undefined && afterCursorSql(cursor), termsSql(filter)]);
  const seen = seenJoinSql(actor, entitiesInPlay(actor, filter));
  const newestOf = (events: SQL, condition: SQL): Promise<SeenEvent[]> =>
    readSeen(
      actor,
      sql`SELECT e.*, seen.entity AS seen_entity FROM ${events} e ${seen} WHERE ${condition} ${NEWEST_FIRST} LIMIT ${limit}`,
    );
  const words = wordsWanted(filter) ?? [];
  // The events of one record or one import are found sooner without the index of words.
  if (words.length === 0 || filter.id !== undefined || filter.cause !== undefined) {
    return newestOf(sql`switchboard.audit_events`, where);
  }
  const from = filter.from === undefined ? -Infinity : instantOf(filter.from, "00:00:00").getTime();
  const until = filter.to === undefined ? Infinity : instantOf(filter.to, END_OF_DAY).getTime();
  const to = cursor === undefined ? until : readCursor(cursor).at.getTime();
  const search = { words, marks: marksOf(actor, filter), from, to, candidates: limit * CANDIDATES_AN_EVENT };
  let found: SeenEvent[] = [];
  for await (const { events, restBefore } of roundsOf(search)) {
    // Sorted first, so that only as many records are looked at as it takes to fill the page.
    const more = await newestOf(sql`(SELECT * FROM (${events}) e WHERE ${where} ${NEWEST_FIRST} OFFSET 0)`, TRUE);
    found = [...found, ...more].sort(newestFirst).slice(0, limit);
    if (Date.parse(found[limit - 1]?.at ?? "") > restBefore) break;
  }
  return found;
}

export function newestFirst(a: SeenEvent, b: SeenEvent): number {
  return Date.parse(b.at) - Date.parse(a.at) || Number(BigInt(b.id) - BigInt(a.id));
}

/** They only narrow the candidates. What is shown is decided by the conditions. */
function marksOf(actor: Actor, { entity, user, action, concern }: EventFilter): SQL[][] {
  const table = entity === undefined ? undefined : findEntityFor(actor, entity)?.tableId;
  const organizations = organizationsOf(actor);
  const scope = isAdmin(actor) || organizations.length > MOST_SCOPE_MARKS ? undefined : ["", ...organizations];
  return (["concern", "user", "action", "table", "scope"] as const)
    .map((kind) =>
      [{ concern, user, action, table, scope }[kind] ?? []].flat().map((value) => markSql(kind, sql`${value}::text`)),
    )
    .filter((choices) => choices.length > 0);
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

export async function isOfDeletedRecord({ id }: Pick<StoredEvent, "id">): Promise<boolean> {
  const rows = await queryEvents(
    sql`SELECT FROM switchboard.audit_events e WHERE e.id = ${id} AND ${isOfDeletedSql()}`,
  );
  return rows.length > 0;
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
    !hasRole(actor, "manager") && sql`NOT ${isOfDeletedSql()}`,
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
