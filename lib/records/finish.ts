import type { Actor } from "@/lib/access/actor";
import { isPermitted } from "@/lib/access/roles";
import { startAppendingRecordEvents } from "@/lib/audit/append";
import { AppError } from "@/lib/errors/app-error";
import { announceRecords } from "@/lib/events/announce";
import { isFileField, type Values } from "@/lib/fields/field";
import type { PreparedGeometry } from "@/lib/geometry/prepare";
import { storeGeometries } from "@/lib/geometry/separate-tables";
import { msg } from "@/lib/i18n/message";
import { type ReindexOptions, reindexRecords } from "@/lib/indexing/reindex";
import type { Entity } from "@/lib/model/entity";
import type { Cause, EntityRecord } from "@/lib/model/record";
import { hasIdSql } from "@/lib/model/value-sql";
import { adoptUploads } from "./belongings";
import { assertOwnFileNames } from "./folder-names";
import { MOST_RECORDS_A_WRITE } from "./input";
import { type Links, writeLinks } from "./links";
import { selectRecords } from "./select";

export interface WrittenRow {
  id: string;
  before: EntityRecord | null;
  values: Values;
  geometry: PreparedGeometry | undefined;
  links: Links;
}

/** What follows every insert and update: links, then the audit events and the index. Returns the whole records. */
export async function finishWrite(
  actor: Actor,
  entity: Entity,
  rows: WrittenRow[],
  cause?: Cause,
): Promise<EntityRecord[]> {
  const ids = rows.map((row) => row.id);
  await storeGeometries(entity, rows);
  await writeLinks(
    entity,
    rows.map(({ id, before, links }) => ({ id, before, after: links })),
  );
  const read = await selectRecords(entity, { where: hasIdSql(entity, ids) });
  const byId = new Map(read.map(({ record }) => [record.id, record]));
  const changes = rows.map((row) => ({
    action: row.before ? ("update" as const) : ("create" as const),
    id: row.id,
    before: row.before,
    after: byId.get(row.id) ?? asWritten(row),
    parameters: Object.fromEntries(
      entity.fields.filter((field) => field.formOnly).map(({ name }) => [name, row.values[name] ?? null]),
    ),
  }));
  await adoptUploads(actor, entity, changes);
  if (cause?.kind !== "revert") await assertOwnFileNames(actor, entity, changes);
  // The events are signed while the database reads for the index, and stored while this process analyzes the text.
  const meanwhile = await startAppendingRecordEvents(actor, entity, changes, cause);
  const areNew = byId.size === rows.length && rows.every(({ before }) => !before) && !entity.fields.some(isFileField);
  const created = areNew ? { entity: entity.name, records: [...byId.values()] } : undefined;
  await spreadChange(entity, ids, { meanwhile, created });
  return changes.map((change) => change.after);
}

export async function spreadChange(entity: Entity, ids: string[], options?: ReindexOptions): Promise<void> {
  await reindexRecords(entity.tableId, ids, options);
  await announceRecords(entity.tableId, ids);
}

export function assertBatchSize(inputs: unknown[]): void {
  if (inputs.length > MOST_RECORDS_A_WRITE) {
    throw new AppError("too_large", msg("writes.tooMany", { limit: MOST_RECORDS_A_WRITE }));
  }
}

export function assertMayDigitize(actor: Actor, entity: Entity, changing: boolean[]): void {
  const position = changing.indexOf(true);
  if (position >= 0 && !isPermitted(actor, entity.allow.geometry)) {
    throw new AppError("forbidden", msg("writes.noGeometryRight"), { position });
  }
}

/** For a row that the write took out of the view through which it is read. */
function asWritten({ id, before, values, links }: WrittenRow): EntityRecord {
  const version = (before?.version ?? 0) + 1;
  return { id, version, values: { ...before?.values, ...values }, geometry: before?.geometry ?? null, ...links };
}
