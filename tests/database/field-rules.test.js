import { expect, test } from "vitest";
import { describeEntity } from "@/lib/editors/describe";
import { fieldOptions } from "@/lib/editors/field-options";
import { fieldNamed } from "@/lib/fields/description";
import { fromTyped } from "@/lib/fields/typed";
import { translate } from "@/lib/i18n/translate";
import { labelsFor } from "@/lib/options/labels";
import { createRecords } from "@/lib/records/create";
import { actorOf, addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { recordsOf, refusal, rowsOf } from "@/tests/support/records.js";

useDatabase({
  sql: `
    CREATE TYPE mood AS ENUM ('calm', 'cross');
    CREATE TABLE rules (
      id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY, must text NOT NULL, code text, loose text, size integer, share numeric,
      day date, at time, moment timestamptz, word text, upper_case text, tint text, extra jsonb, mood mood, free text,
      hidden text, fixed text, later text, early text, once text, level integer NOT NULL DEFAULT 3, place text,
      doubled integer GENERATED ALWAYS AS (size * 2) STORED);
    CREATE SEQUENCE tickets START 500;
    CREATE TABLE formulas (
      id serial PRIMARY KEY, rule integer REFERENCES rules, note text, kind text, parent_key text, created_by text, changed_by text,
      address inet, stamp timestamptz, day date, last_act text, own_id text, auto_value text DEFAULT md5('x'), token uuid,
      number integer, ticket text, constant text, district text);
    CREATE TABLE streets (town text, code integer, name text, district text);
    INSERT INTO streets VALUES ('Ash', 1, 'Élan Road', 'east'), ('Ash', 2, 'Mill Lane', 'west'), ('Bay', 1, 'Quay', 'east');
    CREATE TABLE places (id serial PRIMARY KEY, town text, street integer, own_street text, note text);
    CREATE TABLE reasons (id serial PRIMARY KEY, note text);`,
  yaml: `
datasets:
  streets: { table: streets, valueColumn: code, labelColumn: name }
entities:
  rules:
    table: rules
    fields:
      code: { pattern: '[A-Z]{2}\\d+', message: "Two letters, then digits." }
      loose: { pattern: /abc/i }
      size: { min: 10, max: 200, step: 10 }
      share: { step: 0.1 }
      day: { min: "2026-01-01", max: "2026-12-31" }
      at: { step: 15 }
      moment: { max: "2026-01-01T00:00Z" }
      word: { minLength: 2, maxLength: 3 }
      upper_case: { uppercase: true }
      tint: { control: color }
      free: { options: [{ value: a }, { value: b, disabled: true }] }
      hidden: { hidden: true, default: unseen }
      fixed: { readOnly: true, default: set }
      later: { readOnly: create }
      early: { readOnly: update }
      once: { writeOnce: true }
      place: { default: "\${user.district|nowhere}", help: "Usually \${user.district|anywhere}" }
  formulas:
    table: formulas
    parent: rule
    fields:
      kind: { value: entity() }
      parent_key: { value: entitykey() }
      created_by: { value: userid(), writeOnce: true }
      changed_by: { value: userid() }
      address: { value: ip() }
      stamp: { value: datetime() }
      day: { value: datetime() }
      last_act: { value: operation() }
      own_id: { value: id() }
      auto_value: { value: auto() }
      token: { value: guid() }
      number: { value: nextval() }
      ticket: { sequence: tickets, prefix: T- }
      constant: { value: fixed }
      district: { value: "\${user.district}", on: create }
  places:
    table: places
    fields:
      town: { options: [Ash, Bay], allowNew: true }
      street: { dataset: streets, cascade: { town: town } }
      own_street:
        options: { none: No street }
        sql: SELECT name AS label, town || code AS value FROM streets WHERE district = \${user.district}
  reasons:
    table: reasons
    fields:
      why: { formOnly: true, required: true }`,
});

const rules = recordsOf("rules");

test.each([
  ["must", "", "Enter a value."],
  ["code", "xAB12", "Two letters, then digits."],
  ["loose", "ab", "This does not have the expected form."],
  ["size", "0", "The least allowed is 10."],
  ["size", "210", "The most allowed is 200."],
  ["size", "25", "Use steps of 10."],
  ["size", "ten", "Enter a whole number up to 2147483647."],
  ["share", "0.35", "Use steps of 0.1."],
  ["day", "2025-12-31", "The least allowed is 2026-01-01."],
  ["at", "09:10", "Use steps of 15 minutes."],
  ["moment", "2026-01-01T00:00:00.000001Z", "The most allowed is 2026-01-01T00:00Z."],
  ["word", "😀", "Use at least 2 characters."],
  ["word", "four", "Use at most 3 characters."],
  ["tint", "red", "Enter a colour such as #1a73e8."],
  ["mood", "glad", "“glad” is not one of the choices."],
  ["free", "b", "“b” is not one of the choices."],
])("the form and the server both refuse %s = %j", async (name, typed, message) => {
  const field = fieldNamed(await describeEntity(admin, entity("rules")), name);
  expect(translate(fromTyped(field, typed, "en").problem, "en")).toBe(message);
  expect((await refusal(rules.create({ must: "x", [name]: typed }))).fields).toEqual({ [name]: message });
  expect((await refusal(rules.update(await rules.create({ must: "x" }), { [name]: typed }))).fields).toEqual({
    [name]: message,
  });
});

test("values that keep the rules are stored, with defaults for the rest", async () => {
  const given = {
    must: "x",
    code: "AB12",
    loose: "xABCx",
    size: 200,
    share: "0.3",
    day: "2026-12-31",
    word: "😀😀😀",
    tint: "#FFF",
    mood: "calm",
  };
  const extra = { list: [1, "two"], text: "'; DROP TABLE rules; --" };
  const { id, values } = await rules.create({ ...given, extra, at: "9:45", upper_case: "grün" });
  expect(values).toMatchObject({
    ...given,
    extra,
    at: "09:45:00",
    upper_case: "GRÜN",
    fixed: "set",
    level: 3,
    place: "nowhere",
    doubled: 400,
  });
  expect(values).not.toHaveProperty("hidden");
  expect(await rowsOf(`SELECT hidden FROM rules WHERE id = ${id}`)).toEqual([{ hidden: "unseen" }]);
});

test("hidden, read-only, write-once and generated fields are closed on the server", async () => {
  const closed = async (attempt) => Object.keys((await refusal(attempt)).fields).sort();
  const all = { id: 999, hidden: "x", fixed: "x", later: "x", early: "x", once: "x", doubled: 1 };
  expect(await closed(rules.create({ must: "x", ...all }))).toEqual(["doubled", "fixed", "hidden", "id", "later"]);
  const record = await rules.create({ must: "x" });
  expect(await closed(rules.update(record, all))).toEqual(["doubled", "early", "fixed", "hidden", "id"]);
  // A right guess at a hidden value is refused like a wrong one.
  expect(await closed(rules.update(record, { hidden: "unseen" }))).toEqual(["hidden"]);
  const filled = await rules.update(record, { later: "x", once: "x" });
  expect(await closed(rules.update(filled, { once: "y", level: null, nonsense: 1 }))).toEqual([
    "level",
    "nonsense",
    "once",
  ]);
});

test("formulas are written by the server, on creation, on change or on both", async () => {
  const author = await actorOf(await addUser({ attributes: { district: ["east"] } }), { address: "192.0.2.7" });
  const [parent, editor] = [await rules.create({ must: "x" }), await addUser()];
  const created = await recordsOf("formulas", author).create({ rule: parent.id });
  expect(created.values).toMatchObject({
    kind: "formulas",
    parent_key: parent.id,
    created_by: author.name,
    changed_by: author.name,
    address: "192.0.2.7/32",
    stamp: expect.stringMatching(/^\d{4}-.*Z$/),
    day: expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
    last_act: "create",
    own_id: created.id,
    auto_value: "9dd4e461268c8034f5c8564e155c67a6",
    token: expect.stringMatching(/^[0-9a-f-]{36}$/),
    number: 1,
    ticket: "T-500",
    constant: "fixed",
    district: "east",
  });
  const changed = await recordsOf("formulas", editor).update(created, { note: "Changed" });
  const { stamp, day } = changed.values;
  expect(changed.values).toEqual({
    ...created.values,
    note: "Changed",
    changed_by: editor.name,
    address: null,
    last_act: "update",
    stamp,
    day,
  });
  expect(
    (await refusal(recordsOf("formulas", editor).update(changed, { changed_by: "someone" }))).fields,
  ).toHaveProperty("changed_by");
});

test("nextval() and sequences stay unique under concurrent inserts", async () => {
  const input = { values: { rule: (await rules.create({ must: "x" })).id } };
  await Promise.all(Array.from({ length: 8 }, () => createRecords(admin, entity("formulas"), [input, input])));
  const [counts] = await rowsOf(
    "SELECT count(*) AS rows, count(DISTINCT number) AS numbers, count(DISTINCT ticket) AS tickets FROM formulas",
  );
  expect(Number(counts.rows)).toBeGreaterThanOrEqual(16);
  expect(counts).toEqual({ rows: counts.rows, numbers: counts.rows, tickets: counts.rows });
});

test("a cascading list offers, names and accepts only what belongs to its parent", async () => {
  const places = recordsOf("places");
  const offered = async (search) =>
    (await fieldOptions(admin, entity("places"), "street", search)).map(({ label }) => label).sort();
  expect(await offered({ values: { town: "Ash" } })).toEqual(["Mill Lane", "Élan Road"]);
  expect(await offered({ values: { town: "Ash" }, text: "elan" })).toEqual(["Élan Road"]);
  expect(await offered({})).toEqual([]);
  const labels = await labelsFor(admin, entity("places"), [
    { town: "Ash", street: 1 },
    { town: "Bay", street: 1 },
  ]);
  expect(Object.values(labels.street)).toEqual(["Élan Road", "Quay"]);

  const place = await places.create({ town: "Ash", street: 2 });
  expect((await refusal(places.update(place, { town: "Bay" }))).fields).toHaveProperty("street");
  expect((await places.update(place, { town: "Newtown", street: null })).values.town).toBe("Newtown");
});

test("a list from SQL is bound to the user, beside its fixed options", async () => {
  const [west, unplaced] = [await addUser({ attributes: { district: ["west"] } }), await addUser()];
  const offered = async (actor) =>
    (await fieldOptions(actor, entity("places"), "own_street", {})).map(({ value }) => value);
  expect([await offered(west), await offered(unplaced)]).toEqual([["none", "Ash2"], ["none"]]);
  for (const own_street of ["Ash2", "none"]) await recordsOf("places", west).create({ own_street });
  expect((await refusal(recordsOf("places", west).create({ own_street: "Bay1" }))).fields).toHaveProperty("own_street");
});

test("a required form-only field is asked for with every change", async () => {
  const reasons = recordsOf("reasons");
  const record = await reasons.create({ note: "a", why: "New" });
  expect((await refusal(reasons.update(record, { note: "b" }))).fields).toEqual({ why: "Enter a value." });
  expect((await reasons.update(record, { note: "b", why: "Typo" })).values).toEqual({ id: 1, note: "b" });
});

test("a description holds no SQL and no hidden field, and fills in the user's attributes", async () => {
  const actor = await addUser({ attributes: { district: ["east"] } });
  const [places, described] = [
    await describeEntity(actor, entity("places")),
    await describeEntity(actor, entity("rules")),
  ];
  expect(JSON.stringify(places)).not.toMatch(/select\s|from |"sql/i);
  expect(fieldNamed(places, "street").lookup).toEqual({ cascade: ["town"] });
  expect(JSON.stringify(described)).not.toMatch(/unseen|"name":"hidden"/);
  expect([fieldNamed(described, "place").help, described.defaults.place]).toEqual(["Usually east", "east"]);
});
