import { AsyncLocalStorage } from "node:async_hooks";
import { sql } from "drizzle-orm";
import { query, queryOne } from "@/db/client";
import { array } from "@/db/sql";
import { pacedMap } from "@/lib/process/pacing";
import type { Link } from "./chain";
import type { EventDraft, StoredEvent } from "./event";
import { type EventRow, rowOf, selectRowsSql, WRITTEN_COLUMNS } from "./event-rows";
import {
  checkEventSignature,
  checkSignature,
  eventSigner,
  type SignatureCheck,
  signedContent,
  witnessOf,
} from "./signature";

/** The columns of a `StoredEvent` but its terms, from the alias `e`. */
export const READ_COLUMNS = sql`e.id, e.at, e.user_id AS "userId", e.user_name AS "userName",
  e.organization_id AS "organizationId", e.address, e.channel, e.action, e.entity, e.table_id AS "tableId",
  e.record_id AS "recordId", e.title, e.before, e.after, e.cause_kind AS "causeKind", e.cause_id AS "causeId",
  to_json(e.scope::text[]) AS scope, e.concern, e.signature, e.erasure`;

export const EVENT_COLUMNS = sql`${READ_COLUMNS}, to_json(tsvector_to_array(e.terms)) AS terms`;

/** Matches the partial index: an import's rows are left out, and its own event stands for them. */
export const GROUPED = sql`(e.cause_kind IS DISTINCT FROM 'import' OR e.action = 'import')`;

/** What JSON can spell and `jsonb` refuses: NUL and half a surrogate pair. An escaped backslash is matched to skip it. */
const UNSTORABLE = /\\\\|\\u(?:0000|d[89a-f][0-9a-f]{2})/g;

const demoClock = new AsyncLocalStorage<string>();

/** Numbers, signs and stores events. It takes no lock, so writers never wait for each other. */
export async function storeEvents(drafts: EventDraft[]): Promise<void> {
  const finish = await startStoringEvents(drafts, (draft) => draft);
  await finish();
}

/** The same in two steps. Between them the events are being made and signed, and the connection is free. */
export async function startStoringEvents<Source>(
  sources: Source[],
  draftOf: (source: Source) => EventDraft,
): Promise<() => Promise<void>> {
  if (sources.length === 0) return async () => undefined;
  const { now, seal, ids } = await queryOne<{ now: string; seal: Link | null; ids: string[] }>(sql`
    SELECT clock_timestamp() AS now, (SELECT ends -> 'end' FROM switchboard.audit_chain WHERE "only" LIMIT 1) AS seal,
      ARRAY(SELECT nextval('switchboard.audit_events_id_seq')::text FROM generate_series(1, ${sources.length}::int)) AS ids`);
  const [at, sign] = [demoClock.getStore() ?? now, eventSigner(witnessOf(seal))];
  const rows = pacedMap(sources, (source, position) => signedRow(draftOf(source), ids[position] as string, at, sign));
  // Thrown in the second step, if that is taken.
  rows.catch(() => undefined);
  return async () => {
    await query(sql`
      WITH listed AS (
        INSERT INTO switchboard.audit_unsealed (first_id, event_ids) VALUES (${ids[0]}, ${array(ids, "bigint")}))
      INSERT INTO switchboard.audit_events (${WRITTEN_COLUMNS}) ${selectRowsSql(await rows)}`);
  };
}

/** Dates the events of `work`. Only for the demo, whose history is invented: real events take the database's time. */
export function backdated<T>(moment: Date, work: () => T): T {
  return demoClock.run(moment.toISOString(), work);
}

export function readEvents(ids: string[]): Promise<StoredEvent[]> {
  return query(sql`
    SELECT ${EVENT_COLUMNS} FROM switchboard.audit_events e WHERE e.id = ANY(${array(ids, "bigint")}) ORDER BY e.id`);
}

export function checkEvent(event: StoredEvent): SignatureCheck {
  return event.erasure === null
    ? checkEventSignature(event)
    : checkSignature("erasure-1", [event.signature, signedContent(event)], event.erasure);
}

/** Lets the surrounding transaction past the append-only guard. */
export async function allowUpkeep(): Promise<void> {
  await query(sql`SELECT set_config('switchboard.audit_upkeep', 'on', true)`);
}

function signedRow(draft: EventDraft, id: string, now: string, sign: ReturnType<typeof eventSigner>): EventRow {
  const signed = (content: EventDraft): EventRow => {
    const event = Object.assign({ id, signature: "", erasure: null }, content, { at: content.at ?? now });
    event.signature = sign(event);
    return rowOf(event);
  };
  const row = signed(draft);
  return row.some(mayBeUnstorable) ? signed(storable(draft)) : row;
}

function mayBeUnstorable(text: string | null): boolean {
  return text !== null && (text.includes("\\u") || text.includes("\0") || !text.isWellFormed());
}

/** What is signed must be what is read back. */
function storable(draft: EventDraft): EventDraft {
  const text = JSON.stringify(draft).replace(UNSTORABLE, (found) => (found === "\\\\" ? found : "\\ufffd"));
  return JSON.parse(text) as EventDraft;
}
