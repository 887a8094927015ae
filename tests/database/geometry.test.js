import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { query } from "@/db/client";
import { createRecord, createRecords } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { listRecords } from "@/lib/records/list";
import { getRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import { admin, entity, useDatabase } from "@/tests/support/database.js";

const COLUMNS = {
  spots: "geometry(Point, 4326)",
  masts: "geometry(PointZ, 25832)",
  pipes: "geometry(LineStringZ, 4326)",
  lots: "geometry(MultiPolygon, 4326) NOT NULL",
  mercator: "geometry(Polygon, 3857)",
  utm: "geometry(Polygon, 25832)",
  feet: "geometry(Polygon, 2249)",
  globe: "geography(Polygon, 4326)",
  arcs: "geometry(MultiSurface, 25832)",
  loose: "geometry",
  anything: "geometry(Geometry, 4326)",
};
const formulas = { area: { value: "area()" }, length: { value: "length()" }, parts: { value: "count()" } };
const plain = Object.keys(COLUMNS).map((name) => [name, { table: name, fields: formulas }]);

useDatabase({
  sql: `${Object.entries(COLUMNS)
    .map(
      ([name, type]) =>
        `CREATE TABLE ${name} (id serial PRIMARY KEY, name text, area float8, length float8, parts int, geom ${type});`,
    )
    .join("")}
    INSERT INTO loose (geom) VALUES ('SRID=25832;POINT(365000 5621000)');
    CREATE TABLE sites (id serial PRIMARY KEY);
    CREATE TABLE site_points (id int PRIMARY KEY, geom geometry(PointZ, 4326));
    CREATE TABLE site_lines (id int PRIMARY KEY, geom geometry(LineString, 4326));
    CREATE TABLE works (id serial PRIMARY KEY, name text, wkt text);
    CREATE TABLE work_points (id int PRIMARY KEY REFERENCES works, name text, geom geometry(MultiPoint, 4326) NOT NULL);
    CREATE TABLE work_lines (fid serial PRIMARY KEY, work int REFERENCES works, shape geometry(LineString, 25832));
    CREATE TABLE work_areas (id int PRIMARY KEY, name text NOT NULL, geom geometry(Polygon, 3857));`,
  yaml: JSON.stringify({
    entities: {
      ...Object.fromEntries(plain),
      pairs: {
        extends: "anything",
        geometry: { minimum: 2, maximum: 2, polygon: { minimum: 1, maximum: 1 }, line: true, point: true },
      },
      alike: { extends: "anything", geometry: { maximum: 3, exclusive: true, point: { minimum: 2 }, line: true } },
      fixed: { extends: "spots", allow: { geometry: false } },
      sites: { table: "sites", geometry: { tables: { point: "site_points", line: "site_lines" } } },
      works: {
        table: "works",
        fields: { wkt: { value: "geometry()" } },
        geometry: {
          tables: { point: "work_points", line: { table: "work_lines", key: "work" }, polygon: "work_areas" },
        },
      },
    },
  }),
});

const point = (...coordinates) => ({ type: "Point", coordinates });
const line = (...coordinates) => ({ type: "LineString", coordinates });
const ring = (...corners) => ({ type: "Polygon", coordinates: [[...corners, corners[0]]] });
const square = (x, y, side = 0.001) => ring([x, y], [x + side, y], [x + side, y + side], [x, y + side]);
const collection = (...geometries) => ({ type: "GeometryCollection", geometries });
const create = (name, geometry, values = {}) => createRecord(admin, entity(name), { values, geometry });
const update = (name, { id }, change) => updateRecord(admin, entity(name), { id, version: "any", ...change });
const idsIn = async (name, bbox) => (await listRecords(admin, entity(name), { bbox })).records.map(({ id }) => id);
const refusal = (attempt) => attempt.then(JSON.stringify, (error) => `${error.code}: ${error.message}`);
const rows = (text) => query(sql.raw(text));

test("coordinates sent to a WGS 84 column come back with every digit", async () => {
  const degrees = (limit) => fc.double({ min: -limit, max: limit, noNaN: true }).filter((n) => Math.abs(n) > 1e-9);
  const sent = fc.sample(fc.tuple(degrees(180), degrees(90)), { seed: 5, numRuns: 300 }).map((at) => point(...at));
  sent.push(point(0.12345678901234568, -0.000012345678901234568), point(180, -90), point(0, 0));
  const inputs = sent.map((geometry) => ({ geometry }));
  expect((await createRecords(admin, entity("spots"), inputs)).map(({ geometry }) => geometry)).toEqual(sent);
});

test.each([
  ["mercator", 7.1, 50.73, 3857],
  ["utm", 7.1, 50.73, 25832],
  ["feet", -71.1, 42.37, 2249],
  ["globe", 7.1, 50.73, 4326],
  ["loose", 7.1, 50.73, 25832],
])("%s stores in its own projection, measures in metres and is found by any box", async (name, x, y, srid) => {
  const { id, geometry, values } = await create(name, square(x, y));
  const [east, north] = [111.5 * Math.cos((y * Math.PI) / 180), 111.2];

  expect(await rows(`SELECT ST_SRID(geom) AS srid FROM ${name} WHERE id = ${id}`)).toEqual([{ srid }]);
  expect(geometry.coordinates[0][2]).toEqual([expect.closeTo(x + 0.001, 9), expect.closeTo(y + 0.001, 9)]);
  expect(values.area / (east * north)).toBeCloseTo(1, 2);
  expect(values.length / (2 * (east + north))).toBeCloseTo(1, 2);
  expect(await idsIn(name, [x + 0.0004, y + 0.0004, x + 0.0005, y + 0.0005])).toEqual([id]);
  expect(await idsIn(name, [x + 359.9995, y, x + 360.0005, y + 0.0005])).toEqual([id]);
  expect(await idsIn(name, [-180, -90, 180, 90])).toContain(id);
  expect(await idsIn(name, [x + 0.002, y, x + 0.003, y + 0.001])).toEqual([]);
  expect(await idsIn(name, [170, -10, -170, 10])).toEqual([]);
});

test("a place that the projection cannot hold is refused, naming its input", async () => {
  const inputs = [square(7, 50), square(99, 0), square(7, 51)].map((geometry) => ({ geometry }));
  await expect(createRecords(admin, entity("utm"), inputs)).rejects.toMatchObject({
    message: expect.stringContaining("SRID 25832"),
    extras: { position: 1 },
  });
});

test("a polygon for a multipolygon or a curved column takes that type, and a lone part fits a single one", async () => {
  const { coordinates } = square(7, 50);
  expect((await create("lots", square(7, 50))).geometry).toEqual({ type: "MultiPolygon", coordinates: [coordinates] });
  expect((await create("arcs", square(7, 50))).geometry.type).toBe("MultiPolygon");
  expect((await create("spots", { type: "MultiPoint", coordinates: [[7, 50, 12]] })).geometry).toEqual(point(7, 50));
  const multi = { type: "MultiPoint", coordinates: [[7, 50]] };
  expect((await create("anything", multi)).geometry).toEqual(multi);
});

test("a moved or reshaped feature keeps its heights", async () => {
  const mast = await create("masts", point(7.1, 50.7, 61.5));
  expect((await update("masts", mast, { geometry: point(7.2, 50.8) })).geometry.coordinates[2]).toBe(61.5);
  expect((await create("masts", point(7.1, 50.7))).geometry.coordinates[2]).toBe(0);

  const pipe = await create("pipes", line([7, 50, 10], [8, 50, 20]));
  const { geometry } = await update("pipes", pipe, { geometry: line([7, 50], [7.9, 50.1], [8, 50]) });
  expect(geometry).toEqual(line([7, 50, 10], [7.9, 50.1, 20], [8, 50, 20]));

  const drop = await create("pipes", line([7, 50, 100], [7, 50, 97], [8, 50, 96]));
  const dragged = await update("pipes", drop, { geometry: line([7, 50], [7, 50], [8.1, 50]) });
  expect(dragged.geometry).toEqual(line([7, 50, 100], [7, 50, 97], [8.1, 50, 96]));
});

test("separate tables may differ in whether they hold heights", async () => {
  const { geometry } = await create("sites", collection(point(7, 50, 12), line([7.5, 50], [7.6, 50])));
  expect(geometry).toEqual(collection(point(7, 50, 12), line([7.5, 50, 0], [7.6, 50, 0])));
});

test("editing only attributes leaves the stored geometry byte for byte, even when it is sent back", async () => {
  const [{ id }] = await rows(`INSERT INTO utm (geom) VALUES
    ('SRID=25832;POLYGON((365000.123456789 5621000, 365010 5621010, 365010 5621000, 365000 5621010, 365000.123456789 5621000))')
    RETURNING id::text`);
  const bytes = () => rows(`SELECT geom::text FROM utm WHERE id = ${id}`);
  const before = await bytes();
  const { geometry } = await update("utm", { id }, { values: { name: "First" } });
  await update("utm", { id }, { values: { name: "Second" }, geometry: JSON.parse(JSON.stringify(geometry)) });
  expect(await bytes()).toEqual(before);
});

test("a drawing on a repeated copy of the world lands on the real one", async () => {
  expect((await create("spots", point(367.1, 50.7))).geometry).toEqual(point(7.1, 50.7));
  expect((await create("anything", line([-431.1, 42], [-431.2, 43]))).geometry).toEqual(line([-71.1, 42], [-71.2, 43]));
  expect(await refusal(create("anything", line([179, 0], [181, 0])))).toContain("180th meridian");
});

test("a ring that crosses itself is refused, with the place", async () => {
  await expect(create("lots", ring([0, 0], [2, 2], [2, 0], [0, 2]))).rejects.toMatchObject({
    code: "invalid",
    message: expect.stringContaining("crosses or touches itself at 1.000000, 1.000000"),
    extras: { details: { location: [1, 1] } },
  });
});

test.each([
  ["POINT(1 2)", "not a GeoJSON"],
  [{ type: "constructor", coordinates: [1, 2] }, "not a GeoJSON"],
  [{ type: "Point" }, "do not fit"],
  [point("7", "50"), "do not fit"],
  [point(365000, 5621000), "not a longitude and a latitude"],
  [{ ...point(7, 50), crs: { type: "name", properties: { name: "EPSG:3857" } } }, "WGS 84"],
  [line([7, 50]), "two positions"],
  [line([7, 50], [7, 50]), "too few different points"],
  [{ type: "Polygon", coordinates: [square(7, 50).coordinates[0].slice(0, 4)] }, "must end"],
  [{ type: "Polygon", coordinates: [...square(7, 50).coordinates, ...square(8, 50).coordinates] }, "hole lies outside"],
])("%j is refused in plain words", async (geometry, words) => {
  expect(await refusal(create("anything", geometry))).toMatch(new RegExp(`^invalid: .*geometry: .*${words}`));
});

test("a row with no geometry or an empty one is listed, and can be given one", async () => {
  const found = await rows(`INSERT INTO mercator (geom) VALUES (NULL), ('SRID=3857;POLYGON EMPTY') RETURNING id::text`);
  for (const { id } of found) {
    expect((await getRecord(admin, entity("mercator"), id)).geometry).toBeNull();
    expect(await idsIn("mercator")).toContain(id);
    expect((await update("mercator", { id }, { geometry: square(1, 1) })).geometry.type).toBe("Polygon");
  }
});

test("the column and the configuration limit the kinds and the number of parts", async () => {
  const [p, l, a] = [point(1, 1), line([1, 1], [2, 2]), square(3, 3)];
  const outcomes = [
    ["lots", undefined, "needs a place"],
    ["lots", null, "needs a place"],
    ["spots", l, "Lines cannot be stored"],
    ["spots", collection(p, point(2, 2)), "at most one point"],
    ["pairs", a, "at least 2 shapes"],
    ["pairs", collection(p, l), "at least one polygon"],
    ["pairs", collection(a, p, l), "at most 2 shapes"],
    ["pairs", collection(a, l), '"parts":2'],
    ["alike", collection(p, l), "cannot be mixed"],
    ["alike", p, "at least 2 points"],
    ["alike", a, "Polygons cannot"],
    ["alike", l, '"parts":1'],
    ["fixed", p, "forbidden"],
  ];
  for (const [name, geometry, words] of outcomes) expect(await refusal(create(name, geometry))).toContain(words);
});

test("one entity keeps its points, lines and polygons in separate tables", async () => {
  const counts = async () =>
    rows(`SELECT (SELECT array_agg(name) FROM work_points)::text AS points, (SELECT count(*)::int FROM work_lines) AS lines,
      (SELECT array_agg(name) FROM work_areas)::text AS areas`);
  const work = await create("works", collection(point(7, 50), line([7.5, 50], [7.6, 50])), { name: "Dig" });
  expect(work.geometry.geometries.map(({ type }) => type)).toEqual(["Point", "LineString"]);
  expect(work.values.wkt).toBe("GEOMETRYCOLLECTION(POINT(7 50),LINESTRING(7.5 50,7.6 50))");
  expect(await idsIn("works", [7.55, 49.9, 7.56, 50.1])).toEqual([work.id]);

  await update("works", work, { values: { name: "Trench" } });
  expect(await counts()).toEqual([{ points: "{Trench}", lines: 1, areas: null }]);
  await update("works", work, { geometry: collection(point(8, 50), square(9, 50)) });
  expect(await counts()).toEqual([{ points: "{Trench}", lines: 0, areas: "{Trench}" }]);
  expect(await idsIn("works", [6, 49, 7.9, 51])).toEqual([]);

  await deleteRecord(admin, entity("works"), { id: work.id });
  expect(await counts()).toEqual([{ points: null, lines: 0, areas: null }]);
});
