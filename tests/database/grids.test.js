import { expect, test } from "vitest";
import { describeEntity } from "@/lib/editors/describe";
import { fieldOptions } from "@/lib/editors/field-options";
import { homeLists } from "@/lib/editors/home";
import { chooseColumns, deleteView, saveView } from "@/lib/editors/saved-views";
import { loadWorkspace } from "@/lib/editors/workspace";
import { writeFilters } from "@/lib/fields/grid-filter";
import { buildIndex } from "@/lib/indexing/build";
import { indexNamed } from "@/lib/indexing/definitions";
import { updateRecords } from "@/lib/records/update";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";
import { agentOfNewOrganization, recordsOf, refusal, rowsOf } from "@/tests/support/records.js";

useDatabase({
  sql: `
    CREATE TABLE makers (id integer PRIMARY KEY, name text);
    INSERT INTO makers VALUES (0, 'Zenith'), (1, 'Acme'), (2, 'Midway');
    CREATE TABLE parts (
      id integer PRIMARY KEY, name text, size integer, weight real, made timestamptz, grade text, maker integer REFERENCES makers,
      tags text, secret text);
    INSERT INTO parts SELECT n, 'part ' || n % 5, nullif(n % 4, 0), nullif(n % 3, 0) / 10.0,
      CASE WHEN n = 7 THEN 'infinity' ELSE timestamptz '2026-01-01Z' + nullif(n % 6, 0) * interval '1 microsecond' END,
      (ARRAY['low', 'mid', 'high'])[n % 4], nullif(n % 4, 3), NULL, 'hush' FROM generate_series(1, 14) n;
    UPDATE parts SET name = 'Crème 100% (a+b)', tags = 'red, blue' WHERE id = 1;
    UPDATE parts SET name = 'ÖLFILTER; x:y', tags = 'dark red' WHERE id = 2;`,
  yaml: `
entities:
  makers: { table: makers }
  parts:
    table: parts
    fields:
      grade: { options: { low: Basic, mid: Better, high: Best } }
      tags: { multiple: true }
      secret: { hidden: true }`,
});

const parts = recordsOf("parts");
const idsOf = (page) => page.rows.map(({ record }) => Number(record.id));

test.each([
  ["id", "id"],
  ["-size", "size DESC NULLS LAST, id DESC"],
  ["weight", "weight, id"],
  ["-made", "made DESC NULLS LAST, id DESC"],
  ["name", "name, id"],
  ["grade", "array_position(ARRAY['low', 'mid', 'high'], grade), id"],
  ["maker", "(SELECT name FROM makers WHERE id = maker), id"],
])("pages sorted by %s hold every row once, forwards and backwards", async (sort, order) => {
  const forwards = [await parts.page({ sort, limit: 3 })];
  while (forwards.at(-1).next) forwards.push(await parts.page({ sort, limit: 3, cursor: forwards.at(-1).next }));
  const backwards = [forwards.at(-1)];
  while (backwards[0].previous) backwards.unshift(await parts.page({ sort, limit: 3, cursor: backwards[0].previous }));

  expect(forwards.flatMap(idsOf)).toEqual((await rowsOf(`SELECT id FROM parts ORDER BY ${order}`)).map(({ id }) => id));
  expect(backwards.map(idsOf)).toEqual(forwards.map(idsOf));
  expect(backwards.map(({ offset }) => offset)).toEqual([0, 3, 6, 9, 12]);
});

test.each([
  ["creme", [1]],
  ["100% (A+B)", [1]],
  ["ölfilter", [2]],
  ["acme basic", [1, 5, 9, 13]],
  ["%", [1]],
  ["\\", []],
  [".*", []],
  ["hush", []],
])("the words %j find %j", async (q, expected) => {
  expect(idsOf(await parts.page({ q }))).toEqual(expected);
});

test.each([
  ["size", "between", ["2", "2"], [2, 6, 10, 14]],
  ["grade", "notIn", ["low", "mid", "high"], [4, 8, 12]],
  ["maker", "null", [], [3, 7, 11]],
  ["tags", "in", ["red"], [1]],
  ["name", "equal", ["ÖLFILTER; x:y"], [2]],
  ["name", "startsWith", ["CRE"], [1]],
  ["size", "notIn", [], []],
])("the filter %s %s %j", async (field, operator, values, expected) => {
  const filter = writeFilters([{ field, operator, values }]);
  expect(idsOf(await parts.page({ filter }))).toEqual(expected);
  expect((await parts.page({ filter, only: "total" })).total).toEqual({ count: expected.length, exact: true });
});

test("a hidden field, an unknown condition, an unreadable value and a foreign cursor are refused", async () => {
  const { next } = await parts.page({ sort: "name", limit: 1 });
  const filters = ["secret:equal:hush", "size:near:1", "size:equal:big", "name:like:a\\"].map((filter) => ({ filter }));
  for (const grid of [...filters, { sort: "secret" }, { cursor: "junk" }, { sort: "size", cursor: next }]) {
    expect((await refusal(parts.page(grid))).code, JSON.stringify(grid)).toBe("bad_request");
  }
});

