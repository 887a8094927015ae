import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { column as columnSql, tableSql } from "@/db/sql";
import type { Report } from "@/lib/config/report";
import type { Kind } from "./geometry-rules";
import type { Column, Table } from "./tables";

/** West, south, east, north, in WGS 84. */
export type Box = [number, number, number, number];

export const WGS84 = 4326;

/** What a geometry column holds. */
export interface GeometryColumn {
  column: string;
  srid: number;
  /** Otherwise each value carries its own SRID, or none. */
  declaresSrid: boolean;
  /** Where the projection can be trusted. Its longitudes may pass ±180. */
  reach: Box;
  geography: boolean;
  /** Absent when it takes any. */
  kind: Kind | undefined;
  form: "single" | "multi" | "collection" | "any";
  /** One of the types that can hold arcs. */
  curved: boolean;
  dimensions: "" | "Z" | "M" | "ZM" | "any";
  nullable: boolean;
}

type Holding = Pick<GeometryColumn, "kind" | "form" | "curved">;

const ANYTHING: Holding = { kind: undefined, form: "any", curved: false };

const HOLDINGS: Record<string, Holding> = {
  Geometry: ANYTHING,
  GeometryCollection: { kind: undefined, form: "collection", curved: false },
  Point: { kind: "point", form: "single", curved: false },
  MultiPoint: { kind: "point", form: "multi", curved: false },
  LineString: { kind: "line", form: "single", curved: false },
  MultiLineString: { kind: "line", form: "multi", curved: false },
  CircularString: { kind: "line", form: "single", curved: true },
  CompoundCurve: { kind: "line", form: "single", curved: true },
  MultiCurve: { kind: "line", form: "multi", curved: true },
  Polygon: { kind: "polygon", form: "single", curved: false },
  MultiPolygon: { kind: "polygon", form: "multi", curved: false },
  CurvePolygon: { kind: "polygon", form: "single", curved: true },
  MultiSurface: { kind: "polygon", form: "multi", curved: true },
};

const WORLD: Box = [-180, -90, 180, 90];
const WORLD_PROJECTIONS = /\+proj=(merc|webmerc|eqc|cea|mill|robin|moll|sinu|eck\d|eqearth|natearth)\b/;

export function isGeometryColumn({ sqlType, array }: Column): boolean {
  return !array && /\bgeo(metry|graphy)$/.test(sqlType);
}

/** The SRID is the declared one, else the configured one, else that of a stored value, else WGS 84. */
export async function compileGeometryColumn(
  table: Table,
  column: Column,
  configuredSrid: number | undefined,
  report: Report,
): Promise<GeometryColumn | undefined> {
  if (!table.assumed && !isGeometryColumn(column)) {
    report.error(`The column ${column.name} is of type ${column.sqlType}, not geometry or geography.`);
    return undefined;
  }
  const [, type = "Geometry", dimensions = "any", declared] =
    /\((\w+?)(ZM|Z|M|)(?:,(\d+))?\)/.exec(column.declaredType) ?? [];
  const srid = Number(declared) || (configuredSrid ?? (table.assumed ? WGS84 : await storedSrid(table, column)));
  const reach = table.assumed ? WORLD : await reachOf(srid);
  if (!reach) {
    report.error(`PostGIS does not know the SRID ${srid}. Add it to spatial_ref_sys.`);
    return undefined;
  }
  return {
    column: column.name,
    srid,
    declaresSrid: Number(declared) > 0,
    reach,
    geography: column.sqlType.endsWith("geography"),
    ...(HOLDINGS[type] ?? ANYTHING),
    dimensions: dimensions as GeometryColumn["dimensions"],
    nullable: column.nullable || column.default !== null,
  };
}

/** Undefined for an SRID that PostGIS does not know. */
export async function reachOf(srid: number): Promise<Box | undefined> {
  if (srid === WGS84) return WORLD;
  const [row] = await query<{ proj: string; wkt: string }>(sql`
    SELECT coalesce(proj4text, '') AS proj, coalesce(srtext, '') AS wkt FROM spatial_ref_sys WHERE srid = ${srid}`);
  if (!row) return undefined;
  const number = (pattern: RegExp): number | undefined => {
    const text = (pattern.exec(row.proj) ?? pattern.exec(row.wkt))?.[1];
    return text === undefined ? undefined : Number(text);
  };
  const zone = number(/\+zone=(\d+)/);
  const longitude = zone ? zone * 6 - 183 : number(/(?:\+lon_0=|\+lonc=|_meridian",|longitude_of_\w+",)(-?[\d.]+)/i);
  const latitude = number(/(?:\+lat_0=|latitude_of_\w+",)(-?[\d.]+)/i) || (number(/\+lat_1=(-?[\d.]+)/) ?? 0);
  if (longitude === undefined || WORLD_PROJECTIONS.test(row.proj)) return [-180, -89.9, 180, 89.9];
  if (/\+proj=(utm|e?tmerc|cass)\b/.test(row.proj)) return [longitude - 45, -89.9, longitude + 45, 89.9];
  const [south, north] = [Math.max(latitude - 85, -90), Math.min(latitude + 85, 90)];
  if (Math.abs(latitude) > 80) return [-180, south, 180, north];
  return [longitude - 85, Math.max(south, -89), longitude + 85, Math.min(north, 89)];
}

async function storedSrid(table: Table, { name }: Column): Promise<number> {
  const stored = columnSql("r", name);
  const [row] = await query<{ srid: number }>(
    sql`SELECT ST_SRID(${stored}) AS srid FROM ${tableSql(table)} r WHERE ${stored} IS NOT NULL LIMIT 1`,
  );
  return row?.srid || WGS84;
}
