import type { Report } from "@/lib/config/report";
import { defineSection } from "@/lib/config/section";
import { compileForm } from "@/lib/filters/compile-form";
import { dataFiltersSection } from "@/lib/filters/data-filters";
import type { FormConfig } from "@/lib/filters/form-shape";
import { compileChoices } from "@/lib/model/choices";
import { checkRowFilter } from "@/lib/model/compile-entity";
import { checkEntity, currentModel } from "@/lib/model/model";
import { attributeSearchesSection } from "./attribute-search";

export const checkedSearchesSection = defineSection(
  attributeSearchesSection.name,
  attributeSearchesSection.schema,
  async (searches, report) => {
    for (const [name, search] of Object.entries(searches)) await checkForm(search, [search.entity], report.at(name));
  },
);

export const checkedFiltersSection = defineSection(
  dataFiltersSection.name,
  dataFiltersSection.schema,
  async (filters, report) => {
    for (const [name, filter] of Object.entries(filters)) await checkForm(filter, filter.entities, report.at(name));
  },
);

async function checkForm(config: FormConfig, entityNames: string[], report: Report): Promise<void> {
  const { tables } = currentModel();
  for (const [name, parameter] of Object.entries(config.parameters))
    await compileChoices(parameter, tables, report.at("parameters", name));
  for (const entity of entityNames.flatMap((name) => checkEntity(name, report) ?? [])) {
    const { rows, parameters, combinations } = compileForm(config, entity, report);
    if (!tables) continue;
    await checkRowFilter(rows, report.at("filter"));
    const parts = [
      ...parameters.map((part) => ({ ...part, own: report.at("parameters", part.name, "clause") })),
      ...combinations.map((part, at) => ({ ...part, own: report.at("combinations", at, "clause") })),
    ];
    for (const { clause, joins, own } of parts) {
      if (clause) await checkRowFilter({ ...rows, joins: [...rows.joins, ...joins], clauses: [clause] }, own);
    }
  }
}
