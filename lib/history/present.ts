import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor, readableCategories } from "@/lib/access/entities";
import { isAdmin } from "@/lib/access/roles";
import { isRecordChange, type Snapshot } from "@/lib/audit/event";
import { valuesOf } from "@/lib/fields/field";
import { type Entity, shownFields } from "@/lib/model/entity";
import { titlesOf } from "@/lib/options/labels";
import type { SeenEvent } from "./select";
import { sentenceOf } from "./sentence";
import type { AuditEvent } from "./types";
import { shareGeometry, writerOf } from "./writer";

const ATTACHING = ["attach", "detach"];

/** Events as the actor may have them: without hidden fields, or categories and attached records that they cannot see. */
export async function presentEvents(actor: Actor, events: SeenEvent[], brief = false): Promise<AuditEvent[]> {
  const fullNames = await fullNamesIn(events.filter(isAboutUsersRights));
  const presented: AuditEvent[] = [];
  for (const event of events) {
    const shown = present(actor, ATTACHING.includes(event.action) ? await withAttachedName(actor, event) : event);
    const fullName = isAboutUsersRights(event) && fullNames.get(event.recordId ?? "");
    const told = fullName && fullName !== shown.title ? { ...shown, title: `${fullName} (${shown.title})` } : shown;
    presented.push(Object.assign(shown, { sentence: sentenceOf(told, entityOf(actor, event), actor.locale, brief) }));
  }
  return presented;
}

/** The entity through which the actor sees an event. Absent when it is about something else, or left the configuration. */
export function entityOf(actor: Actor, event: SeenEvent): Entity | undefined {
  const entity = findEntityFor(actor, event.seenEntity);
  return entity?.tableId === event.tableId ? entity : undefined;
}

function present(actor: Actor, event: SeenEvent): Omit<AuditEvent, "sentence"> {
  const entity = entityOf(actor, event);
  // An import or export by someone elsewhere may have touched records that this reader cannot see.
  const isForeign =
    entity &&
    event.recordId === null &&
    !isAdmin(actor) &&
    !actor.organizationTree.includes(event.organizationId ?? "");
  const side = (stored: SeenEvent["before"]): AuditEvent["before"] => {
    if (isForeign || !stored) return null;
    if (!isRecordChange(event)) return stored;
    const { otherColumns, ...snapshot } = stored;
    return entity ? shownSnapshot(actor, entity, event, snapshot) : snapshot;
  };
  return {
    event: event.id,
    at: event.at,
    user: event.userName,
    userDisplayName: event.userDisplayName || event.userName,
    organization: event.organization,
    address: event.inScope ? event.address : null,
    channel: event.channel,
    action: event.action,
    entity: event.seenEntity || null,
    id: event.recordId,
    title: isForeign ? null : entity && !showsTitle(entity, event) ? event.recordId : event.title,
    before: side(event.before),
    after: side(event.after),
    cause: event.causeKind && event.causeId ? { kind: event.causeKind, id: event.causeId } : null,
    concern: event.concern,
    erased: event.erasure !== null,
  };
}

function isAboutUsersRights({ tableId, entity, concern, erasure }: SeenEvent): boolean {
  return tableId === null && entity === "user" && concern === "rights" && erasure === null;
}

/** The log knows an account by its sign-in name, and a manager knows the person. */
async function fullNamesIn(events: SeenEvent[]): Promise<Map<string, string | null>> {
  const ids = events.map(({ recordId }) => recordId ?? "").filter(isSerialId);
  if (ids.length === 0) return new Map();
  const users = await query<{ id: string; name: string | null }>(sql`
    SELECT id, display_name AS name FROM switchboard.users WHERE id = ANY(${array(ids, "bigint")})`);
  return new Map(users.map(({ id, name }) => [id, name]));
}

function shownSnapshot(actor: Actor, entity: Entity, event: SeenEvent, snapshot: Snapshot): Snapshot {
  const { values = {}, categories, ...rest } = snapshot;
  const showsGeometry = entity.geometry && shareGeometry(entity, writerOf(event, entity));
  return {
    values: valuesOf(shownFields(entity), ({ name }) => (Object.hasOwn(values, name) ? values[name] : undefined)),
    ...rest,
    ...(!showsGeometry && "geometry" in rest && { geometry: null }),
    ...(categories && { categories: readableCategories(actor, categories) }),
  };
}

/** The title is a field of the entity that wrote the event, which the reader's entity may hide. */
function showsTitle(entity: Entity, event: SeenEvent): boolean {
  const { title } = writerOf(event, entity);
  return event.recordId === null || shownFields(entity).some(({ name }) => name === title);
}

/** An attached record is stored by id, and named only to those who may see it. */
async function withAttachedName(actor: Actor, event: SeenEvent): Promise<SeenEvent> {
  const attached = event.after ?? event.before;
  if (typeof attached?.entity !== "string") return event;
  const target = findEntityFor(actor, attached.entity);
  const [title] = target ? (await titlesOf(actor, target, [String(attached.id)])).values() : [];
  const shown = title === undefined ? {} : { record: title };
  return { ...event, before: event.before && shown, after: event.after && shown };
}
