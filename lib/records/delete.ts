import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { query, retriedTransaction } from "@/db/client";
import { column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { conditionSql } from "@/lib/access/condition-sql";
import { appendRecordEvents } from "@/lib/audit/append";
import { AppError, isAppError } from "@/lib/errors/app-error";
import { removeGeometries } from "@/lib/geometry/separate-tables";
import { msg } from "@/lib/i18n/message";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import type { Cause, EntityRecord } from "@/lib/model/record";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import { retireBelongings } from "./belongings";
import { assertCascadesSeen } from "./cascades";
import { assertBatchSize, spreadChange } from "./finish";
import { MOST_RECORDS_A_WRITE, type RecordTarget, type WriteOptions } from "./input";
import { clearLinks } from "./links";
import { lockRecords } from "./lock";
import { deleteRows, raiseVersions, readOtherColumns } from "./rows";
import { selectRecords } from "./select";

export function deleteRecord(
  actor: Actor,
  entity: Entity,
  target: RecordTarget,
  options?: WriteOptions,
): Promise<void> {
  return deleteRecords(actor, entity, [target], options);
}

/** Deletes all of the records or none, with the records whose parent they are. All share one cause, for a restore. */
export async function deleteRecords(
  actor: Actor,
  entity: Entity,
  targets: RecordTarget[],
  options: WriteOptions = {},
): Promise<void> {
  assertBatchSize(targets);
  if (targets.length === 0) return;
  const cause = options.cause ?? { kind: "delete", id: randomUUID() };
  await retriedTransaction(async () => {
    const locked = await lockRecords(actor, entity, "delete", targets);
    const ids = locked.map((record) => record.id);
    const children = childrenOf(entity);
    for (const child of children) await deleteChildren(actor, child, ids, cause);
    await assertCascadesSeen(actor, entity, ids);
    // A site's trigger on the children may have changed their parent, and with it the version that a restore goes by.
    const befores = children.length > 0 ? await readAgain(entity, locked) : locked;
    const others = await readOtherColumns(entity, ids);
    const changes = befores.map((before) => ({
      action: "delete" as const,
      id: before.id,
      before,
      after: null,
      parameters: {},
      otherColumns: others.get(before.id),
    }));
    await appendRecordEvents(actor, entity, changes, cause);
    await removeGeometries(entity, ids);
    await deleteRows(entity, ids);
    await clearLinks(entity.tableId, ids);
    await retireBelongings(entity.tableId, ids);
    await raiseVersions(entity.tableId, ids);
    await spreadChange(entity, ids);
  });
}

/** The entities whose records are deleted with one of this entity's. */
export function childrenOf({ tableId }: Entity): Entity[] {
  const { entities } = currentModel();
  return [...entities.values()].filter(
    ({ parent, base }) => !base && parent && entities.get(parent.entity)?.tableId === tableId,
  );
}

async function readAgain(entity: Entity, records: EntityRecord[]): Promise<EntityRecord[]> {
  const ids = records.map(({ id }) => id);
  const rows = await selectRecords(entity, { where: hasIdSql(entity, ids) });
  const current = new Map(rows.map(({ record }) => [record.id, record]));
  return records.map((record) => current.get(record.id) ?? record);
}

async function deleteChildren(actor: Actor, child: Entity, parentIds: string[], cause: Cause): Promise<void> {
  const field = child.parent && fieldOf(child, child.parent.field);
  if (!field) return;
  // Not narrowed by the predicate: a child that the actor cannot delete must stop the deletion, not be orphaned by it.
  const rows = await query<RecordTarget>(sql`
    SELECT ${idSql(child)} AS id FROM ${tableSql(child.table)} r
    WHERE ${conditionSql(column("r", field.name), { ...field, operator: "in", values: parentIds })}`);
  try {
    for (let at = 0; at < rows.length; at += MOST_RECORDS_A_WRITE) {
      await deleteRecords(actor, child, rows.slice(at, at + MOST_RECORDS_A_WRITE), { cause });
    }
  } catch (error) {
    if (!isAppError(error, "forbidden") && !isAppError(error, "not_found")) throw error;
    throw new AppError("conflict", msg("writes.keptByChildren", { by: child.label }));
  }
}
