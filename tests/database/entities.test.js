import { expect, test } from "vitest";
import { dependentsOf } from "@/lib/editors/dependents";
import { describeEntity } from "@/lib/editors/describe";
import { fieldOptions } from "@/lib/editors/field-options";
import { listEditors, listPickers } from "@/lib/editors/picker";
import { createRelated } from "@/lib/editors/related";
import { loadWorkspace } from "@/lib/editors/workspace";
import { checkConfig, scaffoldTable } from "@/lib/portal/check-config";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";
import { recordsOf, refusal } from "@/tests/support/records.js";

const CONDITIONS = {
  equal: ["{ column: size, value: 2 }", [2]],
  notEqual: ["{ column: size, operator: notEqual, value: 2 }", [1, 3]],
  lessThan: ["{ column: size, operator: lessThan, value: 2 }", [1]],
  lessOrEqual: ["{ column: size, operator: lessorequal, value: 2 }", [1, 2]],
  greaterThan: ["{ column: size, operator: greaterThan, value: 2 }", [3]],
  moreOrEqual: ["{ column: size, operator: moreOrEqual, value: 2 }", [2, 3]],
  like: ['{ column: code, operator: like, value: "RP-%" }', [1, 2]],
  notLike: ['{ column: code, operator: notLike, value: "RP-%" }', [3]],
  isNull: ["{ column: size, operator: null }", [4]],
  notNull: ["{ column: size, operator: notNull }", [1, 2, 3]],
  between: ["{ column: size, operator: between, lower: 2, upper: 3 }", [2, 3]],
  notBetween: ["{ column: size, operator: notBetween, lower: 2, upper: 3 }", [1]],
  isIn: ["{ column: size, operator: in, value: [1, 3] }", [1, 3]],
  notIn: ["{ column: size, operator: notIn, value: [1, 3] }", [2]],
  attribute: ['{ column: size, operator: in, value: "${user.sizes}" }', [1, 2]],
  missing: ['{ column: size, operator: notEqual, value: "${user.absent}" }', []],
  fallback: ['{ column: size, value: "${user.absent|3:integer}" }', [3]],
  wildcard: ['{ column: code, operator: like, value: "${user.prefix}%" }', []],
  joined: ["{ column: zones.name, value: East }, joins: [{ table: zones, on: { zone: id } }]", [1, 3]],
};

const yaml = `
pickers:
  crew: { label: Crew, list: [graffiti_visit, graffiti], roles: agent }
entities:
  graffiti: { table: graffiti }
  graffiti_visit: { table: graffiti_visit, parent: graffiti_id }
  complaints: { table: complaints }
  notes: { table: notes, userColumn: author, filterUser: true }
  signed: { table: notes, userColumn: author, trackUser: true, published: false }
  urgent: { extends: graffiti, where: { column: place, value: Town hall }, published: false }
  guarded: { extends: graffiti, allow: { create: false, update: [manager], delete: [manager] }, published: false }
  summary: { table: graffiti_summary, writeTable: graffiti, published: false }
  totals: { table: totals, key: size, published: false }
${Object.entries(CONDITIONS)
  .map(([name, [where]]) => `  ${name}: { table: items, search: false, published: false, where: ${where} }`)
  .join("\n")}`;

useDatabase({
  sql: `
    CREATE TABLE graffiti (id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY, place varchar(40) NOT NULL, removed boolean);
    CREATE TABLE visit_purpose (id serial PRIMARY KEY, purpose varchar(10) NOT NULL);
    INSERT INTO visit_purpose (purpose) VALUES ('Initial'), ('Repair'), ('Confirm');
    CREATE TABLE graffiti_visit (
      id serial PRIMARY KEY, graffiti_id integer NOT NULL REFERENCES graffiti, visit_date date NOT NULL,
      purpose integer NOT NULL REFERENCES visit_purpose);
    CREATE TABLE complaints (id serial PRIMARY KEY, graffiti_id integer REFERENCES graffiti);
    CREATE VIEW graffiti_summary AS SELECT g.*, (SELECT count(*)::int FROM graffiti_visit WHERE graffiti_id = g.id) AS visits FROM graffiti g;
    CREATE TABLE notes (id serial PRIMARY KEY, note text, author text);
    CREATE TABLE zones (id integer PRIMARY KEY, name text);
    CREATE TABLE items (id integer PRIMARY KEY, size integer, code text, zone integer);
    CREATE VIEW totals AS SELECT size, min(code) AS code FROM items GROUP BY size;
    INSERT INTO zones VALUES (1, 'East'), (2, 'West');
    INSERT INTO items VALUES (1, 1, 'RP-1', 1), (2, 2, 'RP-2', 2), (3, 3, 'XX-3', 1), (4, NULL, NULL, NULL);`,
  yaml,
});

const graffiti = recordsOf("graffiti");
const addVisit = (actor, { id }) =>
  createRelated(
    actor,
    entity("graffiti"),
    id,
    { entity: "graffiti_visit" },
    { values: { visit_date: "2026-05-01", purpose: 2 } },
  );

test("a new table with a related table needs two lines of YAML", async () => {
  const agent = await addUser();
  const { fields } = await describeEntity(agent, entity("graffiti_visit"));
  expect(fields.map(({ label, control, required }) => [label, control, required])).toEqual([
    ["ID", "number", false],
    ["Graffiti", "select", true],
    ["Visit date", "date", true],
    ["Purpose", "select", true],
  ]);
  const purposes = await fieldOptions(agent, entity("graffiti_visit"), "purpose", {});
  expect(purposes.map(({ label }) => label)).toEqual(["Confirm", "Initial", "Repair"]);

  const wall = await recordsOf("graffiti", agent).create({ place: "Underpass" });
  await addVisit(agent, wall);
  expect((await loadWorkspace(agent, entity("graffiti"), wall.id)).related).toMatchObject([
    { label: "Graffiti visit", total: { count: 1 } },
  ]);
  const { labels } = await recordsOf("graffiti_visit", agent).page({ q: "underpass repair" });
  expect(labels).toEqual({ graffiti_id: { [wall.id]: "Underpass" }, purpose: { 2: "Repair" } });
});

