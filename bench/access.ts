// Rights and trees at the size of a large organization: 10,000 categories, 1,000 groups and 10,000 users.
import { sql } from "drizzle-orm";
import { closeDatabase, query, queryOne, runScript, transaction } from "@/db/client";
import { seededRandom } from "@/db/demo/random";
import { array } from "@/db/sql";
import { type Actor, operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { loadActor } from "@/lib/access/load-actor";
import type { AccessChange } from "@/lib/catalogs/access-changes";
import { browseCategories } from "@/lib/catalogs/browse";
import { listChoices } from "@/lib/catalogs/choices";
import { countUncategorized, listContents } from "@/lib/catalogs/contents";
import { explainAccess } from "@/lib/catalogs/explain";
import { grantMatrix } from "@/lib/catalogs/grant-matrix";
import { browseGroups } from "@/lib/catalogs/group-members";
import { previewChanges } from "@/lib/catalogs/preview";
import { listViewers } from "@/lib/catalogs/viewers";
import { applyConfig, openPortalDatabase } from "@/lib/portal/open";
import { measure, millisecondsOf, printTable, summarize, type Timing } from "./support/measure";
import { apiAs, startBenchServer, useBenchDatabase } from "./support/site";

const SIZES = { categories: 10_000, groups: 1000, users: 10_000, records: 100_000 };
const CATALOGS = 10;
const random = seededRandom(4);
const anyOf = (count: number): string => String(random.whole(1, count));

const isNew = await useBenchDatabase("access", {
  yaml: "entities: { solutions: { search: false } }\nsearch: { indexes: { solutions: { enabled: false } }, categories: { solutions: { enabled: false } } }",
});
await openPortalDatabase();
await applyConfig();
if (isNew) await fill();
await run();
await closeDatabase();

async function run(): Promise<void> {
  const curator = { ...(await user("1")), roles: ["catalog-admin"] };
  const reach: number[] = [];
  for (let sample = 0; sample < 200; sample++) reach.push((await user()).categories.read.length);
  const rows: (Timing & { operation: string })[] = [];
  const time = async (
    operation: string,
    runs: number,
    work: () => Promise<unknown>,
    warmUp?: number,
  ): Promise<void> => {
    rows.push({ operation, ...(await measure(runs, work, warmUp)) });
  };

  await time("Resolve a user's rights", 2000, () => user(), 50);
  await time("Baseline: the same from one recursive query", 200, () => recursiveRights(anyOf(SIZES.users)));
  rows.push({ operation: "Resolve rights right after the tree changed", ...(await afterTreeChange(() => user())) });
  await time("Open the tree with counts, agent (rights included)", 200, async () => browseCategories(await user()));
  await time("Open the tree with counts, catalog administrator", 30, () => browseCategories(curator));
  await time("Open it down to a random category, catalog administrator", 30, () =>
    browseCategories(curator, { selected: anyOf(SIZES.categories) }),
  );
  rows.push({
    operation: "Open the tree right after it changed",
    ...(await afterTreeChange(() => browseCategories(curator))),
  });
  await time("Baseline: exact counts for the top level from a recursive query", 5, recursiveCounts, 1);
  await time("Count the records without a category", 10, () => countUncategorized(curator), 1);
  await time("List a whole catalog's records", 20, () => listContents(curator, { category: anyOf(CATALOGS) }));
  await time("Find a category by name, agent", 100, async () =>
    listChoices(await user(), { kind: "categories", q: "77", for: "read" }),
  );
  await time("Open the tree of groups", 20, () => browseGroups(curator));
  await time("Grants matrix", 50, () => grantMatrix(curator, anyOf(SIZES.categories)));
  await time("Explain a user's access to a record", 50, () =>
    explainAccess(curator, { user: anyOf(SIZES.users), entity: "solutions", id: anyOf(SIZES.records) }),
  );
  await time("First 50 who can see a record", 10, () => listViewers(curator, "solutions", anyOf(SIZES.records)), 1);
  const preview = (change: AccessChange) => () => previewChanges(curator, [change]);
  await time("Preview one new member", 3, preview({ kind: "addMember", group: "500", user: "2" }), 1);
  await time(
    "Preview granting a whole catalog to everyone",
    3,
    preview({ kind: "grant", category: "2", group: "1", read: true }),
    1,
  );

  const server = await startBenchServer();
  const agents = await Promise.all(Array.from({ length: 20 }, () => apiAs(server, anyOf(SIZES.users))));
  await time(
    "Open the tree over HTTP, five levels deep, agent",
    100,
    () => random.pick(agents)("/categories?open=1,11,61,311"),
    20,
  );
  await server.stop();

  const { p50, max } = summarize(reach);
  printTable(
    `Milliseconds. A user may read ${p50} categories in the median and up to ${max}`,
    rows.map((row) => ({ ...row })),
  );
}

async function user(id = anyOf(SIZES.users)): Promise<Actor> {
  return (await loadActor(id, { channel: "api" })) as Actor;
}

async function afterTreeChange(work: () => Promise<unknown>): Promise<Timing> {
  const times: number[] = [];
  for (let run = 0; run < 20; run++) {
    await query(sql`UPDATE switchboard.categories SET position = position WHERE id = 1`);
    times.push(await millisecondsOf(work));
  }
  return summarize(times);
}

/** Only the right to read, where the product resolves all four. */
function recursiveRights(userId: string): Promise<unknown> {
  return query(sql`
    WITH RECURSIVE
      held AS (SELECT group_id AS id FROM switchboard.memberships WHERE user_id = ${userId}
        UNION SELECT g.parent_id FROM held JOIN switchboard.groups g USING (id)),
      reached AS (SELECT category_id AS id FROM switchboard.grants WHERE can_read AND group_id IN (SELECT id FROM held)
        UNION SELECT c.id FROM reached JOIN switchboard.categories c ON c.parent_id = reached.id WHERE NOT c.private)
    SELECT array_agg(id) FROM reached`);
}

function recursiveCounts(): Promise<unknown> {
  return queryOne(sql`
    WITH RECURSIVE branch AS (SELECT id, id AS top FROM switchboard.categories WHERE parent_id IS NULL
      UNION ALL SELECT c.id, top FROM branch JOIN switchboard.categories c ON c.parent_id = branch.id)
    SELECT top, count(DISTINCT s.id) FROM branch JOIN switchboard.record_categories l ON l.category_id = branch.id
    JOIN switchboard.solutions s ON s.id = l.record_id GROUP BY top`);
}

/**
 * Ten catalogs with five children a category, one in twenty private. Groups nest five to a parent under one that holds
 * everyone and may read the first catalog. Every other group has five grants, and every user is in one to five groups.
 */
async function fill(): Promise<void> {
  const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
  const privates = numbers(SIZES.categories).map((id) => id > CATALOGS && random.chance(0.05));
  // Cubing favours low ids, which are the large branches near the top.
  const grants = numbers(SIZES.groups).flatMap((group) =>
    group === 1
      ? [[1, 1]]
      : numbers(5).map(() => [1 + Math.floor(SIZES.categories * random.between(0, 1) ** 3), group]),
  );
  const members = numbers(SIZES.users).flatMap((id) =>
    numbers(random.whole(1, 5)).map(() => [id, random.whole(2, SIZES.groups)]),
  );
  const links = numbers(SIZES.records).flatMap((id) =>
    numbers(random.chance(0.2) ? 2 : 1).map(() => [id, random.whole(1, SIZES.categories)]),
  );
  const pairs = (rows: number[][]) =>
    sql`unnest(${array(
      rows.map(([a = 0]) => a),
      "int",
    )}, ${array(
      rows.map(([, b = 0]) => b),
      "int",
    )}) pair(a, b)`;
  const { tableId } = entityFor(operator(), "solutions");

  await transaction(async () => {
    // Keeps the capture triggers from queueing every row as an outside change.
    await runScript("SET LOCAL session_replication_role = replica");
    await query(sql`INSERT INTO switchboard.categories (id, name, parent_id, private)
      SELECT id, 'Category ' || id, CASE WHEN id > ${CATALOGS}::int THEN (id - ${CATALOGS}::int - 1) / 5 + 1 END, private
      FROM unnest(${array(privates, "boolean")}) WITH ORDINALITY c(private, id)`);
    await query(sql`INSERT INTO switchboard.groups (id, name, parent_id)
      SELECT id, 'Group ' || id, CASE WHEN id > 1 THEN (id - 2) / 5 + 1 END FROM generate_series(1, ${SIZES.groups}::int) id`);
    await query(sql`INSERT INTO switchboard.users (id, name, roles)
      SELECT id, 'user' || id, '{agent}' FROM generate_series(1, ${SIZES.users}::int) id`);
    await query(
      sql`INSERT INTO switchboard.grants SELECT a, b, TRUE, b % 3 = 0, b % 3 = 0, b % 9 = 0 FROM ${pairs(grants)} ON CONFLICT DO NOTHING`,
    );
    await query(sql`INSERT INTO switchboard.memberships SELECT a, b FROM ${pairs(members)} ON CONFLICT DO NOTHING`);
    await query(sql`INSERT INTO switchboard.solutions (id, title, text)
      SELECT id, 'Article ' || md5(id::text), repeat('Some words of an answer. ', 16) FROM generate_series(1, ${SIZES.records}::int) id`);
    await query(
      sql`INSERT INTO switchboard.record_categories SELECT ${tableId}, a, b FROM ${pairs(links)} ON CONFLICT DO NOTHING`,
    );
  });
  await query(sql`UPDATE switchboard.categories SET position = position WHERE id = 1`);
  await runScript("VACUUM ANALYZE");
}
