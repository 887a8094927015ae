import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runScript } from "@/db/client";
import { createOrganization } from "@/lib/directory/organizations";
import { describeMap } from "@/lib/geo/describe";
import { extentOfLayer } from "@/lib/geo/extent";
import { viewOfLayer } from "@/lib/geo/features";
import { layerFor } from "@/lib/geo/layer-access";
import { findNearby } from "@/lib/geo/nearby";
import { mapOrigins } from "@/lib/geo/origins";
import { layerCondition, rowsOfLayer } from "@/lib/geo/rows";
import { selectFeatures } from "@/lib/geo/select";
import { rulesFor } from "@/lib/geo/style";
import { checkConfig } from "@/lib/portal/check-config";
import { applyConfig } from "@/lib/portal/open";
import { createRecord } from "@/lib/records/create";
import { listRecords } from "@/lib/records/list";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";

const ENTITIES = `
entities:
  lamps: { table: lamps, fields: { secret: { hidden: true } } }
  either: { extends: lamps, published: false, filter: "kind = 'led' OR kind = 'gas'" }
  staff_lamps: { extends: lamps, roles: [manager] }
  dots: { table: dots }
  shores: { table: shores }
  faults: { table: faults, roles: [agent] }
`;

useDatabase({
  sql: `
    CREATE TABLE lamps (id serial PRIMARY KEY, name text, kind text, watts int, secret text, look text, geom geometry(Point, 4326));
    INSERT INTO lamps (name, kind, watts, secret, look, geom) VALUES
      ('A', 'led', 20, 'x', '{"fillColor": "#ff0000", "pointRadius": 9}', 'POINT(7.1 50.7)'),
      ('B', 'gas', 80, 'x', 'not JSON', 'POINT(7.101234567891234 50.7)'), ('C', 'oil', 50, 'x', NULL, 'POINT(7.102 50.7)'),
      ('Far', 'gas', 50, 'x', NULL, 'POINT(9 52)'), ('None', 'led', 5, 'x', NULL, NULL), ('Empty', 'led', 5, 'x', NULL, 'POINT EMPTY');
    CREATE TABLE faults (id serial PRIMARY KEY, lamp int, crew text);
    INSERT INTO faults (lamp, crew) VALUES (1, 'north'), (1, 'north'), (2, 'south');
    CREATE TABLE dots (id serial PRIMARY KEY, geom geometry(Point, 25832));
    INSERT INTO dots (geom) SELECT ST_MakePoint(365000 + x * 50, 5621000 + y * 50) FROM generate_series(1, 30) x, generate_series(1, 20) y;
    CREATE TABLE shores (id serial PRIMARY KEY, geom geometry(Polygon, 4326));
    INSERT INTO shores (geom) VALUES (ST_Buffer('POINT(7 50)'::geometry, 0.5, 1000));`,
  yaml: `${ENTITIES}
map:
  bases:
    tiles: { type: xyz, url: "https://{a-c}.tiles.example/{z}/{x}/{y}.png", attribution: Example }
    aerial: { type: wms, url: "http://maps.example:8080/wms?map=1", layers: photo, roles: [manager] }
  layers:
    lamps: { styleField: look, style: { label: "\${name} \${secret}", rules: [{ when: { watts: { from: 50 } }, color: red }] } }
    dots: { maxFeatures: 100 }
    mine: { entity: lamps, joins: [{ table: faults, on: { id: lamp }, filter: "crew = '\${user.crew}'" }] }
    sound: { entity: lamps, joins: [{ table: faults, type: outer, on: { id: lamp } }], where: { column: faults.id, operator: "null" } }
  schemes:
    both: { combine: [dots, staff_lamps] }
`,
});

const BONN = [7.09, 50.69, 7.11, 50.71];
const view = (actor, name, query) => viewOfLayer(actor, layerFor(actor, name), { bbox: BONN, zoom: 16, ...query });
const titles = async (...call) => (await view(...call)).features.map(({ title }) => title).sort();
const boxed = ([west, south, east, north]) => ({
  type: "Polygon",
  coordinates: [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ],
  ],
});

test("a view has the features in its box, whatever rows without geometry or a filter with OR there are", async () => {
  expect(await titles(admin, "lamps")).toEqual(["A", "B", "C"]);
  expect(await titles(admin, "either")).toEqual(["A", "B"]);
  expect(await titles(admin, "lamps", { ids: "1,4" })).toEqual(["A"]);
  expect(await titles(admin, "lamps", { bbox: [367.09, 50.69, 367.11, 50.71] })).toEqual(["A", "B", "C"]);
  expect(await extentOfLayer(admin, layerFor(admin, "lamps"))).toEqual({ count: 4, extent: [7.1, 50.7, 9, 52] });
  expect((await rowsOfLayer(admin, layerFor(admin, "lamps"), {})).rows).toHaveLength(6);
});

