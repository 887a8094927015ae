// Search settings must not show a catalog administrator more than their own rights do.
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { isPlainObject } from "@/lib/config/document";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { type Entity, shownFields } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import { findNamed, splitName } from "@/lib/model/tables";
import { drilldownFields } from "@/lib/search/categories";

/** It starts with a name: after an empty value, `/${a}/b` would lead to the host `b`. */
const OWN_PATH = /^\/[\w?#-]/;

/** A condition would tell a hidden column's values, and a web address would carry other people's records away. */
export function assertWithinReach(actor: Actor, { where, drilldown }: Record<string, unknown>): void {
  for (const condition of [where].flat().filter(isPlainObject)) {
    const column = String(condition.column);
    if (isHiddenSomewhere(actor, column)) throw invalid({ where: msg("tuning.hiddenColumn", { column }) });
  }
  if (typeof drilldown !== "string" || OWN_PATH.test(drilldown)) return;
  if (drilldownFields(drilldown).some((field) => field !== "id"))
    throw invalid({ drilldown: msg("tuning.valuesElsewhere") });
}

/** In any entity, because the category can be given another index afterwards. A joined table's columns are no fields. */
function isHiddenSomewhere(actor: Actor, column: string): boolean {
  const [name = "", ...more] = splitName(column);
  // An entity that extends another may leave out what the actor can read in that one.
  const mayHide = ({ base }: Entity): boolean => !base || !findEntityFor(actor, base);
  return (
    more.length > 0 ||
    [...currentModel().entities.values()].some(
      (entity) => mayHide(entity) && findNamed(entity.table.columns, name) && !findNamed(shownFields(entity), name),
    )
  );
}
