import { beforeAll, expect, test } from "vitest";
import { fieldOptions } from "@/lib/editors/field-options";
import { dataFilterForm } from "@/lib/queries/filter-panel";
import { parameterOptions } from "@/lib/queries/parameter-options";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";
import { recordsOf, refusal } from "@/tests/support/records.js";

const SOURCES = {
  bare: { sql: "SELECT name AS label, id AS value FROM crews" },
  qualified: { sql: 'SELECT PUBLIC.Crews.name, id FROM "public" . /* crews */ "crews" ORDER BY name' },
  nested: { sql: "WITH own AS (SELECT * FROM public.crews WHERE name <> E'it\\'s') SELECT name, id FROM own" },
  joined: { sql: "SELECT c.name, c.id FROM crews other JOIN public.crews c USING (id) WHERE ${user.name} <> ''" },
  listed: { dataset: "crews" },
  written: { sql: 'SELECT name, id FROM "Depot 1"."Van list"' },
};
const fields = { ...SOURCES, open: { ...SOURCES.bare, unrestricted: true } };
const own = { column: "ward", value: "${user.ward}" };
const site = (jobs) =>
  JSON.stringify({
    datasets: { crews: { table: "crews" } },
    entities: {
      crews: { table: "crews", where: own },
      vans: { table: "van_view", writeTable: '"Depot 1"."Van list"', where: own },
      jobs: { table: "jobs", fields: jobs },
    },
    dataFilters: { crew: { entities: "jobs", parameters: { crew: { column: "bare", ...SOURCES.qualified } } } },
  });

useDatabase({
  sql: `
    CREATE TABLE crews (id integer PRIMARY KEY, name text, ward text);
    INSERT INTO crews VALUES (1, 'Amber', 'north'), (2, 'Birch', 'south');
    CREATE SCHEMA "Depot 1";
    CREATE TABLE "Depot 1"."Van list" (LIKE crews INCLUDING ALL);
    INSERT INTO "Depot 1"."Van list" TABLE crews;
    CREATE VIEW van_view AS TABLE "Depot 1"."Van list";
    CREATE TABLE contacts (id text, name text);
    CREATE TABLE jobs (id serial PRIMARY KEY, ${Object.keys(fields).map((name) => `${name} integer`)});`,
  yaml: site(fields),
});

let northerner;
beforeAll(async () => void (northerner = await addUser({ attributes: { ward: ["north"] } })));

const labelsOf = (options) => options.map(({ label }) => label);
const offered = async (actor, field) => labelsOf(await fieldOptions(actor, entity("jobs"), field, {}));

test.each(Object.keys(SOURCES))("the %s list offers, names, finds and accepts only visible rows", async (field) => {
  const jobs = recordsOf("jobs", northerner);
  const job = await recordsOf("jobs").create({ [field]: 2 });

  expect(await offered(admin, field)).toEqual(["Amber", "Birch"]);
  expect(await offered(northerner, field)).toEqual(["Amber"]);
  expect((await jobs.page({ ids: job.id, sort: field })).labels[field]).toEqual({ 2: null });
  expect(await jobs.ids({ q: "birch" })).toEqual([]);
  expect((await refusal(jobs.create({ [field]: 2 }))).fields).toHaveProperty(field);
  expect((await jobs.update(job, { open: 2 })).values).toMatchObject({ [field]: 2, open: 2 });
  await jobs.delete(job);
});

test("a data filter's list is narrowed too, and an unrestricted one is not", async () => {
  const form = dataFilterForm(northerner, "crew");
  expect(labelsOf(await parameterOptions(northerner, form, "crew", { values: {} }))).toEqual(["Amber"]);
  expect(await offered(northerner, "open")).toEqual(["Amber", "Birch"]);
});

test("SQL that cannot be narrowed is refused when the configuration is checked", async () => {
  const sql = "SELECT name FROM contacts UNION SELECT name FROM switchboard.contacts";
  await expect(configure(site({ bare: { sql } }))).rejects.toThrow("two tables named contacts");
});
