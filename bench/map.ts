// Views of a layer of 1,000,000 points and one of 100,000 polygons, over HTTP, as a browser of 1440 by 900 asks for them.
import { get } from "node:http";
import { gunzipSync, gzipSync } from "node:zlib";
import { sql } from "drizzle-orm";
import { closeDatabase, queryOne, runScript, transaction } from "@/db/client";
import { seededRandom } from "@/db/demo/random";
import { operator } from "@/lib/access/actor";
import { createToken } from "@/lib/directory/api-tokens";
import { createUser } from "@/lib/directory/users";
import type { LayerView } from "@/lib/geo/description";
import { degreesPerPixel } from "@/lib/geo/pixels";
import type { Box } from "@/lib/model/geometry-column";
import { applyConfig, openPortalDatabase } from "@/lib/portal/open";
import { millisecondsOf, printTable, summarize } from "./support/measure";
import { startBenchServer, useBenchDatabase } from "./support/site";

const SIZES = { points: 1_000_000, polygons: 100_000 };
/** About 30 by 30 km. */
const CITY: Box = [6.9, 50.6, 7.32, 50.87];
/** The window, and the margin that the map loads around it. */
const PIXELS = { x: 1440 + 360, y: 900 + 360 };
const STREET_ZOOM = 17;
const WHOLE_ZOOM = 11;
const LAYERS = ["points", "own_points", "polygons"];

const isNew = await useBenchDatabase("map", {
  yaml: `
entities:
  points: { table: points, search: false }
  own_points: { extends: points, where: { column: district, value: "\${user.district}" } }
  polygons: { table: polygons, search: false }
map:
  layers:
    points: { style: { rules: [{ when: { status: broken }, color: red }] } }`,
});
const random = seededRandom(5);
await openPortalDatabase();
if (isNew) await fill();
await applyConfig();
const attributes = { district: ["0", "1", "2"] };
const { id } = await createUser(operator(), { name: `viewer${Date.now()}`, roles: ["agent"], attributes });
const { token } = await createToken(operator(), id);
const server = await startBenchServer();
try {
  await run();
} finally {
  await server.stop();
  await closeDatabase();
}

async function run(): Promise<void> {
  const rows: Record<string, string | number>[] = [];
  for (const layer of LAYERS) {
    rows.push(await timeViews(layer, "street", STREET_ZOOM, 100));
    rows.push(await timeViews(layer, "street, for snapping", STREET_ZOOM, 20, "&exact=true"));
    for (const zoom of [16, 15, 14, 13]) rows.push(await timeViews(layer, `zoom ${zoom}`, zoom, 4));
    rows.push(await timeViews(layer, "whole layer", WHOLE_ZOOM, 5));
  }
  printTable("Views of a layer over HTTP, in ms", rows);
  const baselines = [];
  for (const table of ["points", "polygons"]) {
    baselines.push(
      await timeBaseline(table, "street", STREET_ZOOM, 20),
      await timeBaseline(table, "whole layer", WHOLE_ZOOM, 1),
    );
  }
  printTable("Baseline: every row in the box through ST_AsGeoJSON, in the database alone, in ms", baselines);
}

async function timeViews(
  layer: string,
  view: string,
  zoom: number,
  runs: number,
  more = "",
): Promise<Record<string, string | number>> {
  const [times, details] = [[] as number[], new Set<string>()];
  let [bytes, records] = [0, 0];
  for (let run = -1; run < runs; run++) {
    const started = performance.now();
    const body = await fetchGzipped(`/map/layers/${layer}/features?bbox=${viewAt(zoom).join()}&zoom=${zoom}${more}`);
    const { detail, features } = JSON.parse(gunzipSync(body).toString()) as LayerView;
    if (run >= 0) times.push(performance.now() - started);
    details.add(detail);
    bytes = Math.max(bytes, body.length);
    records = Math.max(
      records,
      features.reduce((sum, { count = 1 }) => sum + count, 0),
    );
  }
  return {
    layer,
    view,
    ...summarize(times),
    "most kB": Math.ceil(bytes / 1000),
    "most records": records,
    detail: [...details].join(", "),
  };
}

