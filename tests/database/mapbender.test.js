import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { runScript, transaction } from "@/db/client";
import { silentReport } from "@/lib/config/report";
import { introspectTables } from "@/lib/model/introspect";
import { findTable } from "@/lib/model/tables";
import { findEntityFor } from "@/lib/access/entities";
import { createGroup } from "@/lib/directory/groups";
import { describeMap } from "@/lib/geo/describe";
import { checkConfig } from "@/lib/portal/check-config";
import { createRecord } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { listRecords } from "@/lib/records/list";
import { updateRecord } from "@/lib/records/update";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";
import { sharedData } from "@/tests/support/site.js";

useDatabase({
  sql: `
    CREATE TABLE kinds (code text PRIMARY KEY, name text);
    INSERT INTO kinds VALUES ('w', 'Wood'), ('s', 'Steel');
    CREATE TABLE benches (
      gid serial PRIMARY KEY, name text, code text, kind text, tags text, shaded int, checked text, note text, author text,
      style text, shape geometry(Point, 25832)
    );
    CREATE TABLE contacts (id serial PRIMARY KEY, lastname text);`,
});

async function check(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "schemes-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  const { entities, errors, warnings } = await checkConfig(folder, true);
  const spell = ({ file, line, message }) => `${path.basename(file)}:${line}: ${message}`;
  return { entities, errors: errors.map(spell), warnings: warnings.map(spell) };
}

const STORE = "featureType: { table: benches, uniqueId: gid, geomField: shape, geomType: point }";
const here = { type: "Point", coordinates: [7.1, 50.7] };
const outcome = (attempt) =>
  attempt.then(
    () => "done",
    (error) => error.code,
  );

test.skipIf(!sharedData("mapbender")).each([
  ["docs-data-manager.yaml", ["contacts_2"]],
  ["docs-digitizer-duplicate-keys.yaml", ["poi", "line", "polygon"]],
  ["docs-digitizer.yaml", ["poi", "line", "polygon"]],
  ["readme-example.yaml", ["a_demo_schema"]],
  ["starter-application.yaml", ["poi", "line", "polygon"]],
  ["", ["poi", "poi_2", "poi_3"]],
])("the published file %j passes the offline check", async (name, entities) => {
  const result = await checkConfig(sharedData("mapbender", name), true);
  expect(result).toMatchObject({ errors: [], entities: expect.arrayContaining(entities) });
});

test("all three shapes load, and a store may be named in another file or by another scheme", async () => {
  const result = await check({
    "a-bare.yaml": "benches:\n  featureType: seats\nsame:\n  featureType: benches\n",
    "b-element.yaml": "title: Notes\nschemes:\n  notes:\n    dataStore: '%store%'\n",
    "c-application.yaml": `parameters:\n  applications:\n    town:\n      elements:\n        sidepane:\n          digitizer:
            schemes:\n              my seats:\n                ${STORE}\n`,
    "d-parameters.yaml": "parameters:\n  store: { table: notes }\n  featureTypes:\n    seats: { table: benches }\n",
  });
  expect(result).toEqual({ entities: ["benches", "same", "notes", "my_seats"], errors: [], warnings: [] });
});

test("retired keys and scripts warn, while a misspelt access key or an unknown store is an error, each at its line", async () => {
  const { errors, warnings } = await check({
    "s.yaml": `benches:
  ${STORE}
  clustering: [{ scale: 5000 }]
  allowDelet: false
  role: [ROLE_GROUP_PARKS]
  formItems:
    - { type: text, text: "data.name.toUpperCase()" }
    - { type: input, name: code, mandatory: "/[/" }
others:
  featureType: missing
`,
  });
  expect(errors).toEqual([
    expect.stringMatching(/^s.yaml:4: .*Did you mean "allowDelete"/),
    expect.stringMatching(/^s.yaml:5: .*Did you mean "roles"/),
    expect.stringMatching(/^s.yaml:10: .*no feature type or data store "missing"/),
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/^s.yaml:3: .*"clustering" has no effect/),
    expect.stringMatching(/^s.yaml:7: .*never run.*formula field/),
    expect.stringMatching(/^s.yaml:8: .*pattern is ignored/),
  ]);
});

test("YAML that only Symfony reads is read too, and lines keep their numbers", async () => {
  const { errors, warnings } = await check({
    "s.yaml": `benches:
    label: Help: the town's benches
    featureType:
        connection: %database_name%
        table: benches
        filter: "gid > 0
    AND gid < 100"
    toolset: [
        { type: drawPoint },
    { type: moveFeature }
    ]
    styles:
        default: { label: \${name}, strokeWidth: 2 }
    popup:
        title: @benches
    formItems:
        - type: select
          name: kind
          options: { a: A,
          b: B }
\tprintable: true
`,
  });
  expect(errors).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/^s.yaml:21: .*"printable"/)]);
});

test("a complaint of the database points into the original file", async () => {
  const yaml = `benches:\n  ${STORE}\n  formItems:\n    - type: input\n      name: nmae\n`;
  await expect(configure(yaml)).rejects.toThrow(/site.yaml:5: .*"nmae". Did you mean "name"/);
});

