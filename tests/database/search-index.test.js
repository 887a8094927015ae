import { sql } from "drizzle-orm";
import { beforeEach, expect, test } from "vitest";
import { query, rolledBack, runScript, transaction } from "@/db/client";
import { createOrganization } from "@/lib/directory/organizations";
import { stageUpload } from "@/lib/files/store";
import { buildIndex, refreshIndex } from "@/lib/indexing/build";
import { compactIndexes } from "@/lib/indexing/compact";
import { indexNamed } from "@/lib/indexing/definitions";
import { dropUndefinedIndexes, indexJobs, prepareIndexes } from "@/lib/indexing/index-jobs";
import { runQueuedJobs } from "@/lib/jobs/worker";
import { createRecord, createRecords } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { updateRecord } from "@/lib/records/update";
import { cancelIndexJobs, indexStatuses, startIndexBuild } from "@/lib/search/index-admin";
import { search } from "@/lib/search/search";
import { suggest } from "@/lib/search/suggest";
import { addUser, admin, configure, entity, resetDatabase } from "@/tests/support/database.js";
import { onPostgres } from "@/tests/support/site.js";

const NOTES = "entities: { notes: { table: notes, title: title, search: { fields: { title: 1 } } } }\n";
const WITH_BODY = `${NOTES}search: { indexes: { notes: { fields: { body: 1 } } } }`;
const LARGE = 2600;

const fill = (count) =>
  runScript(`
    INSERT INTO notes SELECT n, 'pump pump ' || n, 'gasket', 'bulk' FROM generate_series(1, ${count}) n;
    ANALYZE notes`);
const found = async (q, actor = admin) => (await search(actor, { q, spelling: false })).hits.map(({ id }) => id).sort();
const total = async (q) => (await search(admin, { q, spelling: false })).total;
const status = async () => (await indexStatuses(admin)).find(({ name }) => name === "notes");
const add = (id, title) => createRecord(admin, entity("notes"), { id, values: { title } });
const rename = (id, title) => updateRecord(admin, entity("notes"), { id, version: "any", values: { title } });

beforeEach(() =>
  resetDatabase({ sql: "CREATE TABLE notes (id int PRIMARY KEY, title text, body text, district text)" }),
);

test("the index follows every write, forgets one that is rolled back, and answers the same after merges", async () => {
  await configure(NOTES);
  for (let id = 1; id <= 12; id++) await add(String(id), `red pump ${"valve ".repeat(id)}`);
  await rename("1", "blue pump");
  await deleteRecord(admin, entity("notes"), { id: "2" });
  await rolledBack(() => rename("3", "green pump"));
  const answers = () => Promise.all(["red", "blue", "green", '"pump valve"'].map((q) => search(admin, { q })));
  const before = await answers();
  expect(before.map((answer) => answer.total)).toEqual([10, 1, 0, 10]);

  await compactIndexes();
  expect(await status()).toMatchObject({ state: "ready", records: 11, segments: 1 });
  expect(await answers()).toEqual(before);
});

test("a small table is searchable as soon as it is configured, and a large one after its job", async () => {
  await fill(20);
  await configure(NOTES);
  expect(await total("pump")).toBe(20);

  await configure("");
  await dropUndefinedIndexes();
  expect(await query(sql`SELECT FROM switchboard.search_blocks`)).toEqual([]);
  await runScript("DELETE FROM notes");
  await fill(LARGE);
  await configure(NOTES);
  expect(await search(admin, { q: "pump" })).toMatchObject({ total: 0, incomplete: ["notes"] });
  await runQueuedJobs(indexJobs);
  expect(await search(admin, { q: "pump" })).toMatchObject({ total: LARGE, incomplete: [] });
  expect((await status()).job).toMatchObject({ status: "done", progress: { done: LARGE, total: LARGE } });
});

test("a rebuild keeps answering, goes on after an interruption, and loses no edit made meanwhile", async () => {
  await fill(LARGE);
  await configure(NOTES);
  await runQueuedJobs(indexJobs);
  await configure(WITH_BODY);
  const interrupt = (done) => done > 0 && Promise.reject(new Error("stopped"));
  await expect(buildIndex(indexNamed("notes"), interrupt)).rejects.toThrow("stopped");

  expect(await status()).toMatchObject({ state: "outdated" });
  expect([await total("pump"), await total("gasket")]).toEqual([LARGE, 0]);
  await rename("1", "early");
  await rename(String(LARGE), "late");
  await deleteRecord(admin, entity("notes"), { id: "2" });
  await add("0", "newcomer");

  const steps = [];
  await buildIndex(indexNamed("notes"), (done) => void steps.push(done));
  expect(steps[0]).toBeGreaterThan(0);
  expect([await total("pump"), await total("gasket")]).toEqual([LARGE - 3, LARGE - 1]);
  expect(await found("early late newcomer")).toEqual(["0", "1", String(LARGE)]);
  expect(await status()).toMatchObject({ state: "ready", records: LARGE });
});

test("a field that is hidden later can no longer be searched or completed, even before the rebuild", async () => {
  await fill(LARGE);
  await configure(WITH_BODY);
  await runQueuedJobs(indexJobs);
  const completions = async () => (await suggest(admin, { q: "gask" })).suggestions.length;
  expect([await total("gasket"), await completions()]).toEqual([LARGE, 1]);

  await configure(NOTES.replace("title: title", "title: title, fields: { body: { hidden: true } }"));
  expect([await total("gasket"), await completions()]).toEqual([0, 0]);
  expect((await search(admin, { q: "pump" })).incomplete).toEqual(["notes"]);
  await runQueuedJobs(indexJobs);
  expect([await total("gasket"), await total("pump")]).toEqual([0, LARGE]);
});

