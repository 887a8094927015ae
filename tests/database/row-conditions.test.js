import { expect, test } from "vitest";
import { listRecords } from "@/lib/records/list";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";

useDatabase({
  sql: `
    CREATE TABLE crews (id int PRIMARY KEY, name text, active boolean);
    INSERT INTO crews VALUES (1, 'Day', true), (2, 'Night', false);
    CREATE TABLE jobs (id int PRIMARY KEY, zone text, size int, crew int, tags text[]);
    INSERT INTO jobs VALUES (1, 'north', 1, 1, '{a}'), (2, 'south', 5, 2, '{a,b}'), (3, 'n%', 9, NULL, NULL), (4, NULL, NULL, 1, '{c}')`,
});

async function idsUnder(rules, attributes = {}, { site = "{}", actor } = {}) {
  await configure(`site: ${site}\nentities:\n  jobs: ${JSON.stringify({ table: "jobs", ...rules })}`);
  const { records } = await listRecords(actor ?? (await addUser({ attributes })), entity("jobs"));
  return records.map(({ id }) => Number(id));
}

const crews = (more) => [{ table: "crews", on: { crew: "id" }, ...more }];

test.each([
  [
    "a multi-valued attribute matches any value",
    { where: { column: "zone", value: "${user.zone}" } },
    { zone: ["north", "south"] },
    [1, 2],
  ],
  [
    "a negated one excludes every value",
    { where: { column: "zone", operator: "notEqual", value: "${user.zone}" } },
    { zone: ["north", "south"] },
    [3],
  ],
  ["a missing attribute matches nothing", { where: { column: "zone", value: "${user.zone}" } }, {}, []],
  ["also when negated", { where: { column: "zone", operator: "notIn", value: ["south", "${user.zone}"] } }, {}, []],
  ["a default stands in", { where: { column: "zone", value: "${user.zone|south}" } }, {}, [2]],
  [
    "a value of the wrong type matches nothing",
    { where: { column: "size", operator: "notEqual", value: "${user.size}" } },
    { size: "big" },
    [],
  ],
  [
    "an attribute is no pattern",
    { where: { column: "zone", operator: "like", value: "${user.zone}%" } },
    { zone: "n%" },
    [3],
  ],
  ["an array column matches by element", { where: { column: "tags", value: "a" } }, {}, [1, 2]],
  ["a joined column", { joins: crews(), where: { column: "crews.active", value: true } }, {}, [1, 4]],
  ["an inner join needs a partner", { joins: crews({ filter: "name = '${user.crew}'" }) }, { crew: "Night" }, [2]],
  [
    "an outer join does not",
    { joins: crews({ type: "outer" }), where: { column: "crews.name", operator: "null" } },
    {},
    [3],
  ],
  [
    "SQL binds a list",
    { filter: "jobs.zone IN (${user.zone}) -- ${user.none}" },
    { zone: ["south", "x') OR ('1'='1"] },
    [2],
  ],
  ["SQL converts", { filter: "size > ${user.size:integer}" }, { size: ["4", "many"] }, [2, 3]],
  [
    "SQL with OR cannot widen a condition",
    { filter: "size = 1 OR TRUE", where: { column: "zone", value: "south" } },
    {},
    [2],
  ],
  ["SQL with a missing attribute matches nothing", { filter: "zone = ${user.zone} OR TRUE" }, {}, []],
  [
    "Mapbender's placeholders",
    { filter: "'ROLE_USER' IN (:roles) AND :userName LIKE 'user%' AND size::text = '1'" },
    {},
    [1],
  ],
])("%s", async (_, rules, attributes, expected) => {
  expect(await idsUnder(rules, attributes)).toEqual(expected);
});

test("a site can choose to ignore missing attributes", async () => {
  const rules = { where: { column: "zone", value: "${user.zone}" } };
  expect(await idsUnder(rules, {}, { site: "{ignoreMissingAttributes: true}" })).toEqual([1, 2, 3, 4]);
});

test("an administrator passes conditions on the user, but not those that define the entity", async () => {
  const where = [
    { column: "size", operator: "greaterThan", value: 1 },
    { column: "crews.name", value: "${user.crew}" },
  ];
  expect(await idsUnder({ joins: crews(), where }, {}, { actor: admin })).toEqual([2, 3]);
});
