import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { requireRole } from "@/lib/access/roles";
import { highlighter } from "@/lib/analysis/highlight";
import { notFound } from "@/lib/errors/app-error";
import { type FileText, readFileTexts } from "@/lib/extraction/file-texts";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { indexNamed } from "@/lib/indexing/definitions";
import { hasIdSql } from "@/lib/model/value-sql";
import { loadFoundRows, languageOfRow } from "./found-rows";
import { offersFor } from "./offer";
import { readQuery } from "./read-query";
import { settingsFor } from "./settings";
import type { FilePreview } from "./types";

export interface UnreadableFile {
  id: string;
  name: string;
  entity: string;
  recordId: string;
  problem: string;
}

const PREVIEW_LENGTH = 30_000;
const MAX_LISTED = 100;

/** The text of a file whose record the actor can find. Of a long one, the part that shows most of the query. */
export async function previewFile(
  actor: Actor,
  fileId: string,
  request: { q?: string; language?: string; application?: string } = {},
): Promise<FilePreview> {
  const [owner] = await query<{ tableId: string; recordId: string }>(sql`
    SELECT table_id AS "tableId", record_id AS "recordId" FROM switchboard.files
    WHERE id = ${isSerialId(fileId) ? fileId : null} AND record_id IS NOT NULL`);
  if (!owner) throw notFound();
  const offers = offersFor(actor, request.application).filter(
    ({ index }) => index.files && index.tableId === owner.tableId,
  );
  const records = offers.map(({ name }) => ({ scope: name, id: owner.recordId }));
  const row = (await loadFoundRows(actor, offers, records)).find(Boolean);
  if (!row) throw notFound();
  const { entity } = row.offer;
  const [file] = await readFileTexts(entity, allOf([hasIdSql(entity, [row.id]), sql`file.id = ${fileId}`]));
  if (!file) throw notFound();

  const { parsing } = await settingsFor(actor, request);
  const marker = highlighter(readQuery(request.q ?? "", offers, parsing).root, languageOfRow(row));
  const whole = file.text ?? "";
  const from = whole.length <= PREVIEW_LENGTH ? 0 : marker.locate(whole);
  const text = whole.slice(from, from + PREVIEW_LENGTH).toWellFormed();
  return {
    id: file.id,
    name: file.name,
    entity: entity.name,
    recordId: row.id,
    text,
    highlights: marker.ranges(text),
    partial: file.truncated || text.length < whole.length,
    problem: problemOf(actor, file),
  };
}

/** The newest attached documents of an index whose text could not be read, among those that the actor may see. */
export async function unreadableFiles(actor: Actor, indexName: string): Promise<UnreadableFile[]> {
  requireRole(actor, "catalog-admin");
  const entity = findEntityFor(actor, indexNamed(indexName).entity);
  if (!entity) return [];
  const where = allOf([allowed(actor, entity, "read"), sql`file.failure <> 'unsupported'`]);
  return (await readFileTexts(entity, where, MAX_LISTED)).map((file) => {
    const { id, name, recordId } = file;
    return { id, name, entity: entity.name, recordId, problem: problemOf(actor, file) ?? "" };
  });
}

function problemOf(actor: Actor, { text, failure }: FileText): string | null {
  const reason = failure ?? (text === null ? "waiting" : text === "" ? "empty" : undefined);
  return reason ? translate(msg(`extraction.${reason}`), actor.locale) : null;
}
