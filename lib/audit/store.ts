import { AsyncLocalStorage } from "node:async_hooks";
import { type SQL, sql } from "drizzle-orm";
import { query, queryOne } from "@/db/client";
import { array } from "@/db/sql";
import type { EventDraft, StoredEvent } from "./event";
import { checkSignature, sign, type SignatureCheck, signedContent } from "./signature";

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
const MAY_BE_UNSTORABLE = /\\u(?:0000|d[89a-f])/;

const demoClock = new AsyncLocalStorage<string>();

/** Numbers, signs and stores events. It takes no lock, so writers never wait for each other. */
export async function storeEvents(drafts: EventDraft[]): Promise<void> {
  if (drafts.length === 0) return;
  const { now, ids } = await queryOne<{ now: string; ids: string[] }>(sql`
    SELECT clock_timestamp() AS now,
      ARRAY(SELECT nextval('switchboard.audit_events_id_seq')::text FROM generate_series(1, ${drafts.length}::int)) AS ids`);
  const signed = (draft: EventDraft, position: number): Partial<StoredEvent> => {
    const at = draft.at ?? demoClock.getStore() ?? now;
    const event = Object.assign({ id: ids[position] as string, signature: "" }, draft, { at });
    event.signature = sign("event-1", signedContent(event));
    return event;
  };
  const asGiven = JSON.stringify(drafts.map(signed));
  const events = MAY_BE_UNSTORABLE.test(asGiven) ? JSON.stringify(storable(drafts).map(signed)) : asGiven;
  await query(sql`
    WITH listed AS (
      INSERT INTO switchboard.audit_unsealed (first_id, event_ids) VALUES (${ids[0]}, ${array(ids, "bigint")}))
    INSERT INTO switchboard.audit_events (id, at, user_id, user_name, organization_id, address, channel, action, entity,
      table_id, record_id, title, before, after, cause_kind, cause_id, scope, concern, terms, signature)
    SELECT id, at, "userId", "userName", "organizationId", address, channel, action, entity, "tableId", "recordId",
      title, before, after, "causeKind", "causeId", scope, concern, array_to_tsvector(terms), signature
    FROM ${eventRows(events)}`);
}

/** Dates the events of `work`. Only for the demo, whose history is invented: real events take the database's time. */
export function backdated<T>(moment: Date, work: () => T): T {
  return demoClock.run(moment.toISOString(), work);
}

/** Events, written as JSON, as the rows of a FROM clause named `given`. */
export function eventRows(events: string): SQL {
  return sql`json_to_recordset(${events}::json) AS given(id bigint, at timestamptz, "userId" bigint,
    "userName" text, "organizationId" bigint, address text, channel text, action text, entity text, "tableId" text,
    "recordId" text, title text, before jsonb, after jsonb, "causeKind" text, "causeId" text, scope bigint[],
    concern text, terms text[], signature text, erasure text)`;
}

export function readEvents(ids: string[]): Promise<StoredEvent[]> {
  return query(sql`
    SELECT ${EVENT_COLUMNS} FROM switchboard.audit_events e WHERE e.id = ANY(${array(ids, "bigint")}) ORDER BY e.id`);
}

export function checkEvent(event: StoredEvent): SignatureCheck {
  return event.erasure === null
    ? checkSignature("event-1", signedContent(event), event.signature)
    : checkSignature("erasure-1", [event.signature, signedContent(event)], event.erasure);
}

/** Lets the surrounding transaction past the append-only guard. */
export async function allowUpkeep(): Promise<void> {
  await query(sql`SELECT set_config('switchboard.audit_upkeep', 'on', true)`);
}

/** What is signed must be what is read back. */
function storable(drafts: EventDraft[]): EventDraft[] {
  const text = JSON.stringify(drafts).replace(UNSTORABLE, (found) => (found === "\\\\" ? found : "\\ufffd"));
  return JSON.parse(text) as EventDraft[];
}
