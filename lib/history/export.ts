import { sql } from "drizzle-orm";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { isRecordChange } from "@/lib/audit/event";
import { catchUp } from "@/lib/capture/absorb";
import { AppError } from "@/lib/errors/app-error";
import { type Locale, msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import type { Entity } from "@/lib/model/entity";
import { oneAhead } from "@/lib/process/one-ahead";
import { writeCsv } from "@/lib/text/csv-writer";
import type { Cell } from "@/lib/text/table";
import { writeXlsx, XLSX_MEDIA_TYPE, XLSX_MOST_ROWS } from "@/lib/text/xlsx-writer";
import { otherDifferences, recordDifferences } from "./differences";
import { entityOf, presentEvents } from "./present";
import { conditionsSql, cursorOf, type SeenEvent, selectEvents, termsSql } from "./select";
import type { EventFilter } from "./shapes";
import type { AuditEvent, Difference } from "./types";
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
  "changes",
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
  await catchUp();
  for await (const seen of oneAhead(pagesOf(actor, filter))) {
    const events = await presentEvents(actor, seen);
    const differences = await differencesOf(actor, seen, events);
    for (const event of events) {
      yield COLUMNS.map((name) => {
        const value = name === "changes" ? changesText(event, differences.get(event) ?? [], actor.locale) : event[name];
        return value && typeof value === "object" ? JSON.stringify(value) : value;
      });
    }
  }
}

async function* pagesOf(actor: Actor, filter: EventFilter): AsyncGenerator<SeenEvent[]> {
  for (let cursor: string | undefined; ;) {
    const events = await selectEvents(actor, filter, cursor, EVENTS_A_READ);
    const last = events[EVENTS_A_READ - 1];
    yield events;
    if (!last) return;
    cursor = cursorOf(last);
  }
}

/** What the screen shows when an event is opened. Names are looked up once for each entity. */
async function differencesOf(
  actor: Actor,
  seen: SeenEvent[],
  events: AuditEvent[],
): Promise<Map<AuditEvent, Difference[]>> {
  const differences = new Map<AuditEvent, Difference[]>();
  const byEntity = new Map<Entity, AuditEvent[]>();
  seen.forEach((stored, at) => {
    const [entity, event] = [isRecordChange(stored) && entityOf(actor, stored), events[at] as AuditEvent];
    if (!entity) differences.set(event, otherDifferences(event, actor.locale));
    else if (!byEntity.get(entity)?.push(event)) byEntity.set(entity, [event]);
  });
  for (const [entity, own] of byEntity) {
    const found = await recordDifferences(actor, entity, own);
    own.forEach((event, at) => differences.set(event, found[at] ?? []));
  }
  return differences;
}

/** A line for each field: "Status: Open → Closed", or only the value where the event has one side. */
function changesText(event: AuditEvent, differences: Difference[], locale: Locale): string {
  const shown = (text: string | null): string => text ?? `(${translate(msg("audit.detail.empty"), locale)})`;
  return differences
    .map(({ label, before, after }) =>
      event.before && event.after ? `${label}: ${shown(before)} → ${shown(after)}` : `${label}: ${after ?? before}`,
    )
    .join("\n");
}

/** Asked first, because a download that fails halfway cannot say why. */
async function assertFitsSheet(actor: Actor, filter: EventFilter): Promise<void> {
  const beyond = await queryEvents(sql`
    SELECT FROM switchboard.audit_events e WHERE ${conditionsSql(actor, filter)} AND ${termsSql(filter) ?? sql`TRUE`}
    OFFSET ${XLSX_MOST_ROWS - 1} LIMIT 1`);
  if (beyond.length > 0) throw new AppError("too_large", msg("text.limits.sheet", { limit: XLSX_MOST_ROWS }));
}