async function timeBaseline(
  table: string,
  view: string,
  zoom: number,
  runs: number,
): Promise<Record<string, string | number>> {
  const times: number[] = [];
  let text = "";
  for (let run = 0; run < runs; run++) {
    const [west, south, east, north] = viewAt(zoom);
    const box = sql`ST_Transform(ST_MakeEnvelope(${west}, ${south}, ${east}, ${north}, 4326), ${table === "points" ? 4326 : 25832}::int)`;
    const statement = sql`
      SELECT string_agg(ST_AsGeoJSON(row.*, 'geom'), ',') AS text
      FROM (SELECT id, name, ST_Transform(geom, 4326) AS geom FROM ${sql.identifier(table)} WHERE geom && ${box}) row`;
    times.push(await millisecondsOf(async () => ({ text } = await queryOne<{ text: string }>(statement))));
  }
  return { layer: table, view, ...summarize(times), "last kB": Math.ceil(gzipSync(text).length / 1000) };
}

/** A view at a random place in the city, or at the farthest zoom, of all of it. */
function viewAt(zoom: number): Box {
  const pixel = degreesPerPixel(zoom, CITY);
  const [width, height] = [PIXELS.x * pixel.x, PIXELS.y * pixel.y];
  const start = (from: number, to: number, size: number): number =>
    size > to - from ? (from + to - size) / 2 : random.between(from, to - size);
  const [west, south] = [start(CITY[0], CITY[2], width), start(CITY[1], CITY[3], height)];
  return [west, south, west + width, south + height];
}

/** The bytes as they travel, which `fetch` would unpack. */
function fetchGzipped(route: string): Promise<Buffer> {
  const headers = { authorization: `Bearer ${token}`, "accept-encoding": "gzip" };
  return new Promise((resolve, reject) => {
    get(`${server.url}/api/v1${route}`, { headers }, (response) => {
      const chunks: Buffer[] = [];
      const gzipped = response.headers["content-encoding"] === "gzip";
      response.on("data", (chunk: Buffer) => chunks.push(chunk));
      response.on("end", () => {
        const body = Buffer.concat(chunks);
        if (response.statusCode === 200 && (gzipped || body.length < 1024)) resolve(gzipped ? body : gzipSync(body));
        else reject(new Error(`${route}: ${response.statusCode}, ${body.length} bytes, compressed: ${gzipped}`));
      });
    }).on("error", reject);
  });
}

/** Rows lie on disk in random order, which is the worst for a spatial index. */
async function fill(): Promise<void> {
  const [west, south, east, north] = CITY;
  const anywhere = `ST_SetSRID(ST_MakePoint(${west} + random() * ${east - west}, ${south} + random() * ${north - south}), 4326)`;
  await transaction(() =>
    runScript(`
      SELECT setseed(0.5);
      CREATE TABLE points (id int PRIMARY KEY, name text, status text, district int, geom geometry(Point, 4326));
      INSERT INTO points
      SELECT n, 'P-' || n, CASE WHEN n % 9 = 0 THEN 'broken' ELSE 'working' END, n % 10, ${anywhere}
      FROM generate_series(1, ${SIZES.points}) n;
      CREATE TABLE polygons (id int PRIMARY KEY, name text, geom geometry(Polygon, 25832));
      INSERT INTO polygons
      SELECT n, 'Lot ' || n, ST_Buffer(ST_Transform(${anywhere}, 25832), 15 + random() * 30, 2 + n % 7)
      FROM generate_series(1, ${SIZES.polygons}) n;
      CREATE INDEX ON points USING gist (geom);
      CREATE INDEX ON polygons USING gist (geom);`),
  );
  await runScript("VACUUM ANALYZE points, polygons");
}
