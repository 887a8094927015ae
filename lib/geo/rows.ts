import type { SQL } from "drizzle-orm";
import { fromReplica } from "@/db/client";
import { allOf } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { gridCondition, gridPage, type GridQuery } from "@/lib/editors/grid-page";
import { notFound } from "@/lib/errors/app-error";
import type { GridPage } from "@/lib/fields/description";
import type { Entity } from "@/lib/model/entity";
import { narrowingSql } from "@/lib/options/visible-rows";
import { layerFor, type OpenLayer } from "./layer-access";

/** One page of the table beside the map. */
export function rowsOfLayer(actor: Actor, { layer, entity }: OpenLayer, query: GridQuery): Promise<GridPage> {
  return fromReplica(() => gridPage(actor, entity, query, narrowingSql(actor, layer.rows)));
}

/** What a layer and its table ask of the entity's rows `r`, beside the predicate. Another entity's layer looks missing. */
export function layerCondition(actor: Actor, entity: Entity, name: string, query: GridQuery): SQL {
  const { layer } = layerFor(actor, name);
  if (layer.description.entity !== entity.name) throw notFound();
  return allOf([narrowingSql(actor, layer.rows), gridCondition(actor, entity, query)]);
}
