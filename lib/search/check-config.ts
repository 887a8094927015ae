import type { Report } from "@/lib/config/report";
import type { Section } from "@/lib/config/section";
import { checkShownFields, compileIndexes } from "@/lib/indexing/definitions";
import { type SearchConfig, searchSection } from "@/lib/indexing/search-section";
import { checkRowFilter } from "@/lib/model/compile-entity";
import { currentModel } from "@/lib/model/model";
import { compileCategories } from "./categories";

export const checkedSearchSection: Section<SearchConfig> = { ...searchSection, check };

async function check(config: SearchConfig, report: Report): Promise<void> {
  const indexes = compileIndexes(config, report);
  const categories = compileCategories(config, indexes, report);
  const { entities, tables } = currentModel();
  if (tables)
    for (const { name, rows } of categories.values()) await checkRowFilter(rows, report.at("categories", name));

  const known = [...new Set([...categories.keys(), ...Object.keys(config.categories)])];
  for (const [name, definition] of Object.entries(config.definitions)) {
    const requireAmong = (key: string, names: string[], valid: string[]): void => {
      const here = report.at("definitions", name, key);
      for (const one of names) if (!valid.includes(one)) here.unknown("search category", one, valid);
    };
    requireAmong("categories", definition.categories, known);
    requireAmong("selected", definition.selected ?? [], definition.categories);
    // A later document can take a category off the list, but cannot remove its key from the columns.
    requireAmong("columns", Object.keys(definition.columns), known);
    for (const [category, columns] of Object.entries(definition.columns)) {
      const entity = entities.get(categories.get(category)?.index.entity ?? "");
      if (entity) checkShownFields(entity, columns, report.at("definitions", name, "columns", category));
    }
  }
}
