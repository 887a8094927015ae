import fs from "node:fs";
import { type SQL, sql } from "drizzle-orm";
import { query, queryOne, transaction } from "@/db/client";
import { isSerialId, jsonb } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { AppError, forbidden, notFound } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { withTemporaryFile } from "@/lib/text/input-files";
import { MEGABYTE, unreadable } from "@/lib/text/limits";
import type { ExportFile } from "./export-file";
import type { ImportOptions } from "./import-options";
import { importTargetsFor } from "./open-import";
import { refusal } from "./refusal";
import { readFile, storeFile } from "./stored-files";
import { UPLOAD_LIMITS } from "./upload-limits";
import type { ImportView } from "./views";

export interface Upload {
  name: string;
  /** As the client states it, if it does. */
  size?: number;
  chunks: AsyncIterable<Uint8Array>;
}

/** A job runs on a little after its commit, until a table that it created can be opened. */
const STATUS = sql`CASE WHEN j.status IN ('queued', 'running') THEN 'running' WHEN i.saved THEN 'imported'
  WHEN j.id IS NULL THEN 'uploaded' WHEN j.status <> 'done' THEN j.status
  WHEN (j.input -> 'options' ->> 'dryRun')::boolean THEN 'checked' ELSE 'rejected' END`;
const IS_IDLE = sql`NOT EXISTS (SELECT FROM switchboard.jobs j WHERE j.id = i.job_id AND j.finished_at IS NULL)`;

/** Keeps a file for its uploader to import. Nobody else can see it, administrators included. */
export async function createImport(actor: Actor, { name, size = 0, chunks }: Upload): Promise<ImportView> {
  if (!actor.id || importTargetsFor(actor).length === 0) throw forbidden();
  assertFits(size);
  // On disk first, so that a slow upload holds no database connection.
  const id = await withTemporaryFile(name, withinLimit(chunks), async (path) => {
    const { size: received } = await fs.promises.stat(path);
    if (received === 0) throw unreadable("empty");
    return transaction(async () => {
      const created = await queryOne<{ id: string }>(sql`
        INSERT INTO switchboard.imports (user_id, file_name, size) VALUES (${actor.id}, ${name}, ${received}) RETURNING id`);
      await storeFile(created.id, "upload", path);
      await query(sql`
        DELETE FROM switchboard.imports i WHERE ${IS_IDLE} AND id IN (
          SELECT id FROM switchboard.imports WHERE user_id = ${actor.id} ORDER BY id DESC OFFSET ${UPLOAD_LIMITS.keptPerUser})`);
      return created.id;
    });
  });
  return getImport(actor, id);
}

export async function getImport(actor: Actor, id: string): Promise<ImportView> {
  const [found] = isSerialId(id) ? await selectImports(actor, sql`i.id = ${id}`, sql`i.report`) : [];
  if (!found) throw notFound();
  return found;
}

/** The actor's own, newest first, without the lists of problems. */
export function listImports(actor: Actor): Promise<ImportView[]> {
  return selectImports(actor, sql`TRUE`, sql`i.report || '{"problems": []}'`);
}

/** Stores the choices, which makes any earlier result void. Refuses an import that is running or done. */
export function changeImport(actor: Actor, id: string, options: ImportOptions): Promise<ImportView> {
  return transaction(async () => {
    if (isSerialId(id))
      await query(sql`SELECT FROM switchboard.imports WHERE id = ${id} AND user_id = ${actor.id} FOR NO KEY UPDATE`);
    const view = await getImport(actor, id);
    if (view.status === "running") throw refusal("running", {}, "conflict");
    if (view.status === "imported") throw refusal("alreadySaved", {}, "conflict");
    await query(
      sql`UPDATE switchboard.imports SET options = ${jsonb(options)}, job_id = NULL, report = NULL WHERE id = ${id}`,
    );
    return view;
  });
}

/** Removes the upload and its report. Imported records stay. */
export async function removeImport(actor: Actor, id: string): Promise<void> {
  await getImport(actor, id);
  const removed = await query(sql`DELETE FROM switchboard.imports i WHERE id = ${id} AND ${IS_IDLE} RETURNING id`);
  if (removed.length === 0) throw refusal("running", {}, "conflict");
}

export async function removeOldImports(): Promise<void> {
  await query(sql`
    DELETE FROM switchboard.imports i WHERE created_at < now() - make_interval(days => ${UPLOAD_LIMITS.keptDays}) AND ${IS_IDLE}`);
}

export async function rejectedRowsOf(actor: Actor, id: string): Promise<ExportFile> {
  const { fileName, report } = await getImport(actor, id);
  if (!report?.rejected) throw notFound();
  const name = `${fileName.replace(/\.\w+$/, "")}-rejected.csv`;
  return { fileName: name, mediaType: "text/csv; charset=utf-8", chunks: readFile(id, "rejected") };
}

function selectImports(actor: Actor, where: SQL, report: SQL): Promise<ImportView[]> {
  return query<ImportView>(sql`
    SELECT i.id, i.file_name AS "fileName", i.size, i.created_at AS "createdAt", ${STATUS} AS status, i.options,
      j.progress, ${report} AS report, j.error
    FROM switchboard.imports i LEFT JOIN switchboard.jobs j ON j.id = i.job_id
    WHERE i.user_id = ${actor.id} AND ${where} ORDER BY i.id DESC`);
}

async function* withinLimit(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    assertFits((size += chunk.length));
    yield chunk;
  }
}

function assertFits(size: number): void {
  if (size <= UPLOAD_LIMITS.megabytes * MEGABYTE) return;
  throw new AppError("too_large", msg("import.tooLarge", { limit: UPLOAD_LIMITS.megabytes }));
}
