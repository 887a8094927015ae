import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import type { Entity } from "@/lib/model/entity";
import { getRecord, getRecords, titleOf } from "@/lib/records/read";
import { attachmentRules } from "./rules";

const EXCERPT_LENGTH = 200;

export interface Attachment {
  entity: string;
  id: string;
  title: string;
  /** The beginning of its text. */
  excerpt: string | null;
  /** A person's name. */
  createdBy: string;
  createdAt: string;
}

/** What is attached to a record, newest first. Records that the actor may not see are left out without a trace. */
export async function listAttachments(actor: Actor, host: Entity, hostId: string): Promise<Attachment[]> {
  const { id } = await getRecord(actor, host, hostId);
  const rows = await query<{ tableId: string; id: string; createdBy: string; createdAt: string }>(sql`
    SELECT a.target_table_id AS "tableId", a.target_id AS id, a.created_at AS "createdAt",
      coalesce(u.display_name, a.created_by) AS "createdBy"
    FROM switchboard.attachments a LEFT JOIN switchboard.users u ON lower(u.name) = lower(a.created_by)
    WHERE a.table_id = ${host.tableId} AND a.record_id = ${id} AND a.retired_version IS NULL AND a.target_retired_version IS NULL
    ORDER BY a.id DESC`);
  const found = new Map<(typeof rows)[number], Attachment>();
  for (const target of attachmentRules(actor, host)) {
    const waiting = rows.filter((row) => row.tableId === target.tableId && !found.has(row));
    if (waiting.length === 0) continue;
    const text = target.fields.find(({ control }) => control === "markdown" || control === "textarea");
    const visible = await getRecords(
      actor,
      target,
      waiting.map((row) => row.id),
    );
    for (const row of waiting) {
      const record = visible.find((each) => each.id === row.id);
      if (!record) continue;
      const { tableId, ...added } = row;
      const excerpt = excerptOf(record.values[text?.name ?? ""]);
      found.set(row, { ...added, entity: target.name, title: titleOf(target, record), excerpt });
    }
  }
  return rows.flatMap((row) => found.get(row) ?? []);
}

function excerptOf(text: unknown): string | null {
  if (typeof text !== "string") return null;
  const start = text.slice(0, EXCERPT_LENGTH * 5).replace(/\[([^\]]*)\]\([^)]*\)/g, "$1");
  const plain = start
    .replace(/^\s*(#+|[>*-])\s|[*`|]/gm, "")
    .replace(/\s+/g, " ")
    .trim();
  return plain.length > EXCERPT_LENGTH ? `${plain.slice(0, EXCERPT_LENGTH).toWellFormed()}…` : plain;
}
