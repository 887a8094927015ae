import path from "node:path";
import { withConfig } from "@/lib/config/current";
import { isPlainObject } from "@/lib/config/document";
import { builtInFiles, siteFiles, yamlFilesAt } from "@/lib/config/files";
import { type Findings, formatDiagnostic } from "@/lib/config/report";
import { readStoredTexts } from "@/lib/config/stored";
import { AppError } from "@/lib/errors/app-error";
import { labelFor } from "@/lib/model/compile-field";
import { introspectTables } from "@/lib/model/introspect";
import { currentModel } from "@/lib/model/model";
import { scaffoldYaml } from "@/lib/model/scaffold";
import { splitName } from "@/lib/model/tables";
import { loadConfig } from "./load-config";

export interface CheckResult extends Findings {
  /** Those that the checked files define or change. Without a place, all of them. */
  entities: string[];
}

/** Checks a file or folder on top of the built-in configuration, or else the configuration that the portal would load. */
export async function checkConfig(place: string | undefined, offline: boolean): Promise<CheckResult> {
  const own = place ? yamlFilesAt(path.resolve(place)) : siteFiles();
  const files = [...new Set([...builtInFiles(), ...own])];
  const [stored, tables] = offline ? [[], null] : [await readStoredTexts(), await introspectTables()];
  const { config, errors, warnings } = await loadConfig(files, stored, tables);
  const documents = (config?.documents ?? []).filter(({ file }) => !place || own.includes(path.resolve(file)));
  const names = documents.flatMap(({ data }) => (isPlainObject(data.entities) ? Object.keys(data.entities) : []));
  return { entities: [...new Set(names)], warnings, errors };
}

/** The YAML that a table would have if nothing were said about it. */
export async function scaffoldTable(table: string, key: string | undefined): Promise<string> {
  const base = (splitName(table).at(-1) ?? table).toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "_");
  const stored = await readStoredTexts();
  const text = JSON.stringify({ entities: { _scaffold: { table, key } } });
  const { config, errors } = await loadConfig(
    [...builtInFiles(), ...siteFiles()],
    [...stored, { file: "", text }],
    await introspectTables(),
  );
  const entity = config && withConfig(config, () => currentModel().entities.get("_scaffold"));
  if (entity) return scaffoldYaml({ ...entity, name: base, label: labelFor(base) });
  const lines = errors.map((error) => (error.file ? formatDiagnostic(error) : error.message.replace(/^\S+ /, "")));
  throw new AppError("invalid", lines.join("\n"));
}
