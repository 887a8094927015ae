import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, array, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { mayEver } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { isPermitted, managesCatalogs } from "@/lib/access/roles";
import { MASK, RESTORE_OF, type Snapshot, type StoredEvent } from "@/lib/audit/event";
import { READ_COLUMNS } from "@/lib/audit/store";
import { isStillQueued } from "@/lib/capture/absorb";
import { AppError, forbidden } from "@/lib/errors/app-error";
import type { Field, FieldValue } from "@/lib/fields/field";
import { msg } from "@/lib/i18n/message";
import { type Entity, storedFields } from "@/lib/model/entity";
import { currentModel, entitiesOn } from "@/lib/model/model";
import type { Cause, ColumnTexts } from "@/lib/model/record";
import { columnText, hasIdSql } from "@/lib/model/value-sql";
import { reviveBelongings } from "@/lib/records/belongings";
import { createRecord } from "@/lib/records/create";
import type { Links } from "@/lib/records/links";
import { selectRecords } from "@/lib/records/select";
import { updateRecord } from "@/lib/records/update";
import { writerOf } from "./writer";

type Event = Omit<StoredEvent, "terms">;

/** A record that went with another, or that lost its reference to it through `field`. */
interface Related {
  entity: Entity;
  field: string;
  event: Event;
}

/** Brings a deleted record back with its links and files, and with what its deletion took along. All or nothing. */
export async function restoreRecord(
  actor: Actor,
  entity: Entity,
  deletion: Event,
  answers: Record<string, unknown>,
): Promise<void> {
  if (await isStillQueued(deletion.causeId)) throw new AppError("conflict", msg("audit.errors.stillRecording"));
  const cause: Cause = { kind: "restore", id: RESTORE_OF + (deletion.causeId ?? deletion.id) };
  const related = await deletedWith(entity, deletion);
  const { categories = [], geometry } = deletion.before as Snapshot;
  if (geometry && !isPermitted(actor, entity.allow.geometry)) throw forbidden(msg("writes.noGeometryRight"));
  const granted = managesCatalogs(actor) || categories.some((id) => actor.categories.create.includes(id));
  if (entity.visibility.categories && !granted) throw forbidden(msg("writes.categoryNotGranted"));
  await recreate(actor, entity, deletion, cause, answers);
  for (const { entity: other, field, event } of related) {
    if (event.action === "update") await relink(actor, other, field, event, cause);
    else if (!(await exists(other, event))) await recreate(actor, other, event, cause);
  }
}

/** What the same deletion did to records that point at this one, and at those, parents before their children. */
export async function deletedWith(entity: Entity, deletion: Event): Promise<Related[]> {
  const found = new Map<string, Related>();
  const parents = [{ tableId: entity.tableId, ids: [deletion.recordId] }];
  for (const { tableId, ids } of parents) {
    for (const { entity: child, field } of referrers(tableId)) {
      const events = await query<Event>(sql`
        SELECT ${READ_COLUMNS} FROM switchboard.audit_events e
        WHERE e.cause_id = ${deletion.causeId} AND e.table_id = ${child.tableId} AND e.action IN ('delete', 'update')
          AND e.before -> 'values' ->> ${field}::text = ANY(${array(ids)}) AND e.id <> ${deletion.id} AND e.title IS NOT NULL
        ORDER BY e.id`);
      const fresh = events.filter((event) => !found.has(event.id));
      for (const event of fresh) found.set(event.id, { entity: child, field, event });
      const deleted = fresh.filter((event) => event.action === "delete").map((event) => event.recordId);
      if (deleted.length > 0) parents.push({ tableId: child.tableId, ids: deleted });
    }
  }
  return [...found.values()];
}

function referrers(tableId: string): { entity: Entity; field: string }[] {
  const names = entitiesOn(tableId).map((each) => each.name);
  return [...currentModel().entities.values()]
    .filter((entity) => !entity.base)
    .flatMap((entity) =>
      storedFields(entity)
        .filter(
          ({ name, reference }) =>
            names.includes(reference ?? "") || (entity.parent?.field === name && names.includes(entity.parent.entity)),
        )
        .map(({ name }) => ({ entity, field: name })),
    );
}

