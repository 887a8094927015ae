import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, FALSE, isSerialId, TRUE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { notFound } from "@/lib/errors/app-error";
import { type Entity, shownFields } from "@/lib/model/entity";
import { getRecord } from "@/lib/records/read";

export interface FileInfo {
  id: string;
  name: string;
  mediaType: string;
  size: number;
  /** The file field that holds it, if any. */
  field: string | null;
  /** A person's name. */
  createdBy: string;
  createdAt: string;
}

/** A record's files, newest first. */
export async function listFiles(actor: Actor, entity: Entity, recordId: string): Promise<FileInfo[]> {
  return selectFiles(entity, (await getRecord(actor, entity, recordId)).id, TRUE);
}

/** One file of a record that the actor may see. */
export async function openFile(actor: Actor, entity: Entity, recordId: string, fileId: string): Promise<FileInfo> {
  const { id } = await getRecord(actor, entity, recordId);
  const [file] = await selectFiles(entity, id, isFile(fileId));
  if (!file) throw notFound();
  return file;
}

export function isFile(id: string): SQL {
  return isSerialId(id) ? sql`f.id = ${id}` : FALSE;
}

/** The caller has checked the right to see the record. A hidden field's file is as hidden as the field. */
export function selectFiles(entity: Entity, recordId: string, where: SQL): Promise<FileInfo[]> {
  const shown = array(shownFields(entity).map((field) => field.name));
  return query<FileInfo>(sql`
    SELECT f.id, f.name, f.media_type AS "mediaType", f.size, f.field, f.created_at AS "createdAt",
      coalesce(u.display_name, f.created_by) AS "createdBy"
    FROM switchboard.files f LEFT JOIN switchboard.users u ON lower(u.name) = lower(f.created_by)
    WHERE f.table_id = ${entity.tableId} AND f.record_id = ${recordId} AND f.state = 'live' AND f.retired_version IS NULL
      AND (f.field IS NULL OR f.field = ANY(${shown})) AND (${where})
    ORDER BY f.id DESC`);
}
