// Kinds of fault that users of web table editors report. Values pass through the form's own conversions on the way.
import { expect, test } from "vitest";
import { rolledBack } from "@/db/client";
import { describeEntity } from "@/lib/editors/describe";
import { createRelated } from "@/lib/editors/related";
import { fieldNamed } from "@/lib/fields/description";
import { fromTyped, toTyped } from "@/lib/fields/typed";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { recordsOf, refusal, rowsOf } from "@/tests/support/records.js";

useDatabase({
  sql: `
    CREATE TABLE crews (id serial PRIMARY KEY, name text);
    INSERT INTO crews (name) VALUES ('North');
    CREATE TABLE jobs (
      id serial PRIMARY KEY, name text, amount integer, due date, seen timestamp, day_text text,
      flag boolean, flag_number integer, flag_text text, flag_letter char(1), tags text, tag_list text[],
      stage text, secret text, blob bytea, code varchar(4) UNIQUE, crew integer REFERENCES crews, plain_crew integer REFERENCES crews,
      hours integer CONSTRAINT positive_hours CHECK (hours > 0), short_tags varchar(3), small smallint, district text);
    CREATE TABLE steps (id serial PRIMARY KEY, job integer NOT NULL REFERENCES jobs, note text);
    CREATE SCHEMA "2025_works";
    CREATE TABLE "2025_works"."Site Plan" ("Plan No." bigint PRIMARY KEY, "Cost" numeric(20,4));
    CREATE TABLE by_text (code text PRIMARY KEY, note text);
    CREATE TABLE by_uuid (id uuid PRIMARY KEY, note text);`,
  yaml: `
entities:
  jobs:
    table: jobs
    fields:
      day_text: { control: date }
      flag_number: { control: checkbox }
      flag_text: { control: checkbox }
      flag_letter: { control: checkbox, trueValue: Y, falseValue: null }
      tags: { options: [a, b, c], multiple: true }
      tag_list: { options: [a, "b,c", 'd"e'] }
      short_tags: { options: [a, b, c], multiple: true }
      stage: { options: [new, done] }
      plain_crew: { reference: false }
  short_jobs: { table: jobs, onlyListedFields: true, fields: { name: {} } }
  either:
    extends: jobs
    filter: stage = 'new' OR name = 'Far'
    where: { column: district, value: "\${user.district}" }
  steps: { table: steps, parent: job }
  plans: { table: '"2025_works"."Site Plan"' }
  by_text: { table: by_text }
  by_uuid: { table: by_uuid }`,
});

const jobs = recordsOf("jobs");

/** Saves what a form's controls hold, and gives the stored values and what the controls hold on reopening. */
async function saveForm(name, typed) {
  const description = await describeEntity(admin, entity(name));
  const each = (convert) =>
    Object.fromEntries(Object.keys(typed).map((key) => [key, convert(fieldNamed(description, key), key)]));
  const { id } = await recordsOf(name).create(each((field, key) => fromTyped(field, typed[key], "en").value));
  const record = await recordsOf(name).read(id);
  return { ...record, reopened: each((field, key) => toTyped(field, record.values[key], "en")) };
}

test("an optional number, date or text that is left empty is NULL", async () => {
  const { id } = await saveForm("jobs", { name: "", amount: "", due: "" });
  const emptied = await jobs.update(await jobs.create({ name: "x", amount: 1, due: "2026-01-01" }), {
    name: " ",
    amount: "",
    due: "",
  });
  const rows = await rowsOf(`SELECT name, amount, due FROM jobs WHERE id IN (${id}, ${emptied.id})`);
  expect(rows).toEqual(Array(2).fill({ name: null, amount: null, due: null }));
});

test.each([
  [false, { flag: false, flag_number: 0, flag_text: "false", flag_letter: null }],
  [true, { flag: true, flag_number: 1, flag_text: "true", flag_letter: "Y" }],
])("a checkbox on a boolean, integer or text column saves and reopens as %s", async (ticked, stored) => {
  const typed = { flag: ticked, flag_number: ticked, flag_text: ticked, flag_letter: ticked };
  expect(await saveForm("jobs", typed)).toMatchObject({ values: stored, reopened: typed });
});

test("a multiple select saves and reopens on a text and on a text[] column", async () => {
  const typed = { tags: ["a", "c"], tag_list: ["b,c", 'd"e'] };
  const saved = await saveForm("jobs", typed);
  expect(saved.reopened).toEqual(typed);
  expect(await rowsOf(`SELECT tags, tag_list[1] AS first FROM jobs WHERE id = ${saved.id}`)).toEqual([
    { tags: "a,c", first: "b,c" },
  ]);
  expect((await jobs.update(saved, { tags: [], tag_list: [] })).values).toMatchObject({ tags: null, tag_list: null });
});

test("columns that the form lacks keep their values", async () => {
  const [{ id }] = await rowsOf(
    `INSERT INTO jobs (name, secret, blob) VALUES ('Old', ' kept ', '\\x00ff') RETURNING id::text`,
  );
  await recordsOf("short_jobs").update({ id, version: "any" }, { name: "New" });
  expect(await rowsOf(`SELECT name, secret, encode(blob, 'hex') AS blob FROM jobs WHERE id = ${id}`)).toEqual([
    { name: "New", secret: " kept ", blob: "00ff" },
  ]);
});

