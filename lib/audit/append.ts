import { sql } from "drizzle-orm";
import { mayRunLate, query } from "@/db/client";
import { array, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { announce } from "@/lib/events/announce";
import { log } from "@/lib/logging/log";
import type { Entity } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import type { Cause, EntityRecord, RecordChange } from "@/lib/model/record";
import { fillCustomTables } from "./custom-tables";
import { type Author, type Concern, type EventDraft, isSubject } from "./event";
import { maskSecrets } from "./mask";
import { LONGEST_TITLE, recordEvent, recordTitle, scopeOf } from "./record-event";
import { auditSetting } from "./section";
import { startStoringEvents, storeEvents } from "./store";
import { wordsOf } from "./terms";

/** Something other than a record's change, such as a grant, a sign-in or an export. */
export interface NewEvent {
  /** `create`, `update` or `delete` for users, groups, organizations, categories, grants and settings, or its own word. */
  action: string;
  /** What it happened to: an entity's name, or one of `SUBJECTS`. */
  entity?: string;
  id?: string;
  /** The name of that thing as a person knows it. */
  title?: string;
  before?: Record<string, unknown>;
  after?: Record<string, unknown>;
  cause?: Cause;
  /** Those that it concerned until now, and that the directory no longer tells. */
  organizations?: string[];
}

/** What a trigger needs to credit a cascade to the write that set it off. */
export interface WriteOrigin {
  author?: Author;
  cause?: Cause;
}

const RIGHTS_SUBJECTS = ["user", "group", "organization", "grant", "token"];
const CHANGES = ["create", "update", "delete"];
const LONGEST_NAME = 500;

/** Call it in the transaction of the change. */
export async function appendEvent(actor: Actor, event: NewEvent): Promise<void> {
  const author = authorOf(actor);
  const entity = event.entity && !isSubject(event.entity) ? currentModel().entities.get(event.entity) : undefined;
  const {
    title,
    before = null,
    after = null,
  } = maskSecrets({ title: event.title, before: event.before, after: event.after });
  const draft: EventDraft = {
    ...author,
    action: event.action,
    entity: event.entity ?? null,
    tableId: entity?.tableId ?? null,
    recordId: event.id?.slice(0, LONGEST_NAME) ?? null,
    title: title?.slice(0, LONGEST_TITLE) ?? null,
    before,
    after,
    causeKind: event.cause?.kind ?? null,
    causeId: event.cause?.id ?? null,
    scope: scopeOf(author, [...(await organizationsTouched(event, entity)), ...(event.organizations ?? [])]),
    concern: concernOf(event),
    // Of an entity's event, only what all of its readers are shown: not an attached record, nor an import's file name.
    terms: wordsOf([
      author.userName,
      entity ? event.id && [event.id, title, after?.file, before?.file] : [title, after, before],
    ]),
  };
  await storeEvents([draft]);
  if (CHANGES.includes(event.action) && [...RIGHTS_SUBJECTS, "category"].includes(event.entity ?? "")) {
    await announce("rights");
  }
}

/** The write path calls this after it creates or updates rows, and before it deletes them. */
export async function appendRecordEvents(
  actor: Actor,
  entity: Entity,
  changes: RecordChange[],
  cause?: Cause,
): Promise<void> {
  const finish = await startAppendingRecordEvents(actor, entity, changes, cause);
  await finish();
}

/** The same in two steps, between which the connection is free for other statements. */
export async function startAppendingRecordEvents(
  actor: Actor,
  entity: Entity,
  changes: RecordChange[],
  cause?: Cause,
): Promise<() => Promise<void>> {
  const author = authorOf(actor);
  const finishStoring = await startStoringEvents(changes, (change) => recordEvent(author, entity, change, cause));
  return async () => {
    await mayRunLate(finishStoring);
    await fillCustomTables(actor, entity, changes);
    const origin: WriteOrigin = changes[0]?.action === "delete" ? { author, cause } : {};
    // What a site's own trigger did to these rows during the write is in their events already.
    await query(sql`
      WITH covered AS (
        DELETE FROM switchboard.outside_changes
        WHERE origin IS NOT NULL AND writer = pg_current_xact_id()::text AND table_id = ${entity.tableId}
          AND record_id = ANY(${array(changes.flatMap((change) => (change.after ? change.id : [])))}) AND after IS NOT NULL)
      SELECT set_config('switchboard.origin', ${JSON.stringify(origin)}, true)`);
  };
}

/** Records that someone opened a record, if its entity asks for that. A reload within a minute is the same view. */
export async function appendView(
  actor: Actor,
  entity: Entity,
  record: Pick<EntityRecord, "id" | "values">,
): Promise<void> {
  if (!auditSetting(entity, "views")) return;
  const [recent] = await query(sql`
    SELECT FROM switchboard.audit_events WHERE record_id = ${record.id} AND table_id = ${entity.tableId}
      AND at > now() - interval '1 minute' AND action = 'view' AND user_name = ${actor.name} LIMIT 1`);
  if (recent) return;
  await appendEvent(actor, { action: "view", entity: entity.name, id: record.id, title: recordTitle(entity, record) });
}

/** Records a refused operation. Call it outside the failed transaction. It never throws: the refusal must be answered. */
export async function appendRefusal(actor: Actor, operation: string): Promise<void> {
  await appendEvent(actor, { action: "refuse", title: operation }).catch((error: unknown) =>
    log.error({ err: error }, "a refusal could not be audited"),
  );
}

export function authorOf({ id, name, organization, address, channel }: Actor): Author {
  return {
    userId: id,
    userName: name.slice(0, LONGEST_NAME),
    organizationId: organization?.id ?? null,
    address: address ?? null,
    channel,
  };
}

function concernOf({ action, entity = "" }: NewEvent): Concern | null {
  if (action === "sign-in-failed") return "failed-sign-in";
  return CHANGES.includes(action) && RIGHTS_SUBJECTS.includes(entity) ? "rights" : null;
}

/** Beside the actor's own: a manager also sees what others did to their records and their people. */
async function organizationsTouched(
  { entity: subject, id, action, cause }: NewEvent,
  entity?: Entity,
): Promise<string[]> {
  // A grant's id is `category:group`.
  const key = id?.split(":").at(-1) ?? "";
  if (subject === "organization" && isSerialId(key)) return [key];
  const source =
    entity && id
      ? sql`SELECT organization_id FROM switchboard.record_organizations WHERE table_id = ${entity.tableId} AND record_id = ${id}`
      : action === "import" && cause
        ? sql`SELECT unnest(scope) FROM switchboard.audit_events WHERE cause_id = ${cause.id}`
        : isSerialId(key) && PEOPLE.get(subject ?? "")?.(key);
  if (!source) return [];
  const rows = await query<{ id: string }>(sql`SELECT DISTINCT id FROM (${source}) touched(id) ORDER BY id`);
  return rows.map((row) => row.id);
}

/** Where the members of a group, and of those under it, hold positions. */
export async function organizationsOfGroup(id: string): Promise<string[]> {
  const rows = await query<{ id: string }>(sql`SELECT DISTINCT id FROM (${ofGroup(id)}) touched(id) ORDER BY id`);
  return rows.map((row) => row.id);
}

const ofUser = (id: string) => sql`SELECT organization_id FROM switchboard.positions WHERE user_id = ${id}`;

const ofGroup = (id: string) => sql`
  WITH RECURSIVE below AS (
    SELECT ${id}::bigint AS id UNION SELECT g.id FROM below JOIN switchboard.groups g ON g.parent_id = below.id)
  SELECT organization_id FROM below
  JOIN switchboard.memberships ON group_id = below.id JOIN switchboard.positions USING (user_id)`;

/** The organizations of the people whom a change of rights affects, by its subject. */
const PEOPLE = new Map([
  ["user", ofUser],
  ["token", ofUser],
  ["group", ofGroup],
  ["grant", ofGroup],
]);
