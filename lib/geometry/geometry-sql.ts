import { type SQL, sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { allOf, anyOf, column, FALSE, tableSql } from "@/db/sql";
import type { Entity } from "@/lib/model/entity";
import type { SeparateTable } from "@/lib/model/geometry";
import { type Box, type GeometryColumn, WGS84 } from "@/lib/model/geometry-column";
import { boxesWithin, boxOf } from "./box";

export type { Box };

/** More than a double has, so PostGIS prints the shortest text that reads back as the same number. */
export const EVERY_DIGIT = 30;
/** A hundredth of a millimetre. Further digits are the noise of a transformation. */
const TRANSFORMED_DIGITS = 10;
/** A projection bends a box's sides, so each is transformed in this many steps. */
const STEPS_A_SIDE = 16;
/** On the sphere, a wider box has no clear inside. */
const WIDEST_GEOGRAPHY_BOX = 90;

/** A row's geometry as GeoJSON in WGS 84. Empty counts as none. */
export function geoJsonSql(entity: Entity, alias = "r"): SQL {
  if (!entity.geometry) return sql`NULL::json`;
  return sql`(SELECT ST_AsGeoJSON(_shape, ${sql.raw(String(exactDigits(entity)))}, 0)::json
    FROM (SELECT ${wgs84Sql(entity, alias)} OFFSET 0) _row(_shape) WHERE NOT ST_IsEmpty(_shape))`;
}

/** How many decimals an entity's coordinates have in WGS 84. */
export function exactDigits({ geometry }: Entity): number {
  const holders = [geometry?.own ?? [], geometry?.separate ?? []].flat();
  return holders.some(({ srid }) => srid === WGS84) ? EVERY_DIGIT : TRANSFORMED_DIGITS;
}

/** A row's geometry in WGS 84, gathered from all of the entity's tables. */
export function wgs84Sql(entity: Entity, alias = "r"): SQL {
  const { own, separate = [] } = entity.geometry ?? {};
  const ownShape = own ? toWgs84Sql(own, storedSql(own, alias)) : sql`NULL::geometry`;
  if (separate.length === 0) return ownShape;
  const others = separate.map(
    (held) => sql`SELECT ${toWgs84Sql(held, storedSql(held, "_part"))} ${partOf(entity, held, alias)}`,
  );
  return sql`(SELECT ST_CollectionHomogenize(ST_Collect(${collectableSql([own ?? [], separate].flat(), sql`_shape`)}))
    FROM (SELECT ${ownShape} UNION ALL ${sql.join(others, sql` UNION ALL `)}) _parts(_shape))`;
}

/** PostGIS collects only shapes of the same dimensions. */
function collectableSql(holders: GeometryColumn[], shape: SQL): SQL {
  const dimensions = [...new Set(holders.map((holder) => holder.dimensions))].join(" ");
  if (!dimensions.includes(" ")) return shape;
  if (dimensions.includes("Z")) return sql`ST_Force3DZ(${shape})`;
  return dimensions.includes("M") ? sql`ST_Force2D(${shape})` : shape;
}

/** The row `r`'s geometry at the least cost: in its column's projection, or without a `holder`, in WGS 84. */
export function nativeShape(entity: Entity): { shape: SQL; holder: GeometryColumn | undefined } {
  const holder = entity.geometry?.separate.length === 0 ? entity.geometry.own : undefined;
  return { shape: holder ? storedSql(holder, "r") : wgs84Sql(entity), holder };
}

/** A column's value as plain geometry in the column's own projection. */
function storedSql(holder: GeometryColumn, alias: string): SQL {
  const stored = sql`${column(alias, holder.column)}::geometry`;
  const placed = holder.declaresSrid ? stored : sql`ST_SetSRID(${stored}, ${sridSql(holder)})`;
  return holder.curved || !holder.kind ? sql`ST_CurveToLine(${placed})` : placed;
}

export function toWgs84Sql({ srid }: Pick<GeometryColumn, "srid">, shape: SQL): SQL {
  return srid === WGS84 ? shape : sql`ST_Transform(${shape}, ${sridSql({ srid: WGS84 })})`;
}

export function fromWgs84Sql(holder: Pick<GeometryColumn, "srid">, shape: SQL): SQL {
  return holder.srid === WGS84 ? shape : sql`ST_Transform(${shape}, ${sridSql(holder)})`;
}

/** Whether the row's geometry touches a box, which may lie across the date line or on a repeated copy of the world. */
export function inBoxSql(entity: Entity, box: Box, alias = "r"): SQL {
  return someColumn(entity, alias, (holder, at) =>
    anyOf(
      boxesWithin(box, holder.reach).map((piece) =>
        allOf([
          indexedSql(holder, piece, at),
          sql`ST_Intersects(${storedSql(holder, at)}, ${projectedBox(holder, piece)})`,
        ]),
      ),
    ),
  );
}

/** Like `inBoxSql`, but from the index alone: it also passes some rows that only come near. */
export function nearBoxSql(entity: Entity, box: Box, alias = "r"): SQL {
  return someColumn(entity, alias, (holder, at) =>
    anyOf(boxesWithin(box, holder.reach).map((piece) => indexedSql(holder, piece, at))),
  );
}

/** Whether the row's geometry touches a valid shape in WGS 84. */
export function touchesSql(entity: Entity, shape: Geometry, alias = "r"): SQL {
  const given = sql`ST_GeomFromGeoJSON(${JSON.stringify(shape)}::text)`;
  return allOf([nearBoxSql(entity, boxOf(shape), alias), sql`ST_Intersects(${wgs84Sql(entity, alias)}, ${given})`]);
}

function someColumn(entity: Entity, alias: string, test: (holder: GeometryColumn, alias: string) => SQL): SQL {
  if (!entity.geometry) return FALSE;
  const { own, separate } = entity.geometry;
  const others = separate.map((held) => sql`EXISTS (SELECT ${partOf(entity, held, alias)} AND ${test(held, "_part")})`);
  return anyOf([own && test(own, alias), ...others]);
}

function partOf({ key }: Entity, held: SeparateTable, alias: string): SQL {
  const cast = sql.raw(held.key.sqlType === key.sqlType ? "" : "::text");
  return sql`FROM ${tableSql(held.table)} _part
    WHERE ${column("_part", held.key.name)}${cast} = ${column(alias, key.name)}${cast}`;
}

function indexedSql(holder: GeometryColumn, box: Box, alias: string): SQL {
  const [stored, projected] = [column(alias, holder.column), projectedBox(holder, box)];
  if (!holder.geography) return sql`${stored} && ${projected}`;
  const wide = Math.max(box[2] - box[0], box[3] - box[1]) > WIDEST_GEOGRAPHY_BOX;
  return wide ? sql`${stored}::geometry && ${projected}` : sql`${stored} && ${projected}::geography`;
}

function projectedBox(holder: GeometryColumn, [west, south, east, north]: Box): SQL {
  const box = sql`ST_MakeEnvelope(${west}, ${south}, ${east}, ${north}, 4326)`;
  const step = Math.max(east - west, north - south) / STEPS_A_SIDE;
  if (step === 0) return fromWgs84Sql(holder, sql`ST_SetSRID(ST_MakePoint(${west}, ${south}), 4326)`);
  if (holder.srid === WGS84 && !holder.geography) return box;
  return fromWgs84Sql(holder, sql`ST_Segmentize(${box}, ${step}::float8)`);
}

function sridSql({ srid }: Pick<GeometryColumn, "srid">): SQL {
  return sql.raw(String(srid));
}
