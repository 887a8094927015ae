import { sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { query, savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { array } from "@/db/sql";
import { EVERY_DIGIT } from "@/lib/geometry/geometry-sql";
import { type Cell, cellText } from "@/lib/text/table";
import { refusal, rowProblem } from "./refusal";
import { GEOMETRY, LATITUDE, LONGITUDE, type ReadyRow } from "./target";

/** An EPSG code, or the text of a .prj file. */
export type Projection = number | string;

const WGS84 = 4326;
const WKT = /^\s*(SRID=\d+;\s*)?(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)\s*(Z?M?\s*\(|Z?M?\s+EMPTY)/i;
const HEX_WKB = /^(00|01)([\da-f]{2}){20,}$/i;

export function looksLikeGeometry(cell: Cell): boolean {
  const text = cellText(cell);
  return WKT.test(text) || HEX_WKB.test(text) || /^\s*\{.*"(coordinates|geometries)"/s.test(text);
}

/** The projection to convert from, or nothing when it is WGS 84 already. Refuses one that PostGIS cannot use. */
export async function usableProjection(stated: Projection | undefined): Promise<Projection | undefined> {
  if (stated === undefined || stated === WGS84 || /^GEOGCS\["(GCS_)?WGS[ _](19)?84"/i.test(String(stated)))
    return undefined;
  const isKnown =
    typeof stated === "number"
      ? (await query(sql`SELECT FROM spatial_ref_sys WHERE srid = ${stated}::int`)).length > 0
      : await savepoint(() => toWgs84(["POINT EMPTY"], stated)).then(Boolean, () => false);
  if (!isKnown) throw refusal(typeof stated === "number" ? "unknownSrid" : "unknownPrj", { srid: String(stated) });
  return stated;
}

/** Gives each row its geometry as GeoJSON in WGS 84, from WKT, WKB, GeoJSON or two coordinates. */
export async function withGeometries(rows: ReadyRow[], projection: Projection | undefined): Promise<ReadyRow[]> {
  const shapes = rows.map(({ values }, position) => statedShape(values, position));
  const pending = shapes.flatMap((shape, at) => (shape != null && (projection || typeof shape !== "object") ? at : []));
  const texts = pending.map((at) => cellText(shapes[at] as Cell).trim());
  const converted = await toWgs84(texts, projection).catch((error: unknown) => {
    const fault = databaseFault(error);
    if (!fault || pending.length > 1) throw error;
    throw rowProblem(pending[0] ?? 0, GEOMETRY, "notGeometry", { reason: fault.message });
  });
  pending.forEach((at, index) => (shapes[at] = converted[index]));
  return rows.map(({ source, values: { [LONGITUDE]: _x, [LATITUDE]: _y, ...values } }, position) => {
    if (!isOnEarth(shapes[position])) throw rowProblem(position, GEOMETRY, "offEarth");
    return { source, values: Object.assign(values, { [GEOMETRY]: shapes[position] }) };
  });
}

function statedShape(values: ReadyRow["values"], position: number): unknown {
  const [x, y] = [values[LONGITUDE], values[LATITUDE]];
  if (x === undefined && y === undefined) return values[GEOMETRY];
  if (x == null && y == null) return null;
  if (x == null || y == null) throw rowProblem(position, x == null ? LONGITUDE : LATITUDE, "halfPoint");
  return { type: "Point", coordinates: [Number(x), Number(y)] };
}

async function toWgs84(texts: string[], projection: Projection | undefined): Promise<(Geometry | null)[]> {
  if (texts.length === 0) return [];
  const fromStated =
    typeof projection === "string"
      ? sql`ST_Transform(shape, ${projection}::text, ${WGS84}::int)`
      : sql`ST_Transform(ST_SetSRID(shape, ${projection ?? WGS84}::int), ${WGS84}::int)`;
  // WKT and WKB may name their own system. GeoJSON only seems to, since PostGIS assumes WGS 84 for it.
  const rows = await query<{ geometry: Geometry | null }>(sql`
    SELECT CASE WHEN NOT ST_IsEmpty(placed) THEN ST_AsGeoJSON(placed, ${EVERY_DIGIT}::int, 0)::json END AS geometry FROM (
      SELECT n, CASE WHEN ST_SRID(shape) = 0 THEN ${fromStated} ELSE ST_Transform(shape, ${WGS84}::int) END AS placed FROM (
        SELECT n, CASE WHEN text LIKE '{%' THEN ST_SetSRID(ST_GeomFromGeoJSON(text), 0) ELSE text::geometry END AS shape
        FROM unnest(${array(texts)}) WITH ORDINALITY given(text, n) OFFSET 0) parsed OFFSET 0) converted
    ORDER BY n`);
  // The embedded PostGIS can fail by returning nothing.
  if (rows.length < texts.length) await query(sql`SELECT 'unreadable'::geometry`);
  return rows.map((row) => row.geometry);
}

/** Judges by the first position, to tell projected or swapped coordinates from a faulty shape. */
function isOnEarth(shape: unknown): boolean {
  let position = (shape as { coordinates?: unknown } | null | undefined)?.coordinates;
  while (Array.isArray(position) && Array.isArray(position[0])) position = position[0];
  return !Array.isArray(position) || !(Math.abs(position[0]) > 180 || Math.abs(position[1]) > 90);
}
