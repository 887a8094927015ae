import { type SQL, sql } from "drizzle-orm";
import type { Point } from "geojson";
import { query, queryOne } from "@/db/client";
import { boxesWithin } from "@/lib/geometry/box";
import { type Box, fromWgs84Sql, nativeShape, toWgs84Sql } from "@/lib/geometry/geometry-sql";
import type { Entity } from "@/lib/model/entity";
import { type GeometryColumn, WGS84 } from "@/lib/model/geometry-column";
import type { MapFeature } from "./description";
import { degreesPerPixel } from "./pixels";

const CELL_PIXELS = 72;
/** A box that is far larger than a screen gets larger cells. */
const MOST_CELLS_A_SIDE = 80;
const PROBE_DEGREES = 0.001;

/** Counts rows in the cells of a grid. The grid lies in the column's own projection, so no row is transformed. */
export async function groupsOf(entity: Entity, source: SQL, view: { bbox: Box; zoom: number }): Promise<MapFeature[]> {
  const { shape, holder } = nativeShape(entity);
  const [west, south, east, north] = view.bbox;
  const pixel = degreesPerPixel(view.zoom, view.bbox);
  const pixels = Math.max(
    Math.min(east < west ? east - west + 360 : east - west, 360) / pixel.x,
    (north - south) / pixel.y,
  );
  const side = Math.max(CELL_PIXELS, pixels / MOST_CELLS_A_SIDE);
  const units = holder && holder.srid !== WGS84 ? await unitsPerDegree(holder, view.bbox) : { x: 1, y: 1 };
  const isPoint = holder?.kind === "point" && holder.form === "single";
  const [x, y] = isPoint
    ? [sql`ST_X(${shape})`, sql`ST_Y(${shape})`]
    : [sql`(ST_XMin(${shape}) + ST_XMax(${shape})) / 2`, sql`(ST_YMin(${shape}) + ST_YMax(${shape})) / 2`];
  const srid = holder?.srid ?? WGS84;
  const middle = toWgs84Sql({ srid }, sql`ST_SetSRID(ST_MakePoint(avg(x), avg(y)), ${srid}::int)`);
  const rows = await query<{ count: number; geometry: Point }>(sql`
    SELECT count(*)::int AS count, ST_AsGeoJSON(${middle}, 7, 0)::json AS geometry
    FROM (SELECT ${x} AS x, ${y} AS y ${source}) found
    GROUP BY floor(x / ${side * pixel.x * units.x}::float8), floor(y / ${side * pixel.y * units.y}::float8)`);
  return rows.map(({ count, geometry }) => ({ type: "Feature", count, properties: {}, geometry }));
}

function unitsPerDegree(holder: GeometryColumn, bbox: Box): Promise<{ x: number; y: number }> {
  const [west, south, east, north] = boxesWithin(bbox, holder.reach)[0] ?? holder.reach;
  const [x, y] = [
    Math.min(Math.round((west + east) / 2), 179),
    Math.max(-85, Math.min(Math.round((south + north) / 2), 85)),
  ];
  const step = (dx: number, dy: number): SQL => {
    const line = sql`ST_SetSRID(ST_MakeLine(ST_MakePoint(${x}, ${y}), ST_MakePoint(${x + dx}, ${y + dy})), 4326)`;
    return sql`ST_Length(${fromWgs84Sql(holder, line)}) / ${PROBE_DEGREES}::float8`;
  };
  return queryOne(sql`SELECT ${step(PROBE_DEGREES, 0)} AS x, ${step(0, PROBE_DEGREES)} AS y`);
}
