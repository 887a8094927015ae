import type { SQL } from "drizzle-orm";
import { allOf } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import type { Entity } from "@/lib/model/entity";
import { chosenValues, dataFiltersFor, filterFormOn } from "./data-filters";
import { formSql } from "./form-sql";
import { settleValues } from "./form-values";
import { isSet } from "./parameter-types";

/**
 * The actor's data filters as a condition on the entity's row under `alias`. Undefined when none is on. They belong to
 * the screens: a program that holds a token gets every record that its user may see.
 */
export function narrowed(actor: Actor, entity: Entity, alias = "r"): SQL | undefined {
  if (actor.channel !== "web") return undefined;
  const parts = dataFiltersFor(actor)
    .filter(({ entities }) => entities.some((name) => name === entity.name || name === entity.base))
    .flatMap((filter) => {
      const form = filterFormOn(filter, entity);
      const { values } = settleValues(actor, form, chosenValues(actor, filter));
      return Object.values(values).some(isSet) ? [formSql(actor, form, values, alias)] : [];
    });
  return parts.length > 0 ? allOf(parts) : undefined;
}