test("a feature carries what its style reads, but no hidden field, and its own style where that is readable", async () => {
  const [a, b] = (await view(admin, "lamps")).features.sort((x, y) => x.id - y.id);
  expect(a.properties).toEqual({ name: "A", watts: 20 });
  expect(a.paints).toMatchObject([{ fill: { color: "#ff0000" }, mark: { radius: 9 } }]);
  expect(b.paints).toBeUndefined();
  const { style } = layerFor(admin, "lamps").layer.description;
  const colors = ({ properties }) =>
    rulesFor(style, properties, { zoom: 16, scale: 5000 }).map(({ paints }) => paints[0].fill.color);
  expect(colors(b)).toEqual(["red"]);
  expect(colors(a)).toEqual([expect.stringMatching(/^#/)]);
});

test("joins narrow a layer without repeating a feature, and a missing attribute matches nothing", async () => {
  expect(await titles(await addUser({ attributes: { crew: ["north"] } }), "mine")).toEqual(["A"]);
  expect(await titles(await addUser(), "mine")).toEqual([]);
  expect(await titles(await addUser({ roles: ["manager"], attributes: { crew: ["north"] } }), "mine")).toEqual([]);
  expect(await titles(admin, "sound")).toEqual(["C"]);

  const north = await addUser({ attributes: { crew: ["north"] } });
  const { records } = await listRecords(north, entity("lamps"), {
    where: layerCondition(north, entity("lamps"), "mine", {}),
  });
  expect(records.map(({ values }) => values.name)).toEqual(["A"]);
  expect(() => layerCondition(north, entity("lamps"), "dots", {})).toThrow();
});

test("too many features become groups that count every one, in a projected table too", async () => {
  const query = { bbox: [7, 50.6, 7.3, 50.9], zoom: 13 };
  const { detail, features } = await view(admin, "dots", query);
  expect(detail).toBe("grouped");
  expect(features.reduce((sum, { count }) => sum + count, 0)).toBe(600);
  expect(features.length).toBeGreaterThan(1);
  expect(features.length).toBeLessThan(13);
  expect(features[0].geometry.coordinates).toEqual([expect.closeTo(7.1, 1), expect.closeTo(50.73, 1)]);
  expect((await view(admin, "dots", { bbox: [-180, -85, 180, 85], zoom: 1 })).features).toMatchObject([{ count: 600 }]);
  expect(await view(admin, "dots", { ...query, exact: true })).toMatchObject({ detail: "tooMany", features: [] });
});

test("shapes are simplified for their zoom and cut to the view, while snapping gets every digit", async () => {
  const vertices = async (query) => (await view(admin, "shores", query)).features[0].geometry.coordinates[0].length;
  expect(await vertices({ bbox: [0, 45, 14, 55], zoom: 7 })).toBeLessThan(100);
  expect(await vertices({ bbox: [0, 45, 14, 55], exact: true })).toBe(4001);
  expect(await vertices({ bbox: [7.49, 49.99, 7.51, 50.01], exact: true })).toBeLessThan(40);
  const longitude = async (query) =>
    (await view(admin, "lamps", { ids: "2", ...query })).features[0].geometry.coordinates[0];
  expect(await longitude({ exact: true })).toBe(7.101234567891234);
  expect(await longitude()).toBe(7.101235);
});

test("drawing, snapping, counting, selecting and the list nearby show an agent only their own requests", async () => {
  const agents = [];
  for (const name of ["North", "South"]) {
    const agent = await addUser({ organizations: [(await createOrganization(admin, { name })).id] });
    for (const [status, longitude] of [
      ["open", 7.1],
      ["closed", 7.1],
      ["open", 7.105],
    ]) {
      const geometry = { type: "Point", coordinates: [longitude, 50.7] };
      await createRecord(agent, entity("requests"), { values: { title: name, status }, geometry });
    }
    agents.push(agent);
  }
  const [north] = agents;
  expect(await titles(north, "requests")).toEqual(["North", "North", "North"]);
  expect(await titles(north, "open_requests", { exact: true })).toEqual(["North", "North"]);
  expect((await extentOfLayer(north, layerFor(north, "requests"))).count).toBe(3);
  expect(await selectFeatures(north, ["requests", "dots"], boxed([7.09, 50.69, 7.101, 50.71]))).toMatchObject([
    { layer: "requests", total: 2, records: [{ title: "North" }, { title: "North" }] },
  ]);
  const nearby = await findNearby(north, entity("requests"), { longitude: 7.101, latitude: 50.7 });
  expect(nearby).toMatchObject({ total: 1, records: [{ title: "North", meters: 71 }] });
  const place = { longitude: 7.1, latitude: 50.7, except: nearby.records[0].id };
  expect((await findNearby(north, entity("requests"), place)).total).toBe(0);
});

test("a layer, scheme or base for other roles is missing, and the description holds no SQL", async () => {
  const agent = await addUser();
  const map = describeMap(agent);
  expect(() => layerFor(agent, "staff_lamps")).toThrow(expect.objectContaining({ code: "not_found" }));
  expect(JSON.stringify(map)).not.toMatch(/staff_lamps|aerial|crew|gas/);
  expect(map.base).toBe("tiles");
  expect(map.schemes.find(({ name }) => name === "both").combine).toEqual(["dots"]);
  expect(map.schemes.find(({ name }) => name === "either")).toMatchObject({ published: false, tools: ["point"] });
  expect(map.schemes.find(({ name }) => name === "shores").tools).toEqual([
    "polygon",
    "rectangle",
    "circle",
    "ellipse",
    "donut",
  ]);
  expect(mapOrigins()).toEqual(
    [..."abc"].map((host) => `https://${host}.tiles.example`).concat("http://maps.example:8080"),
  );
});

test("a selection by a shape that crosses itself is refused", async () => {
  const crossed = {
    type: "Polygon",
    coordinates: [
      [
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
        [0, 0],
      ],
    ],
  };
  await expect(selectFeatures(admin, ["lamps"], crossed)).rejects.toMatchObject({ code: "invalid" });
  await runScript("INSERT INTO shores (geom) VALUES ('POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))')");
  expect(await selectFeatures(admin, ["shores"], boxed([1.5, 0.9, 1.6, 1.1]))).toMatchObject([{ total: 1 }]);
});

const rule = (name, filter, symbolizer) => `<Rule><Name>${name}</Name>${filter}${symbolizer}</Rule>`;
const mark = (color) =>
  `<PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName>
    <Fill><CssParameter name="fill">${color}</CssParameter></Fill></Mark><Size>12</Size></Graphic></PointSymbolizer>`;
const compare = (operator, column, value, more = "") =>
  `<ogc:PropertyIs${operator} ${more}><ogc:PropertyName>${column}</ogc:PropertyName><ogc:Literal>${value}</ogc:Literal></ogc:PropertyIs${operator}>`;
const SLD = `<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
<NamedLayer><Name>lamps</Name><UserStyle><FeatureTypeStyle>
${rule("Bright gas", `<ogc:Filter><ogc:And>${compare("Like", "KIND", "g*", 'wildCard="*" singleChar="." escape="!"')}${compare("GreaterThan", "watts", 60)}</ogc:And></ogc:Filter>`, mark("#ffaa00"))}
${rule("Others", "<ElseFilter/>", mark("#777777"))}
${rule("Names", "<MaxScaleDenominator>2000</MaxScaleDenominator>", "<TextSymbolizer><Label><ogc:PropertyName>name</ogc:PropertyName></Label></TextSymbolizer>")}
</FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>`;

test("an SLD file beside the configuration styles a layer", async () => {
  await configure(ENTITIES);
  const folder = process.env.SWITCHBOARD_CONFIG;
  fs.writeFileSync(path.join(folder, "lamps.sld"), SLD);
  fs.writeFileSync(
    path.join(folder, "sld.yaml"),
    "map: { styles: { night: { sld: lamps.sld } }, layers: { lamps: { style: night } } }",
  );
  await applyConfig();
  const { style } = layerFor(admin, "lamps").layer.description;
  const [a, b] = (await view(admin, "lamps")).features.sort((x, y) => x.id - y.id);
  const applied = ({ properties }, scale) => rulesFor(style, properties, { zoom: 16, scale });

  expect(applied(b, 5000)).toMatchObject([
    { label: "Bright gas", paints: [{ mark: { type: "square", radius: 6 }, fill: { color: "#ffaa00" } }] },
  ]);
  expect(applied(a, 5000)).toMatchObject([{ label: "Others" }]);
  expect(applied(b, 1000)[1].paints).toMatchObject([{ label: { text: "${name}" } }]);
});

test("a user attribute can choose the layers that are on at first", async () => {
  await configure(`${ENTITIES}map: { startLayers: "\${user.layers}", layers: { dots: { visible: false } } }`);
  const visibleFor = async (attributes) =>
    describeMap(await addUser({ attributes }))
      .layers.flatMap(({ name, visible }) => (visible ? name : []))
      .sort();
  expect(await visibleFor({ layers: ["dots, shores"] })).toEqual(["dots", "shores"]);
  expect(await visibleFor({})).toEqual(["lamps", "open_requests", "shores"]);
});

test("mistakes in the map's configuration are named, each at its line", async () => {
  await configure(ENTITIES);
  const file = path.join(process.env.SWITCHBOARD_CONFIG, "wrong.yaml");
  const lines = [
    ["map:"],
    ["  base: tils", 'no base "tils". Did you mean "tiles"'],
    ["  bases: { tiles: { type: xyz, url: https://tiles.example/ } }", "needs {z}, {x} and {y}"],
    ["  layers:"],
    ["    lamp: {}", 'no entity "lamp". Did you mean "lamps"'],
    ["    faults: {}", "has no geometry"],
    ["    dots: { style: { sld: none.sld } }", "no readable file"],
    ["    shores: { filter: depth > 3 }", "The database refuses this SQL"],
    ["  schemes:"],
    ["    all: { combine: [dot] }", 'no scheme "dot". Did you mean "dots"'],
  ];
  fs.writeFileSync(file, lines.map(([line]) => line).join("\n"));
  const { errors } = await checkConfig(undefined, false);
  const expected = lines.flatMap(([, words], at) =>
    words ? [{ line: at + 1, message: expect.stringContaining(words) }] : [],
  );
  expect(errors.sort((a, b) => a.line - b.line)).toMatchObject(expected);
});