test("a choice is found by its new label, and a file no longer once its field is hidden", async () => {
  const withFields = (fields) =>
    configure(
      `entities: { notes: { table: notes, title: title, fields: ${fields}, search: { fields: { district: 1 } } } }`,
    );
  await withFields("{ district: { options: { n: Harbour } }, body: { control: file } }");
  const file = await stageUpload(
    admin,
    entity("notes"),
    { field: "body" },
    { name: "blueprint.txt", content: Buffer.from("A") },
  );
  await createRecord(admin, entity("notes"), { id: "1", values: { title: "Pump", district: "n", body: file } });
  expect([await total("harbour"), await total("blueprint")]).toEqual([1, 1]);

  await withFields("{ district: { options: { n: Marina } }, body: { control: file } }");
  expect([await total("harbour"), await total("marina")]).toEqual([0, 1]);
  await withFields("{ district: { options: { n: Marina } }, body: { control: file, hidden: true } }");
  expect(await total("blueprint")).toBe(0);
});

test("a cancelled build stays cancelled until it is asked for, and only by an administrator", async () => {
  await fill(LARGE);
  await configure(NOTES);
  await cancelIndexJobs(admin, "notes");
  await prepareIndexes();
  expect(await runQueuedJobs(indexJobs)).toBe(0);
  expect(await status()).toMatchObject({ state: "incomplete", job: { status: "cancelled" } });

  await expect(startIndexBuild(await addUser(), "notes")).rejects.toMatchObject({ code: "forbidden" });
  await startIndexBuild(admin, "notes");
  await runQueuedJobs(indexJobs);
  expect(await total("pump")).toBe(LARGE);
});

test("a row that is gone is never shown, and a refresh indexes only what differs", async () => {
  await fill(30);
  await configure(NOTES);
  await runScript("DELETE FROM notes WHERE id <= 27; UPDATE notes SET title = 'weir' WHERE id = 30");
  expect(await search(admin, { q: "pump", limit: 2 })).toMatchObject({ hits: [{ id: "28" }, { id: "29" }] });

  expect(await refreshIndex(indexNamed("notes"))).toBe(28);
  expect([await found("pump"), await found("weir")]).toEqual([["28", "29"], ["30"]]);
  expect(await refreshIndex(indexNamed("notes"))).toBe(0);
});

test("a new record is indexed as a refresh would, also under the id of one just deleted outside", async () => {
  await configure(NOTES);
  await add("1", "culvert");
  await runScript("DELETE FROM notes");
  await createRecords(
    admin,
    entity("notes"),
    ["1", "2"].map((id) => ({ id, values: { title: "weir" } })),
  );
  expect([await found("culvert"), await found("weir")]).toEqual([[], ["1", "2"]]);

  const { id } = await createOrganization(admin, { name: "Works" });
  const links = { organizations: [id], team: [(await addUser()).id] };
  await createRecord(admin, entity("requests"), { values: { title: "Leak", status: "closed" }, ...links });
  expect([await refreshIndex(indexNamed("notes")), await refreshIndex(indexNamed("requests"))]).toEqual([0, 0]);
});

test("thousands of better matches that a row filter hides do not crowd out the visible ones", async () => {
  await fill(21_000);
  await runScript("INSERT INTO notes VALUES (0, 'a pump among many other words', '', 'north')");
  await configure(
    NOTES.replace("table: notes", 'table: notes, where: { column: district, value: "${user.district}" }'),
  );
  await runQueuedJobs(indexJobs);
  const [north, bulk] = await Promise.all(["north", "bulk"].map((one) => addUser({ attributes: { district: [one] } })));

  expect(await search(north, { q: "pump" })).toMatchObject({ hits: [{ id: "0" }], total: 1, totalIsExact: true });
  const many = await search(bulk, { q: "pump" });
  expect(many).toMatchObject({ hits: { length: 20 }, totalIsExact: false });
  expect(many.total).toBeGreaterThan(20);
});

test.runIf(onPostgres)("a writer does not wait for another one's open transaction", async () => {
  await configure(NOTES);
  let commit, written;
  const hasWritten = new Promise((resolve) => (written = resolve));
  const slow = transaction(async () => {
    await add("1", "pump one");
    await new Promise((resolve) => written((commit = resolve)));
  });
  await hasWritten;
  await add("2", "pump two");
  expect(await found("pump")).toEqual(["2"]);
  commit();
  await slow;
  expect(await found("pump")).toEqual(["1", "2"]);
});

test("writers, merges, rebuilds and searches can all run at once", async () => {
  await fill(8);
  await configure(NOTES);
  let writing = true;
  const repeat = async (work) => {
    while (writing) await work();
  };
  const others = Promise.all([
    repeat(compactIndexes),
    repeat(() => buildIndex(indexNamed("notes"))),
    repeat(async () => expect(await total("pump")).toBe(8)),
  ]);
  const write = async (id) => {
    for (let turn = 1; turn <= 8; turn++) await rename(String(id), `pump turn${turn}`);
  };
  await Promise.all([Promise.all([1, 2, 3, 4].map(write)).finally(() => (writing = false)), others]);
  expect([await found("turn8"), await found("turn7")]).toEqual([["1", "2", "3", "4"], []]);
});
