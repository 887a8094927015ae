// Search settings must not show a catalog administrator more than their own rights do.
import { isPlainObject } from "@/lib/config/document";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { shownFields } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import { findNamed, splitName } from "@/lib/model/tables";
import { drilldownFields } from "@/lib/search/categories";

const OWN_PATH = /^\/(?![\s/\\])/;

/** A condition would tell a hidden column's values, and a web address would carry other people's records away. */
export function assertWithinReach({ where, drilldown }: Record<string, unknown>): void {
  for (const condition of [where].flat().filter(isPlainObject)) {
    const column = String(condition.column);
    if (isHiddenSomewhere(column)) throw invalid({ where: msg("tuning.hiddenColumn", { column }) });
  }
  if (typeof drilldown !== "string" || OWN_PATH.test(drilldown)) return;
  if (drilldownFields(drilldown).some((field) => field !== "id"))
    throw invalid({ drilldown: msg("tuning.valuesElsewhere") });
}

/** In any entity, because the category can be given another index afterwards. A joined table's columns are no fields. */
function isHiddenSomewhere(column: string): boolean {
  const [name = "", ...more] = splitName(column);
  return (
    more.length > 0 ||
    [...currentModel().entities.values()].some(
      (entity) => !entity.base && findNamed(entity.table.columns, name) && !findNamed(shownFields(entity), name),
    )
  );
}
