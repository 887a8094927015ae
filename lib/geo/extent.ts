import { sql } from "drizzle-orm";
import { fromReplica, queryOne } from "@/db/client";
import { allOf, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { nativeShape, toWgs84Sql } from "@/lib/geometry/geometry-sql";
import { WGS84 } from "@/lib/model/geometry-column";
import type { LayerExtent } from "./description";
import { type Found, foundSql } from "./found";
import { onLayerSql, type OpenLayer } from "./layer-access";

/** The box around the actor's features of a layer, and how many they are. */
export function extentOfLayer(actor: Actor, open: OpenLayer, found: Found = {}): Promise<LayerExtent> {
  const { entity } = open;
  const { shape, holder } = nativeShape(entity);
  const srid = holder?.srid ?? WGS84;
  const where = allOf([onLayerSql(actor, open), foundSql(actor, entity, found), sql`NOT ST_IsEmpty(${shape})`]);
  return fromReplica(() =>
    queryOne<LayerExtent>(sql`
      SELECT count, CASE WHEN count > 0 THEN json_build_array(ST_XMin(g), ST_YMin(g), ST_XMax(g), ST_YMax(g)) END AS extent
      FROM (
        SELECT count(*)::int AS count, ${toWgs84Sql({ srid }, sql`ST_SetSRID(ST_Extent(${shape}), ${srid}::int)`)} AS g
        FROM ${tableSql(entity.table)} r WHERE ${where}) whole`),
  );
}
