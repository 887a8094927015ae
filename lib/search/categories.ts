import { derived } from "@/lib/config/current";
import { type Report, silentReport } from "@/lib/config/report";
import { readSection } from "@/lib/config/section";
import { type IndexDefinition, checkShownFields, currentIndexes } from "@/lib/indexing/definitions";
import { type SearchConfig, searchSection } from "@/lib/indexing/search-section";
import type { Entity } from "@/lib/model/entity";
import { checkEntity, currentModel } from "@/lib/model/model";
import { labelFor } from "@/lib/model/compile-field";
import { type RowFilter, compileRowFilter } from "@/lib/model/row-filter";

/** What a user chooses to search in: an index, narrowed by an implicit filter. */
export interface SearchCategory {
  name: string;
  /** As written. The entity's label stands in when there is none. */
  label: string | undefined;
  index: IndexDefinition;
  rows: RowFilter;
  columns: string[];
  drilldown: string | undefined;
  attachTo: string[] | undefined;
}

export const DRILLDOWN_FIELD = /\$\{([^}]*)\}/g;

export function currentCategories(): Map<string, SearchCategory> {
  return derived("search.categories", () =>
    compileCategories(readSection(searchSection), currentIndexes(), silentReport()),
  );
}

/** Every index has a category of its own name. A category with errors is left out. */
export function compileCategories(
  config: SearchConfig,
  indexes: Map<string, IndexDefinition>,
  report: Report,
): Map<string, SearchCategory> {
  const compiled = new Map<string, SearchCategory>();
  // Those that the configuration names come first, in its order.
  for (const name of new Set([...Object.keys(config.categories), ...indexes.keys()])) {
    const own = Object.hasOwn(config.categories, name) ? config.categories[name] : undefined;
    if (own?.enabled === false) continue;
    const [errors, here] = [report.errorCount(), report.at("categories", name)];
    const indexName = own?.index ?? name;
    const index = indexes.get(indexName);
    if (index) {
      const category = compileCategory(name, own, index, here);
      if (report.errorCount() === errors) compiled.set(name, category);
    } else if (!isSwitchedOff(indexName, config)) here.at("index").unknown("index", indexName, indexes.keys());
  }
  return compiled;
}

/** An index that is off, or whose errors have been reported already. */
function isSwitchedOff(name: string, config: SearchConfig): boolean {
  return Object.hasOwn(config.indexes, name) || currentModel().entities.has(name);
}

function compileCategory(
  name: string,
  config: SearchConfig["categories"][string] | undefined,
  index: IndexDefinition,
  report: Report,
): SearchCategory {
  const { entities, tables } = currentModel();
  const entity = entities.get(index.entity) as Entity;
  const { label, drilldown, columns, attachTo } = config ?? {};
  checkShownFields(entity, drilldownFields(drilldown), report.at("drilldown"));
  return {
    name,
    label: label ?? (name === entity.name ? undefined : labelFor(name)),
    index,
    rows: compileRowFilter(config ?? { where: [], joins: [], filter: [] }, entity.table, tables, report),
    columns: columns ? checkShownFields(entity, columns, report.at("columns")) : index.columns,
    drilldown,
    attachTo: attachTo?.flatMap((target) => checkEntity(target, report.at("attachTo"))?.name ?? []),
  };
}

export function drilldownFields(drilldown: string | undefined): string[] {
  return [...(drilldown ?? "").matchAll(DRILLDOWN_FIELD)].map(([, field = ""]) => field);
}
