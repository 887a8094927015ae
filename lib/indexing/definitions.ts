import { createHash } from "node:crypto";
import { languageOf } from "@/lib/analysis/stem";
import { derived } from "@/lib/config/current";
import { type Report, silentReport } from "@/lib/config/report";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";
import { AppError } from "@/lib/errors/app-error";
import type { Field } from "@/lib/fields/field";
import { msg } from "@/lib/i18n/message";
import { type Entity, fieldOf, shownFields } from "@/lib/model/entity";
import { checkEntity, checkField, currentModel } from "@/lib/model/model";
import { type SearchConfig, searchSection } from "./search-section";
import { FIELD_SLOTS, FORMAT_VERSION, WEIGHT_UNIT } from "./segments/format";

/** What decides an index's content. Each generation keeps the layout that it was built with. */
export interface IndexLayout {
  entity: string;
  title: string;
  /** Searched fields, with weights above 0. */
  fields: { name: string; weight: number }[];
  filters: string[];
  dateField: string | undefined;
  languageField: string | undefined;
  defaultLanguage: string;
  files: boolean;
  /** Every field whose values or files it holds. */
  holds?: string[];
  format: number;
}

export interface IndexDefinition extends IndexLayout {
  name: string;
  tableId: string;
  /** Result fields. */
  columns: string[];
  /** Changes when the index has to be built again. */
  fingerprint: string;
}

/** The name under which the text of attached files is searched, as in `file:invoice`. */
export const FILE_FIELD = "file";
/** One slot is kept for names and one for files. */
const MAX_FIELDS = FIELD_SLOTS - 2;
const MAX_DEFAULT_FILTERS = 4;
const DATE_TYPES = ["date", "timestamp", "instant"];

export function currentIndexes(): Map<string, IndexDefinition> {
  return derived("search.indexes", () => compileIndexes(readSection(searchSection), silentReport()));
}

export function indexNamed(name: string): IndexDefinition {
  const index = currentIndexes().get(name);
  if (index) return index;
  throw new AppError("not_found", msg("indexing.unknown", { name, known: [...currentIndexes().keys()].join(", ") }));
}

/** An index with errors is left out. */
export function compileIndexes({ indexes }: SearchConfig, report: Report): Map<string, IndexDefinition> {
  const searchable = [...currentModel().entities.values()].filter((entity) => entity.search);
  const compiled = new Map<string, IndexDefinition>();
  for (const name of new Set([...searchable.map((entity) => entity.name), ...Object.keys(indexes)])) {
    const config = Object.hasOwn(indexes, name) ? indexes[name] : undefined;
    if (config?.enabled === false) continue;
    const [errors, here] = [report.errorCount(), report.at("indexes", name)];
    const entity = checkEntity(config?.entity ?? name, here.at("entity"));
    const index = entity && compileIndex(name, config, entity, here);
    if (index && report.errorCount() === errors) compiled.set(name, index);
  }
  return compiled;
}

/** Every field that has a place in the index, in order. Filter fields are found only by `field:value`. */
export function slotsOf({ fields, filters, files }: IndexLayout): { name: string; weight: number }[] {
  const onlyFilters = filters.filter((name) => !fields.some((field) => field.name === name));
  const attached = files ? [{ name: FILE_FIELD, weight: 1 }] : [];
  return [...fields, ...onlyFilters.map((name) => ({ name, weight: 0 })), ...attached];
}

/** The fields that go into an index now. A generation may outlive a column, or name one that has since been hidden. */
export function indexedFields(layout: IndexLayout, entity: Entity): Field[] {
  const names = [...slotsOf(layout).map(({ name }) => name), layout.title, layout.dateField, layout.languageField];
  return shownFields(entity).filter(({ name }) => names.includes(name));
}

/** Such a generation must not answer while its successor is built: matches and completions would tell the values. */
export function holdsHiddenField({ entity: name, holds = [] }: IndexLayout): boolean {
  const entity = currentModel().entities.get(name) as Entity;
  const shown = shownFields(entity).map((field) => field.name);
  return entity.table.columns.some((column) => holds.includes(column.name) && !shown.includes(column.name));
}