test("a stored value that is no longer among the options is kept, but cannot be chosen anew", async () => {
  const [{ id }] = await rowsOf(`INSERT INTO jobs (stage, tags) VALUES ('legacy', 'z') RETURNING id::text`);
  const saved = await jobs.update({ id, version: "any" }, { stage: "legacy", tags: ["z", "a"], name: "Edited" });
  expect(saved.values).toMatchObject({ stage: "legacy", tags: ["z", "a"] });
  expect((await refusal(jobs.create({ stage: "legacy" }))).fields).toEqual({
    stage: "“legacy” is not one of the choices.",
  });
});

test("quoted names, and text, UUID and very large keys all work, with no digit lost", async () => {
  const typed = { "Plan No.": "9007199254740993", Cost: "1234567890123456.7891" };
  const plan = await saveForm("plans", typed);
  expect(plan).toMatchObject({ id: "9007199254740993", reopened: typed });
  await recordsOf("plans").create({ "Plan No.": "9007199254740992" });
  await recordsOf("plans").update(plan, { Cost: "9999999999999999.9999" });
  const first = await recordsOf("plans").page({ limit: 1, sort: "Plan No." });
  const second = await recordsOf("plans").page({ limit: 1, sort: "Plan No.", cursor: first.next });
  expect([first, second].map(({ rows }) => Object.values(rows[0].record.values))).toEqual([
    ["9007199254740992", null],
    ["9007199254740993", "9999999999999999.9999"],
  ]);
  expect((await refusal(recordsOf("plans").create({ "Plan No.": 1, Cost: "0.00001" }))).fields.Cost).toMatch(
    /4 decimal places/,
  );

  for (const [name, values] of [
    ["by_text", { code: "a/b, 'ü' %" }],
    ["by_uuid", {}],
  ]) {
    const created = await recordsOf(name).create(values);
    expect(created.id).toEqual(values.code ?? expect.stringMatching(/^[0-9a-f-]{36}$/));
    expect((await recordsOf(name).update(created, { note: "changed" })).values.note).toBe("changed");
    await recordsOf(name).delete(created);
    expect(await recordsOf(name).ids()).toEqual([]);
  }
});

test.each(["Pacific/Kiritimati", "America/Los_Angeles"])(
  "a date and a zoneless timestamp come back the same in %s",
  (zone) =>
    rolledBack(async () => {
      await rowsOf(`SET LOCAL TIME ZONE '${zone}'`);
      // In Los Angeles this time does not exist: the clocks skip it.
      const { values } = await saveForm("jobs", { due: "2026-03-08", seen: "2026-03-08T02:30" });
      expect(values).toMatchObject({ due: "2026-03-08", seen: "2026-03-08T02:30:00" });
    }),
);

test("a date picker on a text column stores the chosen date", async () => {
  expect((await saveForm("jobs", { day_text: "2026-02-28" })).values.day_text).toBe("2026-02-28");
  expect((await refusal(jobs.create({ day_text: "2026-02-30" }))).fields.day_text).toMatch(/Enter a date/);
});

test("an OR in the filter cannot widen what the user sees, and an edit can take a row out of the filter", async () => {
  const either = recordsOf("either", await addUser({ attributes: { district: ["east"] } }));
  const near = await jobs.create({ stage: "new", district: "east" });
  const far = await jobs.create({ name: "Far", district: "west" });
  expect(await either.ids()).toEqual([near.id]);
  expect(await either.ids({ q: "Far" })).toEqual([]);
  expect((await refusal(either.update(far, { amount: 1 }))).code).toBe("not_found");

  expect((await either.update(near, { stage: "done" })).values.stage).toBe("done");
  expect(await either.ids({ ids: near.id })).toEqual([]);
});

test("the second of two editors is given the first one's version, and overwrites nothing", async () => {
  const opened = await jobs.create({ name: "Start" });
  const first = await jobs.update(opened, { name: "First" });
  expect(await refusal(jobs.update(opened, { name: "Second" }))).toMatchObject({
    code: "conflict",
    details: { current: first },
  });
  expect(await jobs.read(opened.id)).toEqual(first);
});

test("a unique, foreign key, check or length constraint fails with a plain message on its field", async () => {
  await jobs.create({ code: "A1" });
  const problems = [];
  for (const values of [
    { code: "A1" },
    { crew: 99 },
    { plain_crew: 99 },
    { hours: 0 },
    { code: "ABCDE" },
    { short_tags: ["a", "b", "c"] },
    { small: 40000 },
  ]) {
    problems.push((await refusal(jobs.create(values))).fields);
  }
  expect(problems).toEqual([
    { code: "Another record already has this value." },
    { crew: "“99” is not one of the choices." },
    { plain_crew: "This refers to something that does not exist." },
    { hours: "This value breaks the rule “positive_hours”." },
    { code: "Use at most 4 characters." },
    { short_tags: "Use at most 3 characters." },
    { small: "The most allowed is 32767." },
  ]);
});

test("a row added through one parent with another parent's key is refused", async () => {
  const [one, other] = [await jobs.create({}), await jobs.create({})];
  const add = (values) => createRelated(admin, entity("jobs"), one.id, { entity: "steps" }, { values });
  expect(Object.keys((await refusal(add({ job: other.id }))).fields)).toEqual(["job"]);
  const step = await add({ note: "Dig" });
  expect(String(step.values.job)).toBe(one.id);
  expect(Object.keys((await refusal(recordsOf("steps").update(step, { job: other.id }))).fields)).toEqual(["job"]);
  expect(await recordsOf("steps").ids()).toEqual([step.id]);
});