test("form items become fields whose rules the server enforces", async () => {
  await configure(`
benches:
  ${STORE}
  tableFields: { gid: { label: Nr., width: 20% }, name: { title: Bench, label: Ignored } }
  formItems:
    - type: tabs
      children:
        - title: Bench
          children:
            - { type: input, name: name, mandatory: true, mandatoryText: Name it. }
            - type: fieldSet
              children:
                - { type: input, name: code, mandatory: '/^[A-Z]\\d+$/', css: { width: 30% } }
                - { type: select, name: kind, sql: "SELECT name AS value, code AS key FROM kinds;" }
            - { type: select, name: tags, multiple: true, value: "a,c", options: { a: Arms, b: Back, c: Canopy } }
            - { type: checkbox, name: shaded, value: true }
            - { type: checkbox, name: checked, value: ja }
            - { type: text, text: "'By ' + data.author + \\"!\\"" }
`);
  const benches = entity("benches");
  const create = (values) => createRecord(admin, benches, { values, geometry: here });
  expect(benches.grid).toMatchObject({ pageLength: 16, columns: [{ label: "Nr.", width: "20%" }, { label: "Bench" }] });
  expect(benches.form[0].tabs[0].items).toMatchObject([
    { name: "name" },
    { type: "row", items: [{ name: "code", width: "30%" }, { name: "kind" }] },
    ...[{ name: "tags" }, { name: "shaded" }, { name: "checked" }],
    { type: "paragraph", text: "By ${author}!" },
  ]);
  await expect(create({ code: "x" })).rejects.toMatchObject({ extras: { fields: { name: "Name it.", code: {} } } });
  expect(await outcome(create({ name: "Oak", code: "B1", kind: "stone" }))).toBe("invalid");
  expect((await create({ name: "Oak", code: "B1", kind: "w", shaded: true, checked: true })).values).toMatchObject({
    kind: "w",
    tags: ["a", "c"],
    shaded: 1,
    checked: "ja",
  });
});

test("roles, the allow keys and the user filter hold on the server, for every operation", async () => {
  const { id: parks } = await createGroup(admin, { name: "Parks" });
  await configure(`
schemes:
  benches:
    featureType: { table: benches, uniqueId: gid, geomField: shape, userColumn: author }
    filterUser: true
    allowDelete: [ROLE_GROUP_PARKS]
    allowDigitize: [ROLE_GROUP_PARKS]
  frozen:
    featureType: { table: benches, uniqueId: gid, filter: "author = :userName OR name = 'Public'" }
    roles: [ROLE_GROUP_parks]
    allowEdit: true
    allowEditData: false
    allowCreate:
`);
  const [gardener, other] = [await addUser({ groups: [parks] }), await addUser()];
  const [benches, frozen] = [entity("benches"), entity("frozen")];
  const own = await createRecord(gardener, benches, { values: { name: "Mine" }, geometry: here });
  const plain = await createRecord(other, benches, { values: { name: "Theirs" } });
  const names = async (actor, from) => (await listRecords(actor, from)).records.map(({ values }) => values.name);

  expect(own.values.author).toBe(gardener.name);
  expect([await names(gardener, benches), await names(other, benches), await names(gardener, frozen)]).toEqual([
    ["Mine"],
    ["Theirs"],
    ["Mine"],
  ]);
  expect(findEntityFor(other, "frozen")).toBeUndefined();
  expect([
    await outcome(updateRecord(other, benches, { id: own.id, version: 1, values: { name: "Taken" } })),
    await outcome(updateRecord(other, benches, { id: plain.id, version: 1, geometry: here })),
    await outcome(deleteRecord(other, benches, { id: plain.id })),
    await outcome(updateRecord(gardener, frozen, { id: own.id, version: 1, values: { name: "New" } })),
    await outcome(createRecord(gardener, frozen, {})),
    await outcome(deleteRecord(gardener, benches, { id: own.id })),
  ]).toEqual(["not_found", "forbidden", "forbidden", "forbidden", "forbidden", "done"]);
});

test("a scheme's map settings arrive, and one named like a built-in entity leaves that alone", async () => {
  await configure(`
benches:
  featureType: { table: benches, uniqueId: gid, geomField: shape, styleField: style }
  toolset: {}
  searchType: all
  minScale: 100
  maxScale: 5000
  allowCustomStyle: true
  popup: { title: Bench, width: 500 }
  copy: { enable: true, data: { note: Copy } }
  styles: { default: { fillColor: "\${kind}", pointRadius: 8, label: "\${name}" } }
all: { combine: [benches], table: { columns: [{ data: name, label: Name }] } }
contacts: { dataStore: { table: contacts } }
`);
  const { layers, schemes } = describeMap(admin);
  expect(schemes.find(({ name }) => name === "benches")).toMatchObject({
    tools: [],
    currentExtent: false,
    customStyle: true,
    popup: { title: "Bench", width: "500px" },
    copy: { values: { note: "Copy" }, overwrite: false },
  });
  expect(schemes.find(({ name }) => name === "all")).toMatchObject({
    combine: ["benches"],
    columns: [{ field: "name" }],
  });
  expect(layers.find(({ name }) => name === "benches")).toMatchObject({
    minScale: 100,
    maxScale: 5000,
    style: [{ paints: [{ fill: { color: "${kind}" }, mark: { radius: 8 }, label: { text: "${name}" } }] }],
  });
  expect([entity("contacts").tableId, entity("contacts_2").tableId]).toEqual([
    "switchboard.contacts",
    "public.contacts",
  ]);
});

test("a site's table is not hidden by a built-in one when the database user is named switchboard", async () => {
  const tables = await transaction(async () => {
    await runScript("SET LOCAL search_path = switchboard, public");
    return introspectTables();
  });
  const schemaOf = (name) => findTable(tables, name, silentReport()).schema;
  expect([schemaOf("contacts"), schemaOf("switchboard.contacts")]).toEqual(["public", "switchboard"]);
});
