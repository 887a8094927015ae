import { sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { fromReplica, query } from "@/db/client";
import { allOf, column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { touchesSql } from "@/lib/geometry/geometry-sql";
import { readShape } from "@/lib/geometry/read-shape";
import { idSql } from "@/lib/model/value-sql";
import type { SelectedInLayer } from "./description";
import { layerFor, onLayerSql, shortTitleSql } from "./layer-access";

export const MOST_SELECTED = 200;

/** The actor's features that touch a shape, for each of the layers that has any. */
export async function selectFeatures(actor: Actor, layers: string[], given: unknown): Promise<SelectedInLayer[]> {
  const shape = await readShape(given);
  const selected: SelectedInLayer[] = [];
  for (const name of new Set(layers)) {
    const found = await fromReplica(() => selectInLayer(actor, name, shape));
    if (found.total > 0) selected.push(found);
  }
  return selected;
}

async function selectInLayer(actor: Actor, name: string, shape: Geometry): Promise<SelectedInLayer> {
  const open = layerFor(actor, name);
  const { entity } = open;
  const rows = await query<{ id: string; title: string; total: number }>(sql`
    SELECT ${idSql(entity)} AS id, ${shortTitleSql(entity)} AS title, count(*) OVER ()::int AS total
    FROM ${tableSql(entity.table)} r WHERE ${allOf([touchesSql(entity, shape), onLayerSql(actor, open)])}
    ORDER BY ${column("r", entity.key.name)} LIMIT ${MOST_SELECTED}`);
  return { layer: name, total: rows[0]?.total ?? 0, records: rows.map(({ id, title }) => ({ id, title })) };
}
