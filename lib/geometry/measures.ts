import { geoJSONToWkt } from "betterknown";
import { sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { query } from "@/db/client";
import { array } from "@/db/sql";
import { partsOf } from "./parts";

/** For the formulas of the same names. Area and length are in metres on the ellipsoid, whatever the projection. */
export interface Measures {
  /** WKT in WGS 84. */
  geometry: string | null;
  count: number;
  area: number | null;
  /** Of the lines, and around the polygons. */
  length: number | null;
}

/** An edge between opposite points of the globe has no length, so long edges are divided first. */
const LONGEST_EDGE_DEGREES = 90;

/** The measures of geometries in WGS 84, in the same order. */
export async function measureGeometries(geometries: (Geometry | null)[]): Promise<Measures[]> {
  const texts = geometries.map((geometry) => geometry && geoJSONToWkt(geometry));
  const rows = await query<Omit<Measures, "count">>(sql`
    SELECT ST_AsText(shape) AS geometry, ST_Area(globe) AS area, ST_Length(lines) + ST_Perimeter(globe) AS length
    FROM unnest(${array(texts)}) WITH ORDINALITY given(text, n), ST_GeomFromText(given.text, 4326) shape,
      ST_Segmentize(ST_Force2D(shape), ${LONGEST_EDGE_DEGREES}::float8) flat,
      geography(ST_CollectionExtract(flat, 3)) globe, geography(ST_CollectionExtract(flat, 2)) lines
    ORDER BY n`);
  if (rows.length < geometries.length) throw new Error("PostGIS could not measure a geometry.");
  return rows.map((row, at) => ({ ...row, count: partsOf(geometries[at]).length }));
}
