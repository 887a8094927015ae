import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runScript } from "@/db/client";
import { currentModel } from "@/lib/model/model";
import { checkConfig, scaffoldTable } from "@/lib/portal/check-config";
import { followConfig } from "@/lib/portal/open";
import { configure, entity, useDatabase } from "@/tests/support/database.js";

useDatabase({
  sql: `
    CREATE TABLE kinds (id serial PRIMARY KEY, name text);
    CREATE TABLE pumps (id serial PRIMARY KEY, name varchar(20) NOT NULL, kind_id int REFERENCES kinds, flow numeric(6,2), running boolean DEFAULT true)`,
});

const siteFile = () => path.join(process.env.SWITCHBOARD_CONFIG, "site.yaml");

function check(content, offline = false) {
  const file = path.join(process.env.SWITCHBOARD_DATA, "..", "checked.yaml");
  fs.writeFileSync(file, content);
  return checkConfig(file, offline);
}

test.each([
  ["a section", "entitys:\n  a: {}", 1, 'Did you mean "entities"?'],
  ["a key", "entities:\n  pumps:\n    table: pumps\n    visibilty: categories", 4, 'Did you mean "visibility"?'],
  [
    "a key inside a choice of shapes",
    "entities:\n  pumps:\n    table: pumps\n    visibility:\n      categoris: true",
    5,
    'Did you mean "categories"?',
  ],
  [
    "a choice",
    "entities:\n  pumps:\n    table: pumps\n    visibility: organisations",
    4,
    'Did you mean "organizations"?',
  ],
  ["a second key", "entities:\n  callers:\n    table: switchboard.contacts\n    key: email", 4, "need the same key"],
  ["a table", "entities:\n  pumps:\n    table: pmups", 3, 'Did you mean "pumps"?'],
  [
    "a column",
    "entities:\n  pumps:\n    table: pumps\n    fields:\n      name:\n      flwo: {}",
    6,
    'Did you mean "flow"?',
  ],
  [
    "a field of a form",
    "entities:\n  pumps:\n    table: pumps\n    form:\n      - name\n      - runing",
    6,
    'Did you mean "running"?',
  ],
  ["an entity", "entities:\n  mine:\n    extends: reqests", 3, 'Did you mean "requests"?'],
  [
    "a formula",
    "entities:\n  pumps:\n    table: pumps\n    fields:\n      name: {value: user()}",
    5,
    'Did you mean "userid()"?',
  ],
  [
    "a kind of value",
    "entities:\n  pumps:\n    table: pumps\n    navigation: [yes]",
    4,
    "Expected true or false, but found a list",
  ],
  ["a missing key", "entities:\n  pumps:\n    label: Pumps", 2, "entities.pumps.table: This key is required"],
  ["SQL", "entities:\n  pumps:\n    table: pumps\n    filter: flw > 1", 4, 'column "flw" does not exist'],
  ["YAML itself", "entities:\n  pumps:\n\ttable: pumps", 3, "not valid YAML"],
])("a mistake in %s is reported with its file, line and cause", async (_, yaml, line, cause) => {
  const { errors } = await check(yaml);
  expect(errors).toEqual([
    { file: expect.stringContaining("checked.yaml"), line, message: expect.stringContaining(cause) },
  ]);
});

test("offline, tables are taken on trust", async () => {
  expect(await check("entities:\n  absent: {table: absent, form: [anything]}", true)).toEqual({
    entities: ["absent"],
    warnings: [],
    errors: [],
  });
});

test("of repeated keys the last one counts, with a warning", async () => {
  const { errors, warnings } = await check("entities:\n  pumps:\n    table: wrong\n    table: pumps");
  expect({ errors, lines: warnings.map(({ line }) => line) }).toEqual({ errors: [], lines: [4] });
});

test.each([
  ["UTF-16 with Windows line ends", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["a Windows code page", (text) => Buffer.from(text, "latin1")],
  ["old Mac line ends", (text) => text.replaceAll("\n", "\r")],
  ["pasted no-break spaces", (text) => text.replaceAll("  ", "\u00a0\u00a0")],
])("YAML saved as %s reads like a clean file", async (name, save) => {
  fs.writeFileSync(
    siteFile(),
    save(`entities:\n  pumps:\n    table: pumps\n    label: Größere Pumpen\n    description: ${name}\n`),
  );
  await followConfig();
  expect(entity("pumps")).toMatchObject({ label: "Größere Pumpen", description: name });
});

test("a table's name alone gives its key, types, required marks and pickers", async () => {
  await configure("entities:\n  pumps: {table: pumps}");
  expect(entity("pumps")).toMatchObject({
    title: "name",
    fields: [
      { name: "id", type: "integer", required: false },
      { name: "name", required: true, maxLength: 20 },
      { name: "kind_id", label: "Kind", control: "select" },
      { name: "flow", type: "decimal", decimals: 2 },
      { name: "running", control: "checkbox", default: true },
    ],
  });
});

test("scaffolded YAML describes the same entity", async () => {
  await configure("entities:\n  pumps: {table: pumps}");
  const { fields } = entity("pumps");
  await configure(await scaffoldTable("pumps"));
  expect(entity("pumps").fields).toEqual(fields);
});

test("a running portal follows new files and tables, and keeps its configuration when a file is wrong", async () => {
  fs.writeFileSync(siteFile(), "entities:\n  valves: {table: valves}");
  await followConfig();
  expect(currentModel().entities.has("valves")).toBe(false);

  await runScript("CREATE TABLE valves (id serial PRIMARY KEY)");
  await followConfig();
  expect(currentModel().entities.has("valves")).toBe(true);

  fs.writeFileSync(siteFile(), "entities: [");
  await expect(followConfig()).rejects.toThrow("site.yaml:1");
  expect(currentModel().entities.has("valves")).toBe(true);
});
