import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { isAdmin } from "@/lib/access/roles";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { entitiesOn } from "@/lib/model/model";
import type { RecordChange } from "@/lib/model/record";
import { hasIdSql } from "@/lib/model/value-sql";

/**
 * In a field with a `folder`, a name opens that folder's file, which may be a hidden record's. So a new name must be that
 * of the record's own upload, or be copied from a record that the actor sees. Call it once uploads are adopted.
 */
export async function assertOwnFileNames(actor: Actor, entity: Entity, changes: RecordChange[]): Promise<void> {
  if (isAdmin(actor)) return;
  const opensFolder = (name: string): boolean => entitiesOn(entity.tableId).some((each) => fieldOf(each, name)?.folder);
  for (const { name: field } of entity.fields.filter(({ name }) => opensFolder(name))) {
    const changed = changes.filter(
      ({ before, after }) => ![null, before?.values[field]].includes(after?.values[field]),
    );
    if (changed.length === 0) continue;
    const [ids, names] = [changed.map(({ id }) => id), changed.map(({ after }) => String(after?.values[field]))];
    const [foreign] = await query<{ id: string }>(sql`
      SELECT given.id FROM unnest(${array(ids)}, ${array(names)}) given(id, name)
      WHERE CASE WHEN EXISTS (SELECT FROM switchboard.files f WHERE f.table_id = ${entity.tableId} AND f.field = ${field}
          AND f.record_id = given.id AND f.name = given.name AND f.retired_version IS NULL) THEN FALSE
        ELSE NOT EXISTS (SELECT FROM ${tableSql(entity.table)} r WHERE ${column("r", field)}::text = given.name
          AND NOT ${hasIdSql(entity, ids)} AND ${allowed(actor, entity, "read")}) END
      LIMIT 1`);
    const position = changes.findIndex(({ id }) => id === foreign?.id);
    if (foreign) throw invalid({ [field]: msg("writes.uploadFirst") }, { position });
  }
}
