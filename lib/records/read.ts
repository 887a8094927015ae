import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { notFound } from "@/lib/errors/app-error";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { hasIdSql, idSql, normalId } from "@/lib/model/value-sql";
import { present, selectRecords } from "./select";

export interface RecordRights {
  update: boolean;
  delete: boolean;
}

export async function getRecord(actor: Actor, entity: Entity, id: string): Promise<EntityRecord> {
  const [record] = await getRecords(actor, entity, [id]);
  if (!record) throw notFound();
  return record;
}

/** Those of the records that the actor may see, in the order asked for. */
export async function getRecords(actor: Actor, entity: Entity, ids: readonly string[]): Promise<EntityRecord[]> {
  const rows = await selectRecords(entity, { where: allOf([hasIdSql(entity, ids), allowed(actor, entity, "read")]) });
  const byId = new Map<string | undefined, EntityRecord>(rows.map(({ record }) => [record.id, record]));
  return ids.flatMap((id) => byId.get(normalId(entity, id)) ?? []).map((record) => present(actor, entity, record));
}

/** A record, with what the actor may do to it. */
export async function openRecord(
  actor: Actor,
  entity: Entity,
  id: string,
): Promise<{ record: EntityRecord; rights: RecordRights }> {
  const [row] = await selectRecords<RecordRights>(entity, {
    where: allOf([hasIdSql(entity, [id]), allowed(actor, entity, "read")]),
    extra: { update: allowed(actor, entity, "update"), delete: allowed(actor, entity, "delete") },
  });
  if (!row) throw notFound();
  const rights = { update: row.extra.update === true, delete: row.extra.delete === true };
  return { record: present(actor, entity, row.record), rights };
}

/**
 * What the actor may do to each of some records. Ask this apart from a list's own query: there the planner overlooks the
 * LIMIT, and hashes every link that the actor can see to answer for one page.
 */
export async function rightsTo(
  actor: Actor,
  entity: Entity,
  ids: readonly string[],
): Promise<Map<string, RecordRights>> {
  const rows = await query<RecordRights & { id: string }>(sql`
    SELECT ${idSql(entity)} AS id, (${allowed(actor, entity, "update")}) IS TRUE AS update,
      (${allowed(actor, entity, "delete")}) IS TRUE AS delete
    FROM ${tableSql(entity.table)} r WHERE ${hasIdSql(entity, ids)}`);
  return new Map(rows.map(({ id, ...rights }) => [id, rights]));
}

/** What a record is called. */
export function titleOf(entity: Entity, record: Pick<EntityRecord, "id" | "values">): string {
  return String(record.values[entity.title] ?? record.id);
}
