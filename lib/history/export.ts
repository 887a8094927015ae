import { sql } from "drizzle-orm";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { writeCsv } from "@/lib/text/csv-writer";
import type { Cell } from "@/lib/text/table";
import { writeXlsx, XLSX_MEDIA_TYPE, XLSX_MOST_ROWS } from "@/lib/text/xlsx-writer";
import { listEvents } from "./list";
import { conditionsSql, termsSql } from "./select";
import type { EventFilter } from "./shapes";
import { queryEvents } from "./visibility";

export const EXPORT_FORMATS = ["csv", "xlsx"] as const;

const COLUMNS = [
  "event",
  "at",
  "user",
  "organization",
  "address",
  "channel",
  "action",
  "entity",
  "id",
  "title",
  "sentence",
  "before",
  "after",
] as const;
const EVENTS_A_READ = 1000;

/** The events that match, newest first, as a file that is made while it is read. The export is an event itself. */
export async function exportEvents(
  actor: Actor,
  filter: EventFilter,
  format: (typeof EXPORT_FORMATS)[number],
): Promise<{ fileName: string; mediaType: string; chunks: AsyncGenerator<Uint8Array> }> {
  requireRole(actor, "manager");
  if (format === "xlsx") await assertFitsSheet(actor, filter);
  await appendEvent(actor, { action: "export", entity: "audit", after: { format, filter } });
  const columns = COLUMNS.map((name) => (name === "event" ? { name, type: "number" as const } : { name }));
  const [fileName, rows] = [`audit-${new Date().toISOString().slice(0, 10)}.${format}`, rowsOf(actor, filter)];
  return format === "csv"
    ? { fileName, mediaType: "text/csv; charset=utf-8", chunks: writeCsv(columns, rows, { byteOrderMark: true }) }
    : {
        fileName,
        mediaType: XLSX_MEDIA_TYPE,
        chunks: writeXlsx(columns, rows, translate(msg("audit.title"), actor.locale)),
      };
}

async function* rowsOf(actor: Actor, filter: EventFilter): AsyncGenerator<Cell[]> {
  let cursor: string | undefined;
  do {
    const { events, next } = await listEvents(actor, { ...filter, cursor, limit: EVENTS_A_READ });
    for (const event of events) {
      yield COLUMNS.map((name) => event[name]).map((value) =>
        value && typeof value === "object" ? JSON.stringify(value) : value,
      );
    }
    cursor = next ?? undefined;
  } while (cursor);
}

/** Asked first, because a download that fails halfway cannot say why. */
async function assertFitsSheet(actor: Actor, filter: EventFilter): Promise<void> {
  const beyond = await queryEvents(sql`
    SELECT FROM switchboard.audit_events e WHERE ${conditionsSql(actor, filter)} AND ${termsSql(filter) ?? sql`TRUE`}
    OFFSET ${XLSX_MOST_ROWS - 1} LIMIT 1`);
  if (beyond.length > 0) throw new AppError("too_large", msg("text.limits.sheet", { limit: XLSX_MOST_ROWS }));
}
