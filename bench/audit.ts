// npm run bench:audit [-- --events 500000] [-- --only reads|verify|export] [-- --fresh]
import { parseArgs } from "node:util";
import { sql } from "drizzle-orm";
import { closeDatabase, query, queryOne, rolledBack, runScript } from "@/db/client";
import { type Actor, operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { loadActor } from "@/lib/access/load-actor";
import { appendRecordEvents } from "@/lib/audit/append";
import { verifyLog } from "@/lib/audit/verify";
import { indexWords } from "@/lib/audit/word-index";
import { readActivity } from "@/lib/history/activity";
import { exportEvents } from "@/lib/history/export";
import { listEvents } from "@/lib/history/list";
import type { EventFilter } from "@/lib/history/shapes";
import { openPortal } from "@/lib/portal/open";
import { EVENTS_A_REQUEST, fillLog, ORGANIZATIONS, TOPICS } from "./audit/fill";
import { measure, millisecondsOf, printTable } from "./support/measure";
import { useBenchDatabase } from "./support/site";

const DAY_MS = 86_400_000;
const RUNS = 40;

const { values: options } = parseArgs({
  options: { events: { type: "string", default: "5000000" }, only: { type: "string" }, fresh: { type: "boolean" } },
});
const size = Number(options.events);
const wants = (part: string): boolean => (options.only ?? part) === part;

await useBenchDatabase(`audit_${size}`);
await openPortal();
await fillLog(size);
await indexWords();
// The log ends when it was filled, which may be long ago. The dashboard counts back from the clock.
const { end } = await queryOne<{ end: string }>(sql`SELECT at AS end FROM switchboard.audit_events WHERE id = ${size}`);
if (Date.now() - Date.parse(end) > DAY_MS / 4) throw new Error("The kept log has aged. Run again with --fresh.");

const manager = (await loadActor("11", { channel: "web" })) as Actor;
const head = (await loadActor("10", { channel: "web" })) as Actor;
const agent = (await loadActor("21", { channel: "web" })) as Actor;

if (wants("reads")) await measureReads();
if (wants("verify")) await measureStream("Verify", verify);
if (wants("export")) await measureStream("Export as CSV", exportLog);
await closeDatabase();

async function measureReads(): Promise<void> {
  const daysAgo = (days: number): string => new Date(Date.now() - days * DAY_MS).toISOString();
  const offices = Math.floor(size / EVENTS_A_REQUEST / ORGANIZATIONS);
  const ownRequest = (run: number): string => {
    let n = ((run * 7919) % offices) * ORGANIZATIONS + 1;
    while (n % 47 === 0 || n % 53 === 0) n += ORGANIZATIONS;
    return `R${n}`;
  };
  const user = (run: number): string => `user${(run % 20) * ORGANIZATIONS + 1}`;
  const pages: [string, Actor, (run: number) => EventFilter][] = [
    ["a record's history, agent", agent, (run) => ({ entity: "requests", id: ownRequest(run) })],
    ["newest events", manager, () => ({ grouped: true })],
    ["newest events, head office", head, () => ({ grouped: true })],
    ["by user", manager, (run) => ({ user: user(run) })],
    ["by entity, a third granted", manager, (run) => ({ entity: "solutions", to: daysAgo(run * 9) })],
    ["by action: deletions", manager, (run) => ({ action: "delete", to: daysAgo(run * 9) })],
    ["rights changes", manager, (run) => ({ concern: "rights", to: daysAgo(run * 9) })],
    ["by period", manager, (run) => ({ from: daysAgo(run * 9 + 7), to: daysAgo(run * 9) })],
    ["by user, entity and action", manager, (run) => ({ user: user(run), entity: "requests", action: "delete" })],
    ["by field", manager, (run) => ({ entity: "requests", field: "priority", to: daysAgo(run * 9) })],
    ["by a common word", manager, (run) => ({ q: TOPICS[run % 7] })],
    ["by the start of a common word", manager, (run) => ({ q: TOPICS[run % 7]?.slice(0, 3) })],
    ["by two common words", manager, (run) => ({ q: `${TOPICS[run % 7]} street` })],
    ["by two common words that never meet", manager, (run) => ({ q: `${TOPICS[run % 7]} ${TOPICS[(run + 1) % 7]}` })],
    ["by a common word and a rare one", manager, (run) => ({ q: `${TOPICS[run % 7]} w${20_000 + run * 97}` })],
    [
      "by the starts of two words that never meet",
      manager,
      (run) => ({ q: `${TOPICS[run % 2]?.slice(0, 3)} ${TOPICS[3 + (run % 4)]?.slice(0, 3)}` }),
    ],
    ["by a common word and a user", manager, (run) => ({ q: TOPICS[run % 7], user: user(run) })],
    ["by a common word and an action that never meet", manager, (run) => ({ q: TOPICS[run % 7], action: "sign-in" })],
    ["by a middling word", manager, (run) => ({ q: `w${100 + run * 13}` })],
    ["by a rare word", manager, (run) => ({ q: `w${20_000 + run * 97}` })],
    ["by a word in no event", manager, (run) => ({ q: `absent${"x".repeat(run % 9)}` })],
  ];
  const rows = [];
  for (const [read, actor, filter] of pages) {
    let found = 0;
    const timing = await measure(RUNS, async (run) => (found = (await listEvents(actor, filter(run))).events.length));
    rows.push({ read, ...timing, "events on the last page": found });
  }
  const plain = sql`SELECT * FROM switchboard.audit_events ORDER BY at DESC, id DESC LIMIT 50`;
  rows.push({ read: "baseline: newest 50 rows, no visibility", ...(await measure(RUNS, () => query(plain))) });
  printTable(`Pages of ${size} events, ms`, rows);

  const charts = [];
  for (const days of [1, 7, 30, 90]) {
    for (const [reader, actor] of Object.entries({ manager, "head office": head, administrator: operator() })) {
      const read = (): ReturnType<typeof readActivity> => readActivity(actor, { days, timeZone: "UTC" });
      const { totals, estimated } = await read();
      charts.push({
        days,
        reader,
        ...(await measure(8, read, 0)),
        events: totals.all,
        sampled: estimated ? "yes" : "no",
      });
    }
    const counts = sql`SELECT at::date, user_name, count(*) FROM switchboard.audit_events WHERE at > ${daysAgo(days)} GROUP BY 1, 2`;
    charts.push({ days, reader: "baseline: GROUP BY, no visibility", ...(await measure(3, () => query(counts), 0)) });
  }
  printTable("Dashboard, ms", charts);

  const changes = Array.from({ length: 1000 }, (_, n) => {
    const values = {
      title: `Leak at ${n} Elm Street`,
      text: "The caller reports water on the road since this morning.",
    };
    const after = { id: `N${n}`, version: 1, values, geometry: null, categories: [], organizations: ["2"], team: [] };
    return { action: "create" as const, id: after.id, before: null, after, parameters: {} };
  });
  const append = (count: number) => () =>
    rolledBack(() => appendRecordEvents(agent, entityFor(agent, "requests"), changes.slice(0, count)));
  const updateOutside = (role: string) => () =>
    rolledBack(() =>
      runScript(`SET LOCAL session_replication_role = ${role};
      UPDATE switchboard.solutions SET keywords = 'changed' WHERE id LIKE 'S1%' AND length(id) = 5`),
    );
  printTable("An UPDATE of 1,000 rows outside the portal, ms", [
    { triggers: "capture", ...(await measure(5, updateOutside("origin"), 1)) },
    { triggers: "baseline: none", ...(await measure(5, updateOutside("replica"), 1)) },
  ]);
  printTable("Appending, ms", [
    { events: 1, ...(await measure(RUNS, append(1))) },
    { events: 1000, ...(await measure(5, append(1000), 1)) },
  ]);
}

/** Memory is constant if its peak does not climb from one quarter of the work to the next. */
async function measureStream(title: string, work: (tick: () => void) => Promise<string>): Promise<void> {
  const samples: number[] = [];
  let outcome = "";
  const time = await millisecondsOf(async () => (outcome = await work(() => samples.push(process.memoryUsage.rss()))));
  const peaks = [0, 1, 2, 3].map((quarter) => {
    const own = samples.slice((quarter * samples.length) / 4, ((quarter + 1) * samples.length) / 4);
    return [`peak MB, quarter ${quarter + 1}`, Math.round(own.reduce((a, b) => Math.max(a, b), 0) / 2 ** 20)];
  });
  printTable(title, [{ outcome, seconds: Math.round(time / 1000), ...Object.fromEntries(peaks) }]);
}

async function verify(tick: () => void): Promise<string> {
  const { intact, events } = await verifyLog({ onProgress: tick });
  if (!intact) throw new Error("The generated log failed verification.");
  return `${events} events intact`;
}

async function exportLog(tick: () => void): Promise<string> {
  let [bytes, events] = [0, 0];
  for await (const chunk of (await exportEvents(operator(), {}, "csv")).chunks) {
    bytes += chunk.length;
    events +=
      Buffer.from(chunk)
        .toString()
        .match(/^\d+,\d{4}-/gm)?.length ?? 0;
    tick();
  }
  if (events < size) throw new Error(`The export has only ${events} events.`);
  return `${events} events, ${Math.round(bytes / 2 ** 20)} MB`;
}
