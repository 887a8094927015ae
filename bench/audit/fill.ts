// Two invented years of a service desk. The records are made in SQL, and the events by the product's own signing code.
import { sql } from "drizzle-orm";
import { query, queryOne, runScript, transaction } from "@/db/client";
import { seededRandom } from "@/db/demo/random";
import { operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import type { Author, EventDraft } from "@/lib/audit/event";
import { recordEvent } from "@/lib/audit/record-event";
import { sealEvents } from "@/lib/audit/seal";
import { storeEvents } from "@/lib/audit/store";
import type { Values } from "@/lib/fields/field";
import type { EntityRecord } from "@/lib/model/record";

export const ORGANIZATIONS = 10;
export const USERS = 200;
export const EVENTS_A_REQUEST = 12;
export const TOPICS = [
  "pothole",
  "leak",
  "streetlight",
  "graffiti",
  "noise",
  "sewer",
  "tree",
  "permit",
  "meter",
  "bin",
];

const SOLUTIONS = 20_000;
const CATEGORIES = 200;
const SPAN_MS = 730 * 86_400_000;
const BATCH = 2000;
const STATUSES = ["open", "in_progress", "waiting", "closed"];

/** Indexes are built at the end. A fill that was interrupted goes on where it stopped, and a finished one is left alone. */
export async function fillLog(size: number): Promise<void> {
  const { stored, first, finished } = await queryOne<{ stored: number; first: string | null; finished: boolean }>(sql`
    SELECT coalesce(max(id), 0)::int AS stored, (SELECT at FROM switchboard.audit_events ORDER BY id LIMIT 1) AS first,
      to_regclass('dropped_indexes') IS NULL AND max(id) > 0 AS finished
    FROM switchboard.audit_events`);
  if (finished) return;
  const dropped = (): Promise<{ name: string; definition: string }[]> => query(sql`SELECT * FROM dropped_indexes`);
  if (stored === 0) {
    await fillSite(Math.ceil(size / EVENTS_A_REQUEST));
    await runScript(`CREATE TABLE dropped_indexes AS SELECT indexname AS name, indexdef AS definition FROM pg_indexes
      WHERE tablename = 'audit_events' AND indexname <> 'audit_events_pkey'`);
    for (const { name } of await dropped()) await runScript(`DROP INDEX switchboard.${name}`);
  }
  const nextEvent = eventMaker(size, first ? Date.parse(first) : Date.now() - SPAN_MS);
  let storing = Promise.resolve();
  for (let done = stored; done < size; done += BATCH) {
    const drafts = Array.from({ length: Math.min(BATCH, size - done) }, (_, at) => nextEvent(done + at));
    await storing;
    storing = storeEvents(drafts).then(sealEvents);
    if (done % (BATCH * 250) === 0) console.error(`${done} of ${size} events`);
  }
  await storing;
  for (const { definition } of await dropped()) {
    await runScript(`SET LOCAL maintenance_work_mem = '512MB'; ${definition.replace("INDEX", "INDEX IF NOT EXISTS")}`);
  }
  await runScript("DROP TABLE dropped_indexes");
  await runScript("VACUUM ANALYZE");
}

/** Organization 1 is above the others. A user's, a request's and a solution's place follows from its number. */
function fillSite(requests: number): Promise<void> {
  return transaction(() =>
    runScript(`
      SET LOCAL session_replication_role = replica; SET LOCAL search_path = switchboard, public;
      INSERT INTO organizations SELECT n, 'Office ' || n, nullif(1, n) FROM generate_series(1, ${ORGANIZATIONS}) n;
      INSERT INTO users (id, name, roles) SELECT n, 'user' || n, CASE WHEN n <= 20 THEN '{manager}' ELSE '{agent}' END::text[]
        FROM generate_series(1, ${USERS}) n;
      INSERT INTO positions SELECT id, id % ${ORGANIZATIONS} + 1 FROM users;
      INSERT INTO groups VALUES (1, 'Everyone'); INSERT INTO memberships SELECT id, 1 FROM users;
      INSERT INTO categories (id, name) SELECT n, 'Category ' || n FROM generate_series(1, ${CATEGORIES}) n;
      INSERT INTO grants (category_id, group_id, can_read) SELECT id, 1, true FROM categories WHERE id % 3 = 0;
      INSERT INTO solutions (id, title) SELECT 'S' || n, 'Solution' FROM generate_series(0, ${SOLUTIONS - 1}) n;
      INSERT INTO record_categories SELECT 'switchboard.solutions', 'S' || n, n % ${CATEGORIES} + 1 FROM generate_series(0, ${SOLUTIONS - 1}) n;
      INSERT INTO requests (id, title) SELECT 'R' || n, 'Request' FROM generate_series(0, ${requests}) n WHERE n % 47 <> 0;
      INSERT INTO record_organizations SELECT 'switchboard.requests', id, substr(id, 2)::int % ${ORGANIZATIONS} + 1 FROM requests;
      INSERT INTO record_teams SELECT 'switchboard.requests', id, ${USERS} FROM requests WHERE substr(id, 2)::int % 53 = 0`),
  );
}

/** Of every twelve events, one creates a request, seven edit recent ones, two edit solutions and two are sign-ins or rights. */
function eventMaker(size: number, start: number): (position: number) => EventDraft {
  const random = seededRandom(8);
  const below = (limit: number): number => random.whole(0, limit - 1);
  const [requests, solutions] = [entityFor(operator(), "requests"), entityFor(operator(), "solutions")];
  const authorIn = (office: number): Author => {
    const id = below(USERS / ORGANIZATIONS) * ORGANIZATIONS + (office || ORGANIZATIONS);
    return {
      userId: `${id}`,
      userName: `user${id}`,
      organizationId: `${office + 1}`,
      address: "192.0.2.1",
      channel: "web",
    };
  };
  const record = (id: string, values: Values, links: Partial<EntityRecord>): EntityRecord => ({
    id,
    version: 1,
    values,
    geometry: null,
    categories: [],
    organizations: [],
    team: [],
    ...links,
  });
  const sentence = (): string =>
    Array.from({ length: 6 }, () => `w${Math.floor(50_000 ** (below(1e6) / 1e6))}`).join(" ");

  function requestEvent(n: number, action: "create" | "update" | "delete"): EventDraft {
    const office = n % ORGANIZATIONS;
    const state = (changes: Values): EntityRecord =>
      record(
        `R${n}`,
        { title: `${TOPICS[n % 7]} at ${n % 900} Elm Street`, status: "open", priority: "normal", ...changes },
        { organizations: [`${office + 1}`] },
      );
    const edit: Values =
      below(50) === 0
        ? { priority: "high" }
        : below(3) === 0
          ? { resolution: sentence() }
          : { status: STATUSES[1 + below(3)] ?? "" };
    const before = action === "create" ? null : state({});
    const after = action === "delete" ? null : state(action === "create" ? { text: sentence() } : edit);
    return recordEvent(authorIn(office), requests, { action, id: `R${n}`, before, after, parameters: {} });
  }

  function solutionEvent(imported: boolean): EventDraft {
    const n = below(SOLUTIONS);
    const state = (): EntityRecord =>
      record(
        `S${n}`,
        { title: `About ${TOPICS[n % 10]}`, keywords: sentence() },
        { categories: [`${(n % CATEGORIES) + 1}`] },
      );
    const change = { action: "update" as const, id: `S${n}`, before: state(), after: state(), parameters: {} };
    return recordEvent(
      authorIn(below(ORGANIZATIONS)),
      solutions,
      change,
      imported ? { kind: "import", id: "monthly" } : undefined,
    );
  }

  function accountEvent(): EventDraft {
    const author = authorIn(below(ORGANIZATIONS));
    const [action, concern] =
      below(40) > 0
        ? (["sign-in", null] as const)
        : below(3) > 0
          ? (["sign-in-failed", "failed-sign-in"] as const)
          : (["update", "rights"] as const);
    const none = { tableId: null, before: null, after: null, causeKind: null, causeId: null };
    const about = { entity: "user", recordId: author.userId, title: author.userName };
    return {
      ...author,
      ...none,
      ...about,
      action,
      concern,
      scope: [author.organizationId ?? ""],
      terms: [author.userName],
    };
  }

  return (position) => {
    const [newest, turn] = [Math.floor(position / EVENTS_A_REQUEST), position % EVENTS_A_REQUEST];
    const old = newest - 500;
    const event =
      turn === 0
        ? requestEvent(newest, "create")
        : turn === 1 && old >= 0 && old % 47 === 0
          ? requestEvent(old, "delete")
          : turn < 8
            ? requestEvent(Math.max(0, newest - below(400)), "update")
            : turn < 10
              ? solutionEvent(turn === 9)
              : accountEvent();
    return { ...event, at: new Date(start + (position / size) * SPAN_MS).toISOString() };
  };
}
