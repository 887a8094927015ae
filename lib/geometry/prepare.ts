import { sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { query } from "@/db/client";
import { jsonb } from "@/db/sql";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";

export interface GeometryInput {
  /** GeoJSON in WGS 84 as it was sent, not yet checked. Null clears it, and undefined leaves it alone. */
  geometry: unknown;
  /** What the record has now. Undefined for a new record. */
  stored: Geometry | null | undefined;
}

/** For the formulas of the same names. Area and length are in metres. */
export interface Measures {
  geometry: string | null;
  count: number;
  area: number;
  length: number;
}

export interface PreparedGeometry {
  /** What to write to the geometry column, as text that casts to its type. */
  column: string | null;
  measures: Measures;
}

/** Checks and converts the geometries of a batch. One that stays as it is gives undefined. Errors carry `position`. */
export async function prepareGeometries(
  entity: Entity,
  inputs: GeometryInput[],
): Promise<(PreparedGeometry | undefined)[]> {
  const { geometry } = entity;
  const stray = inputs.findIndex((input) => input.geometry != null);
  if (!geometry && stray >= 0) throw invalid({ geometry: msg("errors.unknownField") }, { position: stray });
  if (!geometry || inputs.every((input) => input.geometry === undefined)) return inputs.map(() => undefined);
  const rows = await query<Measures & { column: string | null }>(sql`
    SELECT ST_Transform(shape, ${geometry.srid}::int)::text AS column, ST_AsText(shape) AS geometry,
      ST_NumGeometries(shape) AS count, ST_Area(shape::geography) AS area, ST_Length(shape::geography) AS length
    FROM jsonb_array_elements_text(${jsonb(inputs.map((input) => input.geometry ?? null))}) WITH ORDINALITY given(text, n),
      ST_GeomFromGeoJSON(given.text) shape
    ORDER BY n`);
  return rows.map(({ column, ...measures }, at) =>
    inputs[at]?.geometry === undefined ? undefined : { column, measures },
  );
}

/** Called once the rows are written, for geometry that is kept outside the entity's own table. */
export async function storeGeometries(
  _entity: Entity,
  _written: { id: string; geometry: PreparedGeometry }[],
): Promise<void> {}
