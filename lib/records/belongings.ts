import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { isFileField } from "@/lib/fields/field";
import { reindexRecords } from "@/lib/indexing/reindex";
import type { Entity } from "@/lib/model/entity";
import type { RecordChange } from "@/lib/model/record";

/** Sets a deleted record's files and attachments aside: a restore brings them back, and a new record of that id does not. */
export async function retireBelongings(tableId: string, ids: string[]): Promise<void> {
  const wanted = array(ids);
  const version = (id: string): SQL => sql`coalesce((
    SELECT version FROM switchboard.record_versions v WHERE v.table_id = ${tableId} AND v.record_id = own.${sql.raw(id)}), 1)`;
  const isHost = sql`(own.table_id = ${tableId} AND own.record_id = ANY(${wanted}) AND own.retired_version IS NULL)`;
  const isTarget = sql`(target_table_id = ${tableId} AND target_id = ANY(${wanted}) AND target_retired_version IS NULL)`;
  await query(sql`
    WITH files AS (UPDATE switchboard.files own SET retired_version = ${version("record_id")} WHERE ${isHost})
    UPDATE switchboard.attachments own SET
      retired_version = CASE WHEN ${isHost} THEN ${version("record_id")} ELSE retired_version END,
      target_retired_version = CASE WHEN ${isTarget} THEN ${version("target_id")} ELSE target_retired_version END
    WHERE ${isHost} OR ${isTarget}`);
}

/** Gives a restored record what it had when it was deleted at `version`, or without one, what was last set aside. */
export async function reviveBelongings(tableId: string, id: string, version?: number): Promise<void> {
  const isHost = sql`table_id = ${tableId} AND record_id = ${id}`;
  const isTarget = sql`target_table_id = ${tableId} AND target_id = ${id}`;
  const [deleted] = await query<{ version: number | null }>(sql`
    SELECT coalesce(${version ?? null}::int, greatest(
      (SELECT max(retired_version) FROM switchboard.files WHERE ${isHost}),
      (SELECT max(retired_version) FROM switchboard.attachments WHERE ${isHost}),
      (SELECT max(target_retired_version) FROM switchboard.attachments WHERE ${isTarget}))) AS version`);
  if (deleted?.version == null) return;
  await query(sql`
    WITH files AS (UPDATE switchboard.files SET retired_version = NULL WHERE ${isHost} AND retired_version = ${deleted.version})
    UPDATE switchboard.attachments SET
      retired_version = CASE WHEN ${isHost} THEN nullif(retired_version, ${deleted.version}) ELSE retired_version END,
      target_retired_version = CASE WHEN ${isTarget} THEN nullif(target_retired_version, ${deleted.version}) ELSE target_retired_version END
    WHERE (${isHost}) OR (${isTarget})`);
  await reindexRecords(tableId, [id]);
}

/** A file field holds a name. The file of that name, just uploaded by the actor or held earlier, becomes the field's. */
export async function adoptUploads(actor: Actor, entity: Entity, changes: RecordChange[]): Promise<void> {
  for (const { name: field } of entity.fields.filter(isFileField)) {
    const changed = changes.filter(({ before, after }) => (before?.values[field] ?? null) !== after?.values[field]);
    if (changed.length === 0) continue;
    const names = changed.map(({ after }) => (after?.values[field] == null ? null : String(after.values[field])));
    const given = sql`unnest(${array(changed.map(({ id }) => id))}, ${array(names)}) given(id, name)`;
    const isOfField = sql`f.table_id = ${entity.tableId} AND f.field = ${field} AND f.retired_version IS NULL`;
    await query(sql`
      UPDATE switchboard.files f SET record_id = given.id, state = 'live' FROM ${given}
      WHERE ${isOfField} AND f.state = 'pending' AND f.created_by = ${actor.name} AND f.name = given.name`);
    await query(sql`
      UPDATE switchboard.files f SET state = CASE WHEN f.id = (
        SELECT max(id) FROM switchboard.files f WHERE ${isOfField} AND f.record_id = given.id AND f.name = given.name
      ) THEN 'live' ELSE 'replaced' END
      FROM ${given} WHERE ${isOfField} AND f.record_id = given.id`);
  }
}