/** The rights are those to `reader`. The row is written through the entity that deleted it, whose fields the event has. */
async function recreate(actor: Actor, reader: Entity, deletion: Event, cause: Cause, answers = {}): Promise<void> {
  if (!mayEver(actor, reader, "create")) throw forbidden(msg("audit.errors.mayNotRestore", { entity: reader.label }));
  const entity = { ...writerOf(deletion, reader), allow: reader.allow };
  const { values = {}, geometry, version, otherColumns: others = {}, ...links } = deletion.before as Snapshot;
  // The write path would store a blank text or an empty list as NULL.
  const blanks = storedFields(entity).filter((field) => isBlank(field, values[field.name]));
  const otherColumns = Object.fromEntries([
    ...Object.entries(others).filter(([, text]) => text !== MASK && text !== `"${MASK}"`),
    ...blanks.map((field) => [field.name, columnText(field, values[field.name] ?? null)]),
  ]) as ColumnTexts;
  const kept = storedFields(entity)
    .filter((field) => !blanks.includes(field))
    .filter(
      ({ name, generated }) =>
        !generated && name !== entity.key.name && values[name] !== undefined && values[name] !== MASK,
    );
  const input = {
    id: deletion.recordId as string,
    values: { ...Object.fromEntries(kept.map(({ name }) => [name, values[name]])), ...answers },
    geometry: (entity.geometry && geometry) ?? undefined,
    ...(await survivingLinks(links)),
  };
  await createRecord(vouchedFor(actor), entity, input, { cause, verbatim: true, otherColumns });
  await reviveBelongings(entity.tableId, input.id, version);
}

function isBlank({ type }: Field, value: FieldValue | undefined): boolean {
  if (type === "json") return false;
  return typeof value === "string" ? value.trim() === "" : Array.isArray(value) && value.length === 0;
}

/** Sets a reference that a foreign key emptied, unless it has been given another value since. */
async function relink(actor: Actor, entity: Entity, field: string, event: Event, cause: Cause): Promise<void> {
  // Whole, since the reference may be a hidden field.
  const where = allOf([hasIdSql(entity, [event.recordId as string]), allowed(vouchedFor(actor), entity, "read")]);
  const record = (await selectRecords(entity, { where }))[0]?.record;
  if (!record || record.values[field] !== null || entity.allow.update === false) return;
  const values = { [field]: (event.before as Snapshot).values?.[field] };
  await updateRecord(
    vouchedFor(actor),
    entity,
    { id: record.id, version: record.version, values },
    { cause, verbatim: true },
  );
}

/**
 * The actor's right to restore is checked first. The links and references are then the log's and not theirs, so they
 * come back whole, also to categories, organizations and records that the actor cannot see.
 */
function vouchedFor(actor: Actor): Actor {
  return { ...actor, roles: ["admin"] };
}

async function exists(entity: Entity, { recordId }: Event): Promise<boolean> {
  const rows = await query(
    sql`SELECT FROM ${tableSql(entity.writeTable)} r WHERE ${hasIdSql(entity, [recordId ?? ""])}`,
  );
  return rows.length > 0;
}

/** Without the categories, organizations and users that have been deleted since. */
async function survivingLinks({
  categories = [],
  organizations = [],
  team = [],
}: Partial<Links>): Promise<Links | undefined> {
  const among = (table: string, ids: string[]) =>
    sql`ARRAY(SELECT id::text FROM ${sql.raw(`switchboard.${table}`)} WHERE id = ANY(${array(ids, "bigint")}))`;
  const [links] = await query<Links>(sql`
    SELECT ${among("categories", categories)} AS categories, ${among("organizations", organizations)} AS organizations,
      ${among("users", team)} AS team`);
  return links;
}