test("every operator, a join and user attributes choose the right rows", async () => {
  const actor = await addUser({ attributes: { sizes: ["1", "2", "not a number"], prefix: ["%"] } });
  for (const [name, [, expected]] of Object.entries(CONDITIONS)) {
    expect((await recordsOf(name, actor).ids()).map(Number), name).toEqual(expected);
  }
  expect((await refusal(recordsOf("equal", actor).update({ id: "1", version: "any" }, { code: "x" }))).code).toBe(
    "not_found",
  );
});

test("a new record starts with the value that its entity's condition asks for", async () => {
  const { id } = await recordsOf("urgent").create({});
  expect((await recordsOf("urgent").read(id)).values.place).toBe("Town hall");
});

test("filterUser shows each user their own rows, and trackUser notes who saved last", async () => {
  const [ann, bob] = [await addUser(), await addUser()];
  const note = await recordsOf("notes", ann).create({ note: "Mine" });
  expect([await recordsOf("notes", ann).ids(), await recordsOf("notes", bob).ids()]).toEqual([[note.id], []]);
  expect((await refusal(recordsOf("notes", bob).delete(note))).code).toBe("not_found");
  expect((await refusal(recordsOf("notes", bob).create({ author: ann.name }))).fields).toHaveProperty("author");
  expect((await recordsOf("signed", bob).update(note, { note: "Ours" })).values.author).toBe(bob.name);
});

test("create, update and delete are each on, off or by role", async () => {
  const [agent, manager] = [await addUser(), await addUser({ roles: ["manager"] })];
  const wall = await graffiti.create({ place: "Depot" });
  const asAgent = recordsOf("guarded", agent);
  for (const attempt of [
    () => recordsOf("guarded").create({ place: "x" }),
    () => asAgent.update(wall, { place: "x" }),
    () => asAgent.delete(wall),
  ]) {
    expect((await refusal(attempt())).code).toBe("forbidden");
  }
  expect((await asAgent.page({ ids: wall.id })).rows[0].rights).toEqual({ update: false, delete: false });
  await recordsOf("guarded", manager).delete(await recordsOf("guarded", manager).update(wall, { removed: true }));
  expect(await graffiti.ids({ ids: wall.id })).toEqual([]);
});

test("a view is read while its table is written, and a view that cannot be written says so", async () => {
  const summary = recordsOf("summary");
  const wall = await summary.create({ place: "Bridge" });
  await addVisit(admin, wall);
  expect((await summary.update(wall, { removed: true })).values).toMatchObject({ removed: true, visits: 1 });
  expect((await refusal(summary.update({ ...wall, version: 2 }, { visits: 9 }))).fields).toHaveProperty("visits");
  expect(await refusal(recordsOf("totals").update({ id: "1", version: "any" }, { code: "x" }))).toMatchObject({
    code: "forbidden",
    message: "The database does not allow changes to Totals.",
  });
});

test("deleting says what depends on a record, takes its children along, and is stopped by other references", async () => {
  const wall = await graffiti.create({ place: "Station" });
  const [visit, complaint] = [
    await addVisit(admin, wall),
    await recordsOf("complaints").create({ graffiti_id: wall.id }),
  ];
  expect(await dependentsOf(admin, entity("graffiti"), [wall.id])).toMatchObject({
    titles: ["Station"],
    records: [
      { entity: "graffiti_visit", count: 1, effect: "delete" },
      { entity: "complaints", count: 1, effect: "refuse" },
    ],
  });
  expect((await refusal(graffiti.delete(wall))).message).toBe(
    "This cannot be deleted while records in Complaints refer to it.",
  );
  expect(await recordsOf("graffiti_visit").read(visit.id)).toEqual(visit);
  await recordsOf("complaints").delete(complaint);
  await graffiti.delete(wall);
  expect(await recordsOf("graffiti_visit").ids({ ids: visit.id })).toEqual([]);
});

test("the editor picker is restricted by entity, type or list", async () => {
  const agent = await addUser();
  const names = (restriction) => listEditors(agent, restriction).map(({ name }) => name);
  expect(names({ entity: "graffiti" })).toEqual(["graffiti_visit"]);
  expect(names({ type: "related" })).toEqual(["graffiti_visit", "visits"]);
  expect(names({ type: "table" })).toEqual(["complaints", "notes"]);
  expect(names({ list: ["signed", "graffiti", "absent"] })).toEqual(["signed", "graffiti"]);
  expect(names(listPickers(agent)[0])).toEqual(["graffiti_visit", "graffiti"]);
  expect(listPickers(await addUser({ roles: ["manager"] }))).toEqual([]);
});

test("the scaffold of a table is configuration that loads and describes the same fields", async () => {
  const rules = () =>
    entity("graffiti").fields.map(({ name, required, control, maxLength }) => ({ name, required, control, maxLength }));
  const before = rules();
  const scaffold = await scaffoldTable("graffiti");
  expect(scaffold).toContain("maxLength: 40");
  await configure(scaffold);
  expect((await checkConfig(undefined, false)).errors).toEqual([]);
  expect(rules()).toEqual(before);
});
