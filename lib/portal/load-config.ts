import { type Config, withConfig } from "@/lib/config/current";
import { type ConfigText, parseDocuments } from "@/lib/config/document";
import { readConfigFiles } from "@/lib/config/files";
import { labelsSection } from "@/lib/config/labels";
import { convertMapbender } from "@/lib/config/mapbender/convert";
import { locateIn, mergeValues } from "@/lib/config/merge";
import { createReport, type Findings } from "@/lib/config/report";
import { readSection, type Section } from "@/lib/config/section";
import { messagesSection, siteSection } from "@/lib/config/site";
import { validate } from "@/lib/config/validate";
import { datasetsSection } from "@/lib/model/choices";
import { entitiesSection } from "@/lib/model/entity-shape";
import { compileModel } from "@/lib/model/model";
import type { Tables } from "@/lib/model/tables";
import { FEATURES } from "./features";

export interface LoadedConfig extends Findings {
  /** Absent when the text itself is wrong. Errors against the database only leave out the entities that they touch. */
  config: Config | undefined;
}

export function allSections(): Section[] {
  const core = [siteSection, entitiesSection, datasetsSection, labelsSection, messagesSection];
  return [...core, ...FEATURES.flatMap((feature) => feature.sections ?? [])];
}

/** Reads, merges, validates and compiles configuration, without making it the current one. */
export async function loadConfig(files: string[], stored: ConfigText[], tables: Tables): Promise<LoadedConfig> {
  const findings: Findings = { errors: [], warnings: [] };
  const parsed = [...readConfigFiles(files, findings), ...stored].flatMap((text) => parseDocuments(text, findings));
  const documents = convertMapbender(parsed, findings);
  const data = documents.reduce<unknown>(
    (merged, document) => mergeValues(merged, document.data),
    {},
  ) as Config["data"];
  const config: Config = { data, documents, derived: new Map() };
  const report = createReport(findings, (path) => locateIn(documents, path));
  const sections = allSections();
  const names = sections.map((section) => section.name);
  for (const key of Object.keys(data).filter((name) => !names.includes(name)))
    report.at(key).unknown("section", key, names);

  return withConfig(config, async () => {
    for (const { name, schema } of sections) validate(schema, data[name] ?? {}, report.at(name));
    if (findings.errors.length > 0) return { ...findings, config: undefined };
    await compileModel(tables, report.at(entitiesSection.name));
    for (const section of sections) await section.check?.(readSection(section), report.at(section.name));
    return { ...findings, config };
  });
}