/** A hidden field is never indexed or shown with a result. */
export function checkShownFields(entity: Entity, names: string[], report: Report): string[] {
  return names.flatMap((written) => {
    const name = checkField(entity, written, report);
    const field = name === undefined ? undefined : fieldOf(entity, name);
    if (!field || shownFields(entity).includes(field)) return name ?? [];
    report.error(`${field.name} is hidden or not stored, so a search cannot use it.`);
    return [];
  });
}

function compileIndex(
  name: string,
  config: SearchConfig["indexes"][string] | undefined,
  entity: Entity,
  report: Report,
): IndexDefinition {
  const shown = shownFields(entity);
  const named = (key: string, written: string | undefined): string | undefined =>
    written === undefined ? undefined : checkShownFields(entity, [written], report.at(key))[0];
  const fields = compileFields(config?.fields ?? {}, entity, report.at("fields"));
  const languageField = named("language", config?.language) ?? entity.search?.language;
  const choices = shown.filter((field) => field.options && field.name !== languageField).map((field) => field.name);
  const filters = config?.filters
    ? [...new Set(checkShownFields(entity, config.filters, report.at("filters")))]
    : choices.slice(0, MAX_DEFAULT_FILTERS);
  const dateField = named("date", config?.date) ?? defaultDate(shown);
  const dateType = dateField && fieldOf(entity, dateField)?.type;
  if (dateType && !DATE_TYPES.includes(dateType) && !entity.table.assumed) {
    report.at("date").error(`${dateField} holds no dates.`);
  }
  if (filters.length > MAX_FIELDS / 2) report.at("filters").error(`An index has at most ${MAX_FIELDS / 2} filters.`);
  const room = MAX_FIELDS - Math.min(filters.length, MAX_FIELDS / 2);
  if (fields.length > room) report.warn(`Only the ${room} fields of ${entity.name} that weigh most are searched.`);

  const arranged: IndexLayout = {
    entity: entity.name,
    title: entity.title,
    fields: fields.length > room ? fields.toSorted((a, b) => b.weight - a.weight).slice(0, room) : fields,
    filters,
    dateField,
    languageField,
    defaultLanguage: languageOf(readSection(siteSection).language, "en"),
    files: (config?.files ?? true) && ![...filters, ...fields.map((field) => field.name)].includes(FILE_FIELD),
    format: FORMAT_VERSION,
  };
  const held = heldFields(arranged, entity);
  const layout = { ...arranged, holds: held.map((field) => field.name) };
  const labels = held.map(({ options }) => options?.flatMap(({ value, label }) => [value, label]));
  const source = [entity.tableId, entity.table.schema, entity.table.name, entity.key.name];
  const fingerprint = createHash("sha256")
    .update(JSON.stringify([layout, source, labels]))
    .digest("base64url");
  const columns = checkShownFields(entity, config?.columns ?? [], report.at("columns"));
  return { ...layout, name, tableId: entity.tableId, columns, fingerprint };
}

function heldFields(layout: IndexLayout, entity: Entity): Field[] {
  const uploads = shownFields(entity).filter(({ control }) => control === "file" || control === "image");
  return [...new Set([...indexedFields(layout, entity), ...(layout.files ? uploads : [])])];
}

function compileFields(own: Record<string, number>, entity: Entity, report: Report): IndexLayout["fields"] {
  const inherited = Object.entries(entity.search?.fields ?? (Object.keys(own).length > 0 ? {} : { [entity.title]: 1 }));
  const weights = new Map(inherited.filter(([name]) => !fieldOf(entity, name)?.hidden));
  for (const [written, weight] of Object.entries(own)) {
    for (const name of checkShownFields(entity, [written], report.at(written))) weights.set(name, weight);
  }
  return [...weights]
    .filter(([, weight]) => weight > 0)
    .map(([name, weight]) => ({ name, weight: Math.ceil(Math.min(weight, 100) * WEIGHT_UNIT) / WEIGHT_UNIT }));
}

function defaultDate(fields: Field[]): string | undefined {
  const dates = fields.filter((field) => DATE_TYPES.includes(field.type) && !field.array);
  return (dates.find((field) => /updat|modif|chang/i.test(field.name)) ?? dates[0])?.name;
}
