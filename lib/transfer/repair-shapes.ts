import { sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { query } from "@/db/client";
import { jsonb } from "@/db/sql";
import { GEOMETRY, type ReadyRow } from "./target";

const LARGEST_AREA_CHANGE = 0.001;

/**
 * Mends polygons whose flaw does not change what they cover. Published layers have them, from rounded coordinates and
 * from holes that touch the outline. A shape that is really wrong, such as a figure of eight, stays as it is.
 */
export async function withRepairs(rows: ReadyRow[]): Promise<ReadyRow[]> {
  const repairs = await query<{ n: number; geometry: Geometry }>(sql`
    SELECT DISTINCT ON (n) n::int, ST_AsGeoJSON(candidate, 15, 0)::json AS geometry
    FROM jsonb_array_elements_text(${jsonb(rows.map(({ values }) => values[GEOMETRY]))}) WITH ORDINALITY given(text, n),
      ST_Force2D(ST_GeomFromGeoJSON(given.text)) shape, ST_CollectionExtract(ST_MakeValid(ST_GeomFromGeoJSON(given.text)), 3) mended,
      -- A polygon stays one polygon if the other pieces are slivers.
      LATERAL (SELECT geom, 1 FROM ST_Dump(mended) WHERE GeometryType(shape) = 'POLYGON' UNION ALL SELECT mended, 2) choice(candidate, rank)
    WHERE GeometryType(shape) LIKE '%POLYGON' AND ST_Area(candidate) > 0
      AND abs(ST_Area(candidate) - ST_Area(shape)) + ST_Area(mended) - ST_Area(candidate) < ST_Area(mended) * ${LARGEST_AREA_CHANGE}::float8
    ORDER BY n, rank`);
  const byPosition = new Map(repairs.map(({ n, geometry }) => [n - 1, geometry]));
  return rows.map(({ source, values }, at) => ({
    source,
    values: { ...values, [GEOMETRY]: byPosition.get(at) ?? values[GEOMETRY] },
  }));
}
