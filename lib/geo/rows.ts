import { fromReplica } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { rowFilterSql } from "@/lib/access/row-filter-sql";
import { gridPage, type GridQuery } from "@/lib/editors/grid-page";
import type { GridPage } from "@/lib/fields/description";
import type { OpenLayer } from "./layer-access";

/** One page of the table beside the map. */
export function rowsOfLayer(actor: Actor, { layer, entity }: OpenLayer, query: GridQuery): Promise<GridPage> {
  return fromReplica(() => gridPage(actor, entity, query, rowFilterSql(actor, layer.rows)));
}
