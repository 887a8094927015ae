import { randomUUID } from "node:crypto";
import { retriedTransaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { isRecordChange } from "@/lib/audit/event";
import { catchUp } from "@/lib/capture/absorb";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { deleteRecord } from "@/lib/records/delete";
import { updateRecord } from "@/lib/records/update";
import { openEvent } from "./detail";
import { restoreRecord } from "./restore";
import type { UndoPlan } from "./types";
import { planUndo } from "./undo-plan";

export interface Confirmation {
  /** The version of the record that the caller saw when told of later edits. */
  version?: number | null;
  /** The answers to what the plan `asks`. */
  values?: Record<string, unknown>;
}

/**
 * Undoes a record's change by an ordinary checked write. If the record was edited since, this is a `conflict` whose
 * details are the plan, until the caller confirms with the plan's `version`.
 */
export async function revertEvent(
  actor: Actor,
  eventId: string,
  { version, values = {} }: Confirmation = {},
): Promise<{ kind: UndoPlan["kind"]; entity: string; id: string }> {
  await catchUp();
  return retriedTransaction(async () => {
    const { event, entity, record } = await openEvent(actor, eventId);
    if (!entity || !isRecordChange(event)) throw new AppError("invalid", msg("audit.errors.notRevertible"));
    const planned = await planUndo(actor, entity, event, record);
    if (planned.refusal) throw planned.refusal;
    const { plan, input } = planned;
    // An edit may have left no event: outside changes can go unaudited.
    const editedSince = plan.laterEdits.length > 0 || plan.overwrites.length > 0;
    if (version === undefined ? editedSince : version !== plan.version) {
      throw new AppError("conflict", msg("audit.errors.laterEdits"), { details: { ...plan } });
    }
    const id = event.recordId as string;
    const target = { id, version: plan.version ?? ("any" as const) };
    const options = { cause: { kind: "revert" as const, id: randomUUID() } };
    const answers = Object.fromEntries(plan.asks.map(({ name }) => [name, values[name] ?? null]));
    if (plan.kind === "restore") await restoreRecord(actor, entity, event, answers);
    else if (plan.kind === "delete") await deleteRecord(actor, entity, target, options);
    else await updateRecord(actor, entity, { ...input, ...target, values: { ...input?.values, ...answers } }, options);
    return { kind: plan.kind, entity: entity.name, id };
  });
}
