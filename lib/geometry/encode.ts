import { geoJSONToWkt } from "betterknown";
import { type SQL, sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { query, savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { array } from "@/db/sql";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { type GeometryColumn, WGS84 } from "@/lib/model/geometry-column";
import { fromWgs84Sql, toWgs84Sql } from "./geometry-sql";
import { hasHeights, withHeights, withoutHeights } from "./heights";
import { joinParts, type Part } from "./parts";

/** A shape that comes back farther away than this, in degrees, lies where the projection does not work. */
const ROUND_TRIP_TOLERANCE = 1e-4;

/** Parts in the type and dimensions that a column takes. A column that takes any keeps the type that was sent. */
export function fitToColumn(holder: GeometryColumn, parts: Part[], stored: Part[], sentType: string): Geometry | null {
  const { dimensions, form } = holder;
  const high = dimensions === "any" ? hasHeights(parts) || hasHeights(stored) : dimensions.includes("Z");
  const fitted = high ? withHeights(parts, stored) : withoutHeights(parts);
  const collection = form === "collection" || (form === "any" && sentType === "GeometryCollection");
  if (collection && parts.length > 0) return { type: "GeometryCollection", geometries: fitted };
  return joinParts(fitted, form === "multi" || (form === "any" && sentType.startsWith("Multi")));
}

/** Geometries in WGS 84 as text that casts to the column's type, in the same order. */
export async function encodeFor(holder: GeometryColumn, geometries: (Geometry | null)[]): Promise<(string | null)[]> {
  const texts = geometries.map((geometry) => geometry && `SRID=${WGS84};${geoJSONToWkt(geometry)}`);
  const ready = holder.srid === WGS84 && !holder.curved && !holder.dimensions.includes("M");
  if (ready || texts.every((text) => text === null)) return texts;
  const encoded = await convert(holder, texts);
  if (encoded) return encoded;
  let position = 0;
  while (position < texts.length - 1 && (await convert(holder, texts.slice(position, position + 1)))) position += 1;
  throw invalid({ geometry: msg("geometry.outsideProjection", { srid: String(holder.srid) }) }, { position });
}

/** Undefined when the projection fails on one of them. The embedded PostGIS says so by returning fewer rows. */
async function convert(holder: GeometryColumn, texts: (string | null)[]): Promise<(string | null)[] | undefined> {
  const rows = await savepoint(() =>
    query<{ text: string | null }>(sql`
      SELECT ${finishSql(holder, sql`placed`)}::text AS text
      FROM unnest(${array(texts)}) WITH ORDINALITY given(text, n), ST_GeomFromEWKT(given.text) shape,
        LATERAL (SELECT ${fromWgs84Sql(holder, sql`shape`)} OFFSET 0) projected(placed)
      WHERE shape IS NULL OR ST_HausdorffDistance(
        ST_BoundingDiagonal(shape), ST_BoundingDiagonal(${toWgs84Sql(holder, sql`placed`)})) < ${ROUND_TRIP_TOLERANCE}
      ORDER BY n`),
  ).catch((error: unknown) => {
    if (databaseFault(error)?.code === "XX000") return [];
    throw error;
  });
  return rows.length === texts.length ? rows.map((row) => row.text) : undefined;
}

function finishSql({ curved, dimensions }: GeometryColumn, shape: SQL): SQL {
  const measured = { M: sql`ST_Force3DM(${shape})`, ZM: sql`ST_Force4D(${shape})` }[dimensions as string] ?? shape;
  return curved ? sql`ST_ForceCurve(${measured})` : measured;
}
