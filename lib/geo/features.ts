import { type SQL, sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { fromReplica, queryOne } from "@/db/client";
import { allOf, commas, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { convertStyle } from "@/lib/config/mapbender/style";
import { type Box, exactDigits, nearBoxSql, wgs84Sql } from "@/lib/geometry/geometry-sql";
import { fieldOf } from "@/lib/model/entity";
import { idSql, valueSql } from "@/lib/model/value-sql";
import { compilePaints } from "./compile-style";
import type { LayerView, MapFeature } from "./description";
import { type Found, foundSql } from "./found";
import { groupsOf } from "./groups";
import { onLayerSql, type OpenLayer, shortTitleSql } from "./layer-access";
import { degreesPerPixel } from "./pixels";
import { paintOnlyShape } from "./style-shape";

export interface ViewQuery extends Found {
  bbox: Box;
  zoom: number;
  /** For snapping: every vertex, with every digit. */
  exact?: boolean;
}

interface Row {
  id: string;
  title: string | null;
  values: unknown[];
  geometry: Geometry;
}

/** About 300 kB once compressed. */
const MOST_VERTICES = 60_000;
/** Exact coordinates have more digits. */
const MOST_EXACT_VERTICES = 25_000;
/** Shapes are simplified by the first of these, in pixels, that keeps a view within its vertices. */
const TOLERANCES = [0.3, 1, 3];
/** A longer shape is cut to the view, so that a coastline costs what its visible stretch does. */
const LONGEST_WHOLE_SHAPE = 1000;

/** What a view shows of a layer: all of its features, or when they are too many, groups that count every one. */
export function viewOfLayer(actor: Actor, open: OpenLayer, view: ViewQuery): Promise<LayerView> {
  const { layer, entity } = open;
  const where = allOf([nearBoxSql(entity, view.bbox), onLayerSql(actor, open), foundSql(actor, entity, view)]);
  const source = sql`FROM ${tableSql(entity.table)} r WHERE ${where}`;
  const answer = (detail: LayerView["detail"], features: MapFeature[]): LayerView => ({
    type: "FeatureCollection",
    detail,
    features,
  });
  return fromReplica(async () => {
    const { count } = await queryOne<{ count: number }>(
      sql`SELECT count(*)::int AS count FROM (SELECT ${source} LIMIT ${layer.maxFeatures + 1}) found`,
    );
    const detail = view.exact ? "exact" : "simplified";
    if (count === 0) return answer(detail, []);
    for (const tolerance of count > layer.maxFeatures ? [] : view.exact ? [0] : TOLERANCES) {
      const rows = await readRows(open, source, view, tolerance);
      if (rows)
        return answer(
          detail,
          rows.map((row) => featureOf(open, row)),
        );
    }
    return view.exact ? answer("tooMany", []) : answer("grouped", await groupsOf(entity, source, view));
  });
}

/** Undefined when they have too many vertices. */
async function readRows(open: OpenLayer, source: SQL, view: ViewQuery, tolerance: number): Promise<Row[] | undefined> {
  const { layer, entity } = open;
  const pixel = degreesPerPixel(view.zoom, view.bbox).y;
  const digits = view.exact ? exactDigits(entity) : Math.max(1, Math.ceil(-Math.log10(pixel / 4)));
  const [west, south, east, north] = view.bbox;
  const clipped =
    west >= -180 && west < east && east <= 180
      ? sql`CASE WHEN ST_NPoints(whole) <= ${LONGEST_WHOLE_SHAPE} THEN whole
          ELSE ST_ClipByBox2D(whole, ST_MakeEnvelope(${west}, ${south}, ${east}, ${north})::box2d) END`
      : sql`whole`;
  const shape = view.exact ? clipped : sql`ST_Simplify(ST_Force2D(${clipped}), ${tolerance * pixel}::float8, TRUE)`;
  const { styleField, selectable } = layer.description;
  const names = [...Object.values(layer.properties), ...(styleField ? [styleField] : [])];
  const values = names.flatMap((name) => fieldOf(entity, name) ?? []).map((field) => valueSql(field));
  const { fits, rows } = await queryOne<{ fits: boolean; rows: Row[] | null }>(sql`
    WITH shaped AS MATERIALIZED (
      SELECT id, title, values, ${shape} AS shape FROM (
        SELECT ${idSql(entity)} AS id, ${selectable ? shortTitleSql(entity) : sql`NULL`} AS title,
          ARRAY[${commas(values)}]::json[] AS values, ${wgs84Sql(entity)} AS whole
        ${source} OFFSET 0) found)
    SELECT fits, (
      SELECT json_agg(json_build_object(
        'id', id, 'title', title, 'values', values, 'geometry', ST_AsGeoJSON(shape, ${digits}::int, 0)::json))
      FROM shaped WHERE fits AND NOT ST_IsEmpty(shape)) AS rows
    FROM (
      SELECT coalesce(sum(ST_NPoints(shape)), 0) <= ${view.exact ? MOST_EXACT_VERTICES : MOST_VERTICES} AS fits
      FROM shaped) size`);
  return fits ? (rows ?? []) : undefined;
}

function featureOf({ layer, entity }: OpenLayer, { id, title, values, geometry }: Row): MapFeature {
  const names = Object.keys(layer.properties);
  const properties = Object.fromEntries(names.map((name, at) => [name, values[at]]));
  const own = readOwnStyle(values[names.length]);
  const paints = own && compilePaints(own, entity, layer.description.color);
  return { type: "Feature", id, title: title ?? undefined, paints, properties, geometry };
}

/** A column that holds no readable style leaves the feature with its layer's. */
function readOwnStyle(stored: unknown): ReturnType<typeof paintOnlyShape.parse> | undefined {
  if (!stored) return undefined;
  try {
    const keys: unknown = typeof stored === "string" ? JSON.parse(stored) : stored;
    return keys && Object.keys(keys).length > 0 ? paintOnlyShape.safeParse(convertStyle(keys)).data : undefined;
  } catch {
    return undefined;
  }
}
