import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { query } from "@/db/client";
import { createOrganization } from "@/lib/directory/organizations";
import { gridPage } from "@/lib/editors/grid-page";
import { attributeSearchNamed, runAttributeSearch } from "@/lib/queries/attribute-search";
import { parameterOptions } from "@/lib/queries/parameter-options";
import { describeDataFilters, setDataFilter } from "@/lib/queries/filter-panel";
import { summarizeFilters } from "@/lib/queries/filter-summary";
import { createRecord, createRecords } from "@/lib/records/create";
import { listRecords } from "@/lib/records/list";
import { search } from "@/lib/search/search";
import { actorOf, addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { agentOfNewOrganization, recordsOf } from "@/tests/support/records.js";

useDatabase({
  sql: `
    CREATE TABLE lots (id int PRIMARY KEY, suburb text, road text, house int, sold timestamptz, vacant char(1));
    INSERT INTO lots VALUES (1, 'Hill', 'Élm', 2, '2026-03-01 10:00Z', 'Y'), (2, 'Hill', 'Élm', 8, '2026-03-02 10:00Z', 'N'),
      (3, 'Hill', 'Oak', 5, NULL, 'N'), (4, 'Vale', 'ASH', 5, NULL, 'Y');
    CREATE TABLE owners (lot int, surname text);
    INSERT INTO owners VALUES (1, 'Holt'), (1, 'Holtz'), (3, 'Marsh');
    CREATE TABLE saplings (id int PRIMARY KEY, name text, height numeric, ward text)`,
  yaml: `
entities:
  lots: {table: lots}
  own_lots: {extends: lots, where: {column: suburb, value: "\${user.suburb}"}}
  saplings: {table: saplings}
  picked_lots: {extends: lots, where: {column: house, operator: moreOrEqual, value: "\${user.dynamic.size.height.from}"}}
datasets:
  roads: {sql: "SELECT suburb, road FROM lots", labelColumn: road}
attributeSearches:
  address:
    entity: lots
    parameters:
      suburb: {column: suburb, options: [Hill, Vale]}
      road: {column: road, dataset: roads, cascade: {suburb: suburb}}
      words: {column: road}
      code: {column: road, operator: equal, uppercase: true}
      from: {column: house}
      to: {column: house}
      raw: {clause: "house = \${raw}"}
      sold: {column: sold, control: range}
      vacant: {column: vacant, control: check, trueValue: Y}
      owner: {column: owners.surname, operator: startsWith, joins: [{table: owners, on: {id: lot}}]}
    combinations: [{clause: "house BETWEEN \${from} AND \${to}"}]
  cached: {entity: own_lots, cache: {}, parameters: {house: {column: house, operator: moreOrEqual, required: true}}}
  managers: {entity: lots, roles: [manager], parameters: {house: {column: house}}}
  saplings: {entity: saplings, parameters: {name: {column: name}}}
dataFilters:
  size:
    entities: saplings
    parameters:
      height: {column: height, control: range, min: 0, max: 50}
      ward: {column: ward, control: multicheck, options: [a, b, c]}
  work:
    entities: requests
    parameters:
      account: {column: account, control: list}
      kind: {column: accounts.kind, control: radio, joins: [{table: switchboard.accounts, on: {account: id}}]}
      due: {column: due_on, control: range}
`,
});

const found = async (actor, name, values) => (await runAttributeSearch(actor, name, values)).ids.map(Number);

test.each([
  [{ suburb: ["Hill"], road: ["Oak"] }, [3]],
  [{ words: ["elm"] }, [1, 2]],
  [{ words: ["%"] }, []],
  [{ words: ["' OR 1=1 --"] }, []],
  [{ code: ["ash"] }, [4]],
  [{ from: ["5"] }, [3, 4]],
  [{ from: ["2"], to: ["5"] }, [1, 3, 4]],
  [{ raw: ["8"] }, [2]],
  [{ sold: ["", "2026-03-01"] }, [1]],
  [{ vacant: ["true"] }, [1, 4]],
  [{ owner: ["holt"] }, [1]],
  [{ owner: [""] }, [1, 2, 3, 4]],
])("the values %j find the lots %j, also as a grid", async (values, expected) => {
  const { ids, find } = await runAttributeSearch(admin, "address", values);
  expect(ids.map(Number)).toEqual(expected);
  expect((await gridPage(admin, entity("lots"), { find })).rows.map(({ record }) => record.id)).toEqual(ids);
});

test("a wrong, missing or unknown value is refused by name, and a search for other roles looks missing", async () => {
  await expect(found(admin, "address", { from: ["x"], other: ["1"] })).rejects.toThrow(
    /from: Enter a whole number.*other:/,
  );
  await expect(found(admin, "address", { raw: ["x"] })).rejects.toMatchObject({ code: "invalid" });
  await expect(found(admin, "cached", {})).rejects.toThrow("house: Enter a value");
  await expect(found(await addUser(), "managers", {})).rejects.toMatchObject({ code: "not_found" });
});

test("a cascading list offers what goes with the earlier choice", async () => {
  const options = await parameterOptions(admin, attributeSearchNamed(admin, "address").form, "road", {
    values: { suburb: ["Vale"] },
  });
  expect(options).toEqual([{ value: "ASH", label: "ASH" }]);
  const values = { suburb: ["Vale", "Hill"] };
  expect(await parameterOptions(admin, attributeSearchNamed(admin, "address").form, "road", { values })).toHaveLength(
    3,
  );
});

test("a list without choices of its own offers its field's, and the top bar names what is set", async () => {
  const user = await agentOfNewOrganization("Ward office");
  const { id } = await recordsOf("accounts", user).create({ name: "Mill" });
  await recordsOf("accounts").create({ name: "Hidden" });
  const given = { account: [id], kind: ["business"], due: ["2026-03-01", ""] };
  await setDataFilter(user, "work", given);
  await setDataFilter({ ...user, locale: "de" }, "size", { height: ["1,5", "20"] });
  const filtered = await actorOf(user);

  expect((await describeDataFilters(filtered))[1].parameters[0].options).toEqual([{ value: id, label: "Mill" }]);
  expect(summarizeFilters(await describeDataFilters(filtered, false), "en")).toEqual([
    "Height 1.5 – 20",
    "Account: Mill",
    "Kind: Business",
    "Due ≥ Mar 1, 2026",
  ]);
  await expect(setDataFilter(user, "size", { height: ["10", "9"] })).rejects.toThrow("lies after its end");
});

test("a cached result is shared by equal rights only, and is checked again when read", async () => {
  const [hill, alsoHill, vale] = await Promise.all(
    ["Hill", "Hill", "Vale"].map((suburb) => addUser({ attributes: { suburb } })),
  );
  const values = { house: ["5"] };
  expect(await found(hill, "cached", values)).toEqual([2, 3]);
  await query(sql`UPDATE lots SET house = 9 WHERE id = 1`);
  await query(sql`UPDATE lots SET suburb = 'Vale' WHERE id = 3`);

  expect(await found(alsoHill, "cached", values)).toEqual([2]);
  expect(await found(vale, "cached", values)).toEqual([3, 4]);
  await query(sql`UPDATE switchboard.cached_results SET expires_at = now()`);
  expect(await found(hill, "cached", values)).toEqual([1, 2]);
});

test("a joined record that the user may not see cannot be searched by", async () => {
  const [own, other] = [
    await createOrganization(admin, { name: "Own" }),
    await createOrganization(admin, { name: "Other" }),
  ];
  const contact = await createRecord(admin, entity("contacts"), {
    values: { name: "Maren Holt" },
    organizations: [other.id],
  });
  const { id } = await createRecord(admin, entity("requests"), {
    values: { title: "Leak", contact: contact.id },
    organizations: [own.id],
  });
  const byCaller = async (actor) => (await runAttributeSearch(actor, "requests_by_caller", { caller: ["holt"] })).ids;

  expect(await byCaller(admin)).toEqual([id]);
  expect(await byCaller(await addUser({ organizations: [own.id] }))).toEqual([]);
});

test("one data filter narrows lists, attribute search and full-text search alike, for its user's browser only", async () => {
  const rows = [
    [1, 2, "a"],
    [2, 7.5, "a"],
    [3, 9, "c"],
    [4, 20, "b"],
  ];
  await createRecords(
    admin,
    entity("saplings"),
    rows.map(([id, height, ward]) => ({ values: { id, name: "rowan", height, ward } })),
  );
  const user = await addUser();
  await setDataFilter(user, "size", { height: ["6", ""], ward: ["a", "b"] });
  const seenBy = async (actor) => [
    (await listRecords(actor, entity("saplings"))).records.map(({ id }) => id),
    (await runAttributeSearch(actor, "saplings", { name: ["rowan"] })).ids,
    (await search(actor, { q: "rowan", in: ["saplings"] })).hits.map(({ id }) => id).sort(),
  ];

  const filtered = await actorOf(user);
  expect(await seenBy(filtered)).toEqual(Array(3).fill(["2", "4"]));
  expect((await describeDataFilters(filtered))[0].values).toEqual({ height: ["6", ""], ward: ["a", "b"] });
  expect((await listRecords(filtered, entity("picked_lots"))).records.map(({ id }) => id)).toContain("2");
  expect(await seenBy(await actorOf(user, { channel: "api" }))).toEqual(Array(3).fill(["1", "2", "3", "4"]));

  await expect(setDataFilter(user, "size", { height: ["", "99"] })).rejects.toThrow("The most allowed is 50");
  await setDataFilter(user, "size", {});
  expect(await seenBy(await actorOf(user))).toEqual(Array(3).fill(["1", "2", "3", "4"]));
  expect((await listRecords(await actorOf(user), entity("picked_lots"))).records).toEqual([]);
});
