import { type SQL, sql } from "drizzle-orm";
import { column, FALSE } from "@/db/sql";
import type { Entity } from "@/lib/model/entity";

/** West, south, east, north, in WGS 84. */
export type Box = [number, number, number, number];

/** A row's geometry as GeoJSON in WGS 84. Empty counts as none. */
export function geoJsonSql({ geometry }: Entity, alias = "r"): SQL {
  if (!geometry) return sql`NULL::json`;
  const stored = sql`ST_SetSRID(${column(alias, geometry.column)}::geometry, ${geometry.srid}::int)`;
  return sql`CASE WHEN NOT ST_IsEmpty(${stored}) THEN ST_AsGeoJSON(ST_Transform(${stored}, 4326), 15, 0)::json END`;
}

export function inBoxSql({ geometry }: Entity, [west, south, east, north]: Box, alias = "r"): SQL {
  if (!geometry) return FALSE;
  const box = sql`ST_Transform(ST_MakeEnvelope(${west}, ${south}, ${east}, ${north}, 4326), ${geometry.srid}::int)`;
  return sql`ST_Intersects(${column(alias, geometry.column)}::geometry, ${box})`;
}
