// Grid pages and saves over HTTP at two table sizes, beside the same page by OFFSET in plain SQL.
// Usage: npm run bench:records [-- ROWS... --fresh --index --quick]
import { sql } from "drizzle-orm";
import { closeDatabase, query, runScript, transaction } from "@/db/client";
import { type Actor, operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { loadActor } from "@/lib/access/load-actor";
import { allowed } from "@/lib/access/predicate";
import { createOrganization } from "@/lib/directory/organizations";
import { createUser, findUserId } from "@/lib/directory/users";
import type { GridPage, ShownRecord } from "@/lib/fields/description";
import { buildIndex } from "@/lib/indexing/build";
import { indexNamed } from "@/lib/indexing/definitions";
import { openPortal } from "@/lib/portal/open";
import { measure, printTable, type Timing } from "./support/measure";
import { apiAs, type ApiCall, startBenchServer, useBenchDatabase } from "./support/site";

const ORGANIZATIONS = 10;
const RUNS = 200;
const FEW_RUNS = 5;
const GRID = "/grids/requests";

const asked = process.argv.slice(2).map(Number).filter(Boolean);
const results = new Map<string, Record<string, string>>();

for (const rows of asked.length > 0 ? asked : [100_000, 1_000_000]) {
  await useBenchDatabase(`records_${rows}`);
  await openPortal();
  const userId = (await findUserId(operator(), "agent0")) ?? (await fill(rows));
  if (process.argv.includes("--index")) await buildIndex(indexNamed("requests"));
  const server = await startBenchServer();
  const timings = await measureAll(
    await apiAs(server, userId),
    (await loadActor(userId, { channel: "api" })) as Actor,
    rows,
  );
  for (const [name, { p50, p95 }] of Object.entries(timings)) {
    results.set(name, { ...results.get(name), [`${rows.toLocaleString("en")} rows`]: `${p50} / ${p95}` });
  }
  await server.stop();
  await closeDatabase();
}
printTable(
  "Records, p50 / p95 in ms",
  [...results].map(([name, cells]) => ({ Case: name, ...cells })),
);

/** Generated requests, spread evenly over the organizations, with a tenth as many contacts. Returns the agent's id. */
async function fill(rows: number): Promise<string> {
  const organizations: string[] = [];
  for (let n = 0; n < ORGANIZATIONS; n++)
    organizations.push((await createOrganization(operator(), { name: `Desk ${n}` })).id);
  const contacts = rows / 10;
  const link = (table: string, prefix: string, count: number): string => `
    INSERT INTO switchboard.record_organizations (table_id, record_id, organization_id)
    SELECT 'switchboard.${table}', '${prefix}' || n, (ARRAY[${organizations.join()}])[1 + n % ${ORGANIZATIONS}] FROM generate_series(1, ${count}) n;`;
  await transaction(() =>
    runScript(`
      SET LOCAL session_replication_role = replica;
      INSERT INTO switchboard.contacts (id, name, phone)
      SELECT 'C-' || n, 'Caller ' || md5('C-' || n), '(515) ' || 2000000 + n FROM generate_series(1, ${contacts}) n;
      INSERT INTO switchboard.requests (id, title, text, status, priority, contact, owner, address, created_at, updated_at)
      SELECT 'R-' || n, (ARRAY['Pothole', 'Leak', 'Dark street light', 'Missed bin', 'Fallen branch', 'Noise', 'Graffiti'])[1 + n % 7]
          || ' near number ' || n,
        'The caller reports a problem and asks for a visit. Reference ' || md5(n::text),
        CASE WHEN n > ${rows} * 0.98 THEN 'open' ELSE 'closed' END, (ARRAY['low', 'normal', 'high'])[1 + n % 3],
        'C-' || 1 + (n - 1) % ${contacts}, 'agent' || n % 100, n % 997 || ' Elm Street', moment, moment
      FROM generate_series(1, ${rows}) n, LATERAL (SELECT now() - (${rows} - n) * interval '1 minute' AS moment) made;
      ${link("contacts", "C-", contacts)} ${link("requests", "R-", rows)}`),
  );
  await runScript("VACUUM ANALYZE");
  await runScript("CHECKPOINT");
  return (await createUser(operator(), { name: "agent0", roles: ["agent"], organizations: organizations.slice(0, 1) }))
    .id;
}

async function measureAll(api: ApiCall, actor: Actor, rows: number): Promise<Record<string, Timing>> {
  const visible = rows / ORGANIZATIONS;
  const cursors: string[] = [];
  for (let page = await api<GridPage>(`${GRID}?limit=1000`); page.next;) {
    cursors.push(page.next);
    page = await api<GridPage>(`${GRID}?limit=1000&cursor=${page.next}`);
  }
  const deep = cursors.slice(Math.floor(cursors.length * 0.8));
  const page = async (search: string, expected = 50): Promise<void> => {
    const found = (await api<GridPage>(`${GRID}?${search}`)).rows.length;
    if (found !== expected) throw new Error(`${search} gave ${found} rows, not ${expected}.`);
  };
  const ids = Array.from({ length: RUNS + 5 }, (_, n) => `R-${(1 + ((n * 7919) % visible)) * ORGANIZATIONS}`);
  const records: ShownRecord[] = [];
  for (const id of ids) records.push(await api(`/records/requests/${id}`));
  const predicate = allowed(actor, entityFor(actor, "requests"), "read");
  const byOffset = (offset: number) => () =>
    query(
      sql`SELECT * FROM switchboard.requests r WHERE ${predicate} ORDER BY created_at DESC, id DESC OFFSET ${offset} LIMIT 50`,
    );
  const everyday = {
    "First page": await measure(RUNS, () => page("")),
    "Deep page": await measure(RUNS, (run) => page(`cursor=${deep[run % deep.length]}`)),
    Save: await measure(RUNS, (run) =>
      api(`/records/requests/${ids[run]}`, "PATCH", {
        version: records[run]?.version,
        values: { title: `Leak, reported again at ${Date.now()}` },
      }),
    ),
    "Page of my open requests": await measure(RUNS / 4, () =>
      api(`${GRID}?filter=owner:equal:agent0;status:notIn:closed&sort=-updated_at`),
    ),
  };
  const rare = String(records[1]?.values.text).slice(-32, -20);
  if (process.argv.includes("--quick")) return everyday;
  return {
    ...everyday,
    "Caller by phone": await measure(RUNS / 4, (run) => api(`/callers?phone=1515${2_000_010 + run * 10}`)),
    "Page for a common word": await measure(FEW_RUNS, () => page("q=pothole"), 1),
    "Page for an absent word": await measure(FEW_RUNS, () => page("q=zeppelin", 0), 1),
    "Page for an absent word, thorough": await measure(FEW_RUNS, () => page("q=zeppelin&thorough=true", 0), 1),
    "Page for a rare word": await measure(FEW_RUNS, () => page(`q=${rare}`, 1), 1),
    "Page sorted without an index": await measure(FEW_RUNS, () => page("sort=address"), 1),
    "Count, up to 10,000": await measure(FEW_RUNS, () => page("only=total", 0), 1),
    "Baseline: first page, SQL only": await measure(RUNS / 4, byOffset(0)),
    "Baseline: deep page by OFFSET, SQL only": await measure(FEW_RUNS, byOffset(visible * 0.9), 1),
  };
}