test("a change to several records is made to all of them or to none", async () => {
  const change = (versions) =>
    updateRecords(
      admin,
      entity("makers"),
      versions.map((version, id) => ({ id: String(id), version, values: { name: "Same" } })),
    );
  expect((await refusal(change([1, 1, 7]))).details.current.id).toBe("2");
  expect(await recordsOf("makers").ids({ q: "same" })).toEqual([]);
});

test("the name of a hidden record appears in no label, option, search, order or page", async () => {
  const [north, south] = [await agentOfNewOrganization("North"), await agentOfNewOrganization("South")];
  const hidden = await recordsOf("contacts", south).create({ name: "Aaron Secret" });
  const seen = await recordsOf("contacts", north).create({ name: "Zoe Open", phone: "555-010-2030" });
  const requests = recordsOf("requests", north);
  const shared = await recordsOf("requests").create(
    { title: "Shared", contact: hidden.id },
    { organizations: [north.organization.id] },
  );
  const own = await requests.create({ title: "Own", contact: seen.id });

  expect((await requests.page()).labels.contact).toEqual({ [hidden.id]: null, [seen.id]: "Zoe Open" });
  expect([await requests.ids({ q: "secret" }), await requests.ids({ q: "zoe" })]).toEqual([[], [own.id]]);
  expect(await requests.ids({ sort: "contact" })).toEqual([own.id, shared.id]);
  for (const text of [undefined, "open", "0102030"]) {
    expect((await fieldOptions(north, entity("requests"), "contact", { text })).map(({ label }) => label)).toEqual([
      "Zoe Open",
    ]);
  }
  expect(JSON.stringify(await loadWorkspace(north, entity("requests"), shared.id))).not.toContain("Secret");
  expect((await refusal(requests.update(own, { contact: hidden.id }))).fields).toHaveProperty("contact");
  expect((await requests.update(shared, { title: "Edited" })).values.contact).toBe(hidden.id);
});

test("the home page lists the agent's own open requests", async () => {
  const agent = await agentOfNewOrganization("Desk");
  const requests = recordsOf("requests", agent);
  const mine = await requests.create({ title: "Mine" });
  await requests.create({ title: "Done", status: "closed" });
  await requests.create({ title: "Nobody's", owner: null });
  const [{ view, page }] = await homeLists(agent);
  expect([view.name, page.rows.map(({ record }) => record.id)]).toEqual(["My open requests", [mine.id]]);
  const idle = await homeLists(await addUser({ organizations: [agent.organization.id] }));
  expect(idle.map((list) => [list.view.name, list.page.rows.length])).toEqual([
    ["My open requests", 0],
    ["All open requests", 2],
  ]);
});

test("saved views and chosen columns are each user's own", async () => {
  const [ann, bob] = [await addUser(), await addUser()];
  const gridOf = async (actor) => (await describeEntity(actor, entity("parts"))).grid;
  await saveView(ann, entity("parts"), { name: "Big", settings: { filter: "size:equal:2" } });
  const view = await saveView(ann, entity("parts"), {
    name: "Big",
    settings: { filter: "size:equal:3", sort: "-name" },
  });
  await chooseColumns(ann, entity("parts"), ["size", "name"]);
  expect(await gridOf(ann)).toMatchObject({ views: [view], chosen: ["size", "name"] });
  expect(await gridOf(bob)).toMatchObject({ views: [], chosen: undefined });
  expect((await refusal(deleteView(bob, entity("parts"), view.id))).code).toBe("not_found");
  expect((await refusal(chooseColumns(ann, entity("parts"), ["secret"]))).code).toBe("invalid");
  await deleteView(ann, entity("parts"), view.id);
  expect((await gridOf(ann)).views).toEqual([]);
});

test("a large table's search box asks the index, says so, and can still read every field", async () => {
  const [east, west] = [await agentOfNewOrganization("East"), await agentOfNewOrganization("West")];
  const contacts = recordsOf("contacts", east);
  const mill = await recordsOf("accounts", east).create({ name: "Windmill Bakery" });
  const starts = await contacts.create({ name: "Ada Miller", notes: "Ring twice" });
  const named = await contacts.create({ name: "Bo Stone", account: mill.id });
  const inside = await contacts.create({ name: "Cy Hamill" });
  await recordsOf("contacts", west).create({ name: "Di Miller" });
  await buildIndex(indexNamed("contacts"));
  const all = [starts.id, named.id, inside.id];

  expect((await contacts.page({ q: "mill" })).fromIndex).toBeUndefined();
  await configure("entities: { contacts: { grid: { indexAbove: 3 } } }");
  expect((await contacts.page({ q: "mill" })).fromIndex).toBe(true);
  expect(await contacts.ids({ q: "mill" })).toEqual([starts.id, named.id]);
  expect(await contacts.ids({ q: "MÍLL ring" })).toEqual([starts.id]);
  expect(await contacts.ids({ q: "bakery stone" })).toEqual([named.id]);
  expect(await contacts.ids({ q: inside.id })).toEqual([inside.id]);
  expect(await contacts.ids({ q: "mill", thorough: true })).toEqual(all);
  expect(await contacts.ids({ q: "mill", filter: "name:notNull" })).toEqual(all);
});
