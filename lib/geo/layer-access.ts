import { type SQL, sql } from "drizzle-orm";
import { allOf } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { hasRole } from "@/lib/access/roles";
import { notFound } from "@/lib/errors/app-error";
import { narrowed } from "@/lib/filters/narrowed";
import type { Entity } from "@/lib/model/entity";
import { titleSql } from "@/lib/options/labels";
import { narrowingSql } from "@/lib/options/visible-rows";
import type { Layer } from "./compile-layers";
import { currentMap } from "./section";

export interface OpenLayer {
  layer: Layer;
  entity: Entity;
}

const LONGEST_TITLE = 120;

/** A layer that the actor may not open looks missing. */
export function layerFor(actor: Actor, name: string): OpenLayer {
  const found = findLayerFor(actor, name);
  if (!found) throw notFound();
  return found;
}

export function findLayerFor(actor: Actor, name: string): OpenLayer | undefined {
  const layer = currentMap().layers.get(name);
  const entity = layer && findEntityFor(actor, layer.description.entity);
  return entity && (!layer.roles || hasRole(actor, ...layer.roles)) ? { layer, entity } : undefined;
}

/** The rows `r` that the actor has on a layer. Drawing, picking, snapping and counting all go through this. */
export function onLayerSql(actor: Actor, { layer, entity }: OpenLayer): SQL {
  return allOf([allowed(actor, entity, "read"), narrowed(actor, entity), narrowingSql(actor, layer.rows)]);
}

/** What the row `r` is called on the map. */
export function shortTitleSql(entity: Entity): SQL {
  return sql`left(${titleSql(entity)}, ${LONGEST_TITLE})`;
}
