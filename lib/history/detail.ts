import type { Actor } from "@/lib/access/actor";
import { hasRole } from "@/lib/access/roles";
import { isRecordChange, type Snapshot } from "@/lib/audit/event";
import { notFound } from "@/lib/errors/app-error";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { getRecords } from "@/lib/records/read";
import { otherDifferences, recordDifferences } from "./differences";
import { entityOf, presentEvents } from "./present";
import { isOfDeletedRecord, type SeenEvent, selectEvent } from "./select";
import type { AuditEvent, EventDetail } from "./types";
import { planUndo } from "./undo-plan";

export interface OpenedEvent {
  event: SeenEvent;
  entity: Entity | undefined;
  /** The event's record, if it exists and the actor may see it. */
  record: EntityRecord | undefined;
}

/** One event with its field-by-field difference, and what undoing it would do. */
export async function getEvent(actor: Actor, id: string): Promise<EventDetail> {
  const { event, entity, record } = await openEvent(actor, id);
  const [shown] = (await presentEvents(actor, [event])) as [AuditEvent];
  const common = { ...shown, recordOpens: record !== undefined };
  if (!entity || !isRecordChange(event)) {
    return { ...common, differences: otherDifferences(shown, actor.locale), geometry: null, undo: null };
  }
  const [before = null, after = null] = [shown.before, shown.after].map((side) => (side as Snapshot | null)?.geometry);
  const { plan } = await planUndo(actor, entity, event, record);
  const [differences = []] = await recordDifferences(actor, entity, [shown], record?.values);
  return {
    ...common,
    differences,
    geometry: before || after ? { before, after } : null,
    undo: plan ?? null,
  };
}

export async function openEvent(actor: Actor, id: string): Promise<OpenedEvent> {
  const event = await selectEvent(actor, id);
  const entity = event && entityOf(actor, event);
  const [found] = entity && event.recordId !== null ? await getRecords(actor, entity, [event.recordId]) : [];
  const record = event && found && !(await isOfDeletedRecord(event)) ? found : undefined;
  if (!event || (!record && !hasRole(actor, "manager"))) throw notFound();
  return { event, entity, record };
}
