import type { SQL } from "drizzle-orm";
import type { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { gridCondition, gridQueryShape } from "@/lib/editors/grid-page";
import type { Entity } from "@/lib/model/entity";

/** The parameters that narrow a layer to what a search or a grid found. A link to /map passes them on. */
export const foundShape = gridQueryShape.pick({ ids: true, q: true, filter: true, find: true });

export type Found = z.output<typeof foundShape>;

export function foundSql(actor: Actor, entity: Entity, { ids, q, filter, find }: Found): SQL {
  return gridCondition(actor, entity, { ids, q, filter, find });
}
