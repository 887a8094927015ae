import { type SQL, sql } from "drizzle-orm";
import { query, queryOne, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { appendEvent } from "@/lib/audit/append";
import { AppError, notFound } from "@/lib/errors/app-error";
import { announceRecords } from "@/lib/events/announce";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { lockRecord } from "@/lib/records/lock";
import { getRecord, titleOf } from "@/lib/records/read";
import { ruleFor } from "./rules";

const MOST_ATTACHMENTS = 1000;

export interface Attached {
  entity: string;
  id: string;
}

/** Needs the right to change the host and to see what is attached. `added` is false when it was there already. */
export function attach(
  actor: Actor,
  host: Entity,
  hostId: string,
  wanted: Attached,
): Promise<Attached & { title: string; added: boolean }> {
  return transaction(async () => {
    const { record, rule, target } = await openPair(actor, host, hostId, wanted);
    if (host.tableId === rule.tableId && record.id === target.id)
      throw new AppError("invalid", msg("attachments.itself"));
    const inserted = await query(sql`
      INSERT INTO switchboard.attachments (table_id, record_id, target_table_id, target_id, created_by)
      VALUES (${host.tableId}, ${record.id}, ${rule.tableId}, ${target.id}, ${actor.name})
      ON CONFLICT DO NOTHING RETURNING id`);
    const { count } = await queryOne<{ count: number }>(sql`
      SELECT count(*)::int AS count FROM switchboard.attachments WHERE ${isLiveOn(host, record)}`);
    if (count > MOST_ATTACHMENTS)
      throw new AppError("too_large", msg("attachments.tooMany", { limit: MOST_ATTACHMENTS }));
    const after = { entity: rule.name, id: target.id };
    if (inserted.length > 0) await report(actor, host, record, { action: "attach", after });
    return { ...after, title: titleOf(rule, target), added: inserted.length > 0 };
  });
}

export function detach(actor: Actor, host: Entity, hostId: string, wanted: Attached): Promise<void> {
  return transaction(async () => {
    const { record, rule, target } = await openPair(actor, host, hostId, wanted);
    const deleted = await query(sql`
      DELETE FROM switchboard.attachments
      WHERE ${isLiveOn(host, record)} AND target_table_id = ${rule.tableId} AND target_id = ${target.id} RETURNING id`);
    if (deleted.length === 0) throw notFound();
    await report(actor, host, record, { action: "detach", before: { entity: rule.name, id: target.id } });
  });
}

async function openPair(
  actor: Actor,
  host: Entity,
  hostId: string,
  wanted: Attached,
): Promise<{ record: EntityRecord; rule: Entity; target: EntityRecord }> {
  const record = await lockRecord(actor, host, "update", hostId);
  const given = entityFor(actor, wanted.entity);
  const rule = ruleFor(actor, host, given);
  if (!rule) throw new AppError("invalid", msg("attachments.notAllowed", { target: given.label, host: host.label }));
  return { record, rule, target: await getRecord(actor, rule, wanted.id) };
}

function isLiveOn(host: Entity, { id }: EntityRecord): SQL {
  return sql`table_id = ${host.tableId} AND record_id = ${id} AND retired_version IS NULL AND target_retired_version IS NULL`;
}

/** The event leaves the attached record's title out: the host's history has readers who may not see it. */
async function report(
  actor: Actor,
  host: Entity,
  record: EntityRecord,
  change: { action: string; before?: { entity: string; id: string }; after?: { entity: string; id: string } },
): Promise<void> {
  await appendEvent(actor, { ...change, entity: host.name, id: record.id, title: titleOf(host, record) });
  await announceRecords(host.tableId, [record.id]);
}
