import type { SQL } from "drizzle-orm";
import type { Actor } from "@/lib/access/actor";
import type { Entity } from "@/lib/model/entity";

/** The actor's data filters as a condition on the entity's row under `alias`. Undefined when none is on. */
export function narrowed(_actor: Actor, _entity: Entity, _alias = "r"): SQL | undefined {
  return undefined;
}
