import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import { lockUntilCommit, query, queryOne, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { mayEver } from "@/lib/access/entities";
import { appendEvent } from "@/lib/audit/append";
import { AppError, forbidden, invalid, notFound } from "@/lib/errors/app-error";
import { type Field, isEditable, isFileField } from "@/lib/fields/field";
import { msg } from "@/lib/i18n/message";
import { type Entity, fieldOf } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { spreadChange } from "@/lib/records/finish";
import { lockRecord } from "@/lib/records/lock";
import { openRecord, titleOf } from "@/lib/records/read";
import { writeContent } from "./content";
import { cleanFileName, freeName, LONGEST_NAME } from "./file-name";
import { assertFileSize } from "./limit";
import { isAccepted, isPicture, mediaTypeOf } from "./media-type";
import { type FileInfo, isFile, selectFiles } from "./read";

const MOST_FILES_A_RECORD = 1000;
const MOST_PENDING_A_USER = 100;

export interface Upload {
  name: string;
  mediaType?: string;
  content: Uint8Array;
}

type Examined = Required<Upload> & { digest: string };

/** The same file again changes nothing. Another of the same name is kept beside the first, unless it `replace`s it. */
export function addFile(
  actor: Actor,
  entity: Entity,
  recordId: string,
  upload: Upload,
  { replace = false } = {},
): Promise<FileInfo> {
  return transaction(async () => {
    const file = examine(upload);
    const record = await lockRecord(actor, entity, "update", recordId);
    const own = sql`f.field IS NULL`;
    const [same] = await selectFiles(
      entity,
      record.id,
      sql`${own} AND f.name = ${file.name} AND f.digest = ${file.digest}`,
    );
    if (same) return same;
    const others = await selectFiles(entity, record.id, own);
    const replaced = replace ? others.find(({ name }) => name === file.name) : undefined;
    if (replaced) await drop(actor, entity, record, replaced);
    else if (others.length >= MOST_FILES_A_RECORD) {
      throw new AppError("too_large", msg("files.tooMany", { limit: MOST_FILES_A_RECORD }));
    }
    const name = replaced?.name ?? freeName(file.name, new Set(others.map((other) => other.name)));
    const id = await insert(actor, entity, { recordId: record.id, field: null }, { ...file, name });
    const after = { file: name, size: file.content.length };
    await appendEvent(actor, { action: "attach", ...about(entity, record), after });
    await spreadChange(entity, [record.id]);
    const [added] = await selectFiles(entity, record.id, isFile(id));
    return added as FileInfo;
  });
}

export function removeFile(actor: Actor, entity: Entity, recordId: string, fileId: string): Promise<void> {
  return transaction(async () => {
    const record = await lockRecord(actor, entity, "update", recordId);
    const [file] = await selectFiles(entity, record.id, isFile(fileId));
    if (!file) throw notFound();
    if (file.field) throw new AppError("conflict", msg("files.heldByField"));
    await drop(actor, entity, record, file);
    await spreadChange(entity, [record.id]);
  });
}

/**
 * Holds a file for a file field, for a day, and returns the value to save in that field. The name differs from those
 * of the field's earlier files and of everyone's pending ones, so that the value alone says which file is meant.
 */
export async function stageUpload(
  actor: Actor,
  entity: Entity,
  target: { field: string; recordId?: string },
  upload: Upload,
): Promise<string> {
  const { field, record } = await uploadTarget(actor, entity, target);
  const file = examine(upload);
  if (field.control === "image" && !isPicture(file.mediaType)) throw invalid({ [field.name]: msg("files.notPicture") });
  if (!isAccepted(field.accept, file.name, file.mediaType)) {
    throw invalid({ [field.name]: msg("files.notAccepted", { kinds: field.accept ?? "" }) });
  }
  return transaction(async () => {
    await lockUntilCommit(`switchboard.uploads ${actor.name}`);
    const isPending = sql`state = 'pending' AND created_by = ${actor.name}`;
    const isOfField = sql`table_id = ${entity.tableId} AND field = ${field.name}`;
    await query(sql`
      DELETE FROM switchboard.files WHERE state = 'pending' AND (created_at < now() - interval '1 day'
        OR id IN (SELECT id FROM switchboard.files WHERE ${isPending} ORDER BY id DESC OFFSET ${MOST_PENDING_A_USER - 1}))`);
    const known = await query<{ name: string; digest: string }>(sql`
      SELECT name, digest FROM switchboard.files WHERE ${isOfField} AND (state = 'pending' OR record_id = ${record?.id ?? null})`);
    const taken = known.filter(({ digest }) => digest !== file.digest).map(({ name }) => name);
    const wanted = field.uppercase ? file.name.toUpperCase() : file.name;
    const name = freeName(wanted, new Set([...taken, String(record?.values[field.name])]), field.maxLength);
    await insert(actor, entity, { recordId: null, field: field.name }, { ...file, name });
    return name;
  });
}

async function uploadTarget(
  actor: Actor,
  entity: Entity,
  target: { field: string; recordId?: string },
): Promise<{ field: Field; record?: EntityRecord }> {
  const field = fieldOf(entity, target.field);
  if (!field || field.hidden || !isFileField(field)) throw notFound();
  const opened = target.recordId === undefined ? undefined : await openRecord(actor, entity, target.recordId);
  const permitted = opened ? opened.rights.update : mayEver(actor, entity, "create");
  if (!permitted || !isEditable(field, opened?.record.values)) throw forbidden();
  return { field, record: opened?.record };
}

function examine({ name: given, mediaType, content }: Upload): Examined {
  assertFileSize(content.length);
  const name = freeName(cleanFileName(given), new Set(), LONGEST_NAME);
  const digest = createHash("sha256").update(content).digest("hex");
  return { name, content, digest, mediaType: mediaTypeOf(name, content, mediaType) };
}

async function insert(
  actor: Actor,
  entity: Entity,
  { recordId, field }: { recordId: string | null; field: string | null },
  { name, mediaType, content, digest }: Examined,
): Promise<string> {
  const { id } = await queryOne<{ id: string }>(sql`
    INSERT INTO switchboard.files (table_id, record_id, field, name, media_type, size, digest, state, created_by)
    VALUES (${entity.tableId}, ${recordId}, ${field}, ${name}, ${mediaType}, ${content.length}, ${digest},
      ${recordId === null ? "pending" : "live"}, ${actor.name})
    RETURNING id`);
  await writeContent(id, content);
  return id;
}

async function drop(actor: Actor, entity: Entity, record: EntityRecord, file: FileInfo): Promise<void> {
  await query(sql`DELETE FROM switchboard.files WHERE id = ${file.id}`);
  const before = { file: file.name, size: file.size };
  await appendEvent(actor, { action: "detach", ...about(entity, record), before });
}

function about(entity: Entity, record: EntityRecord): { entity: string; id: string; title: string } {
  return { entity: entity.name, id: record.id, title: titleOf(entity, record) };
}
