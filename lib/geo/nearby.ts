import { sql } from "drizzle-orm";
import { fromReplica, query } from "@/db/client";
import { allOf, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { translateLabel } from "@/lib/config/labels";
import { notFound } from "@/lib/errors/app-error";
import { narrowed } from "@/lib/filters/narrowed";
import { type Box, geoJsonSql, nearBoxSql, wgs84Sql } from "@/lib/geometry/geometry-sql";
import type { Entity } from "@/lib/model/entity";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import { narrowingSql } from "@/lib/options/visible-rows";
import type { Nearby } from "./description";
import { shortTitleSql } from "./layer-access";
import { currentMap } from "./section";

export interface Place {
  longitude: number;
  latitude: number;
  /** The record that is being placed. */
  except?: string;
}

const MOST_LISTED = 10;
/** A little less than a degree of latitude has anywhere. */
const METERS_PER_DEGREE = 110_000;

/** The actor's records around a place, nearest first: the ones that a new record there may duplicate. */
export async function findNearby(
  actor: Actor,
  entity: Entity,
  { longitude, latitude, except }: Place,
): Promise<Nearby> {
  const settings = currentMap().nearby.get(entity.name);
  if (!settings) throw notFound();
  const { meters, rows: filter, label } = settings;
  const dy = meters / METERS_PER_DEGREE;
  const dx = dy / Math.max(Math.cos((latitude * Math.PI) / 180), 0.01);
  const box: Box = [longitude - dx, latitude - dy, longitude + dx, latitude + dy];
  const here = sql`ST_SetSRID(ST_MakePoint(${longitude}, ${latitude}), 4326)::geography`;
  const distance = sql`ST_Distance(${wgs84Sql(entity)}::geography, ${here})`;
  const where = allOf([
    nearBoxSql(entity, box),
    sql`${distance} <= ${meters}::float8`,
    allowed(actor, entity, "read"),
    narrowed(actor, entity),
    narrowingSql(actor, filter),
    except !== undefined && sql`NOT (${hasIdSql(entity, [except])})`,
  ]);
  const rows = await fromReplica(() =>
    query<Nearby["records"][number] & { total: number }>(sql`
      SELECT ${idSql(entity)} AS id, ${shortTitleSql(entity)} AS title, round(${distance})::int AS meters,
        ${geoJsonSql(entity)} AS geometry, count(*) OVER ()::int AS total
      FROM ${tableSql(entity.table)} r WHERE ${where} ORDER BY 3, 1 LIMIT ${MOST_LISTED}`),
  );
  const records = rows.map(({ total, ...record }) => record);
  return { label: label && translateLabel(label, actor.locale), meters, total: rows[0]?.total ?? 0, records };
}
