import type { Actor } from "@/lib/access/actor";
import { BUILT_IN_ROLES } from "@/lib/access/roles";
import { ruleFor } from "@/lib/attachments/rules";
import { translateLabel } from "@/lib/config/labels";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";
import type { Option } from "@/lib/fields/field";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { currentIndexes } from "@/lib/indexing/definitions";
import { searchSection } from "@/lib/indexing/search-section";
import { labelFor } from "@/lib/model/compile-field";
import { shownFields } from "@/lib/model/entity";
import { currentModel, localizedEntity } from "@/lib/model/model";
import { currentCategories } from "@/lib/search/categories";
import { siteSettings } from "@/lib/search/settings";
import { type EditedCondition, EVERY_LANGUAGE, type Setting, type TunedKind } from "./types";

const USUAL_LANGUAGES = ["en", "es", "fr", "de"];

interface Described {
  label: string;
  settings: Setting[];
}

/** Each kind's items by name, with their settings as the current configuration has them. */
export const DESCRIBE: Record<TunedKind, (actor: Actor) => Map<string, Described>> = {
  indexes: (actor) =>
    described([...currentIndexes().keys(), ...Object.keys(readSection(searchSection).indexes)], (name) =>
      describeIndex(actor, name),
    ),
  categories: (actor) =>
    described([...currentCategories().keys(), ...Object.keys(readSection(searchSection).categories)], (name) =>
      describeCategory(actor, name),
    ),
  definitions: (actor) =>
    described(Object.keys(readSection(searchSection).definitions), (name) => describeDefinition(actor, name)),
  languages: (actor) => described([EVERY_LANGUAGE, ...tunedLanguages()], (name) => describeLanguage(actor, name)),
};

export function tunedLanguages(): string[] {
  const { languages, synonyms } = readSection(searchSection);
  return [
    ...new Set([
      readSection(siteSection).language,
      ...USUAL_LANGUAGES,
      ...Object.keys(languages),
      ...Object.keys(synonyms),
    ]),
  ];
}

export function entityOptions({ locale }: Actor): Option[] {
  return [...currentModel().entities.values()].map(({ name, label }) => ({
    value: name,
    label: translateLabel(label, locale),
  }));
}

export function languageName({ locale }: Actor, code: string): string {
  if (code === EVERY_LANGUAGE) return translate(msg("tuning.everyLanguage"), locale);
  return new Intl.DisplayNames(locale, { type: "language" }).of(code) ?? code;
}

function described(names: string[], describe: (name: string) => Described): Map<string, Described> {
  return new Map([...new Set(names)].map((name) => [name, describe(name)]));
}

function describeIndex(actor: Actor, name: string): Described {
  const [index, config] = [currentIndexes().get(name), readSection(searchSection).indexes[name]];
  const entity = index?.entity ?? config?.entity ?? name;
  const label = entity === name ? entityLabel(actor, entity) : labelFor(name);
  const base: Setting[] = [
    {
      key: "entity",
      control: "select",
      value: entity,
      options: entityOptions(actor).filter(({ value }) => value === entity),
      required: true,
    },
  ];
  const enabled: Setting = { key: "enabled", control: "switch", value: config?.enabled ?? true };
  if (!index) return { label, settings: [...base, enabled] };
  const options = fieldOptions(actor, entity);
  const weights = options.map(({ value }) => [value, index.fields.find((field) => field.name === value)?.weight ?? 0]);
  const settings: Setting[] = [
    { key: "fields", control: "weights", value: Object.fromEntries(weights), options, most: 100 },
    { key: "filters", control: "multi", value: index.filters, options },
    { key: "columns", control: "multi", value: index.columns, options },
    {
      key: "date",
      control: "select",
      value: index.dateField ?? null,
      options: fieldOptions(actor, entity, ["date", "timestamp", "instant"]),
    },
    {
      key: "language",
      control: "select",
      value: index.languageField ?? null,
      options: fieldOptions(actor, entity, ["text"]),
    },
    { key: "boost", control: "number", value: config?.boost ?? 1, most: 10 },
    { key: "files", control: "switch", value: index.files },
  ];
  return { label, settings: [...base, ...settings, enabled] };
}

function describeCategory(actor: Actor, name: string): Described {
  const config = readSection(searchSection).categories[name];
  const indexName = config?.index ?? name;
  const entity = currentIndexes().get(indexName)?.entity ?? "";
  const options = fieldOptions(actor, entity);
  // The filter and the columns name the entity's fields, so only another index of that entity can take over.
  const alike = [...currentIndexes().values()].filter((index) => index.entity === entity).map((index) => index.name);
  const indexes = [...new Set([indexName, ...alike])].map((value) => ({
    value,
    label: describeIndex(actor, value).label,
  }));
  const where = (config?.where ?? []).map(({ column, operator, value, lower, upper }): EditedCondition => {
    const range = lower === undefined ? {} : { lower: String(lower), upper: String(upper) };
    return { column, operator, ...(value && { value: value.map(String) }), ...range };
  });
  return {
    label: config?.label ? translateLabel(config.label, actor.locale) : describeIndex(actor, name).label,
    settings: [
      { key: "label", control: "text", value: config?.label ?? null },
      { key: "index", control: "select", value: indexName, options: indexes, required: true },
      { key: "where", control: "conditions", value: where, options, lists: valueLists(actor, entity) },
      { key: "columns", control: "multi", value: config?.columns ?? [], options },
      { key: "drilldown", control: "text", value: config?.drilldown ?? null },
      { key: "attachTo", control: "multi", value: config?.attachTo ?? [], options: hostOptions(actor, entity) },
      { key: "enabled", control: "switch", value: config?.enabled ?? true },
    ],
  };
}

function describeDefinition(actor: Actor, name: string): Described {
  const config = readSection(searchSection).definitions[name];
  const lists = [...currentCategories().values()].map(({ name: value, index }) => ({
    value,
    label: describeCategory(actor, value).label,
    options: fieldOptions(actor, index.entity),
  }));
  const options = lists.map(({ value, label }) => ({ value, label }));
  const roles = [
    ...BUILT_IN_ROLES.map((value) => ({ value, label: translate(msg(`users.roleNames.${value}`), actor.locale) })),
    ...readSection(siteSection).roles.map((value) => ({ value, label: value })),
  ].filter(({ value }, at, all) => all.findIndex((role) => role.value === value) === at);
  return {
    label: translateLabel(config?.label ?? labelFor(name), actor.locale),
    settings: [
      { key: "label", control: "text", value: config?.label ?? null },
      { key: "roles", control: "multi", value: config?.roles ?? [], options: roles },
      { key: "application", control: "text", value: config?.application ?? null },
      { key: "categories", control: "multi", value: config?.categories ?? [], options, required: true },
      { key: "selected", control: "multi", value: config?.selected ?? [], options, within: "categories" },
      { key: "columns", control: "lists", value: config?.columns ?? {}, lists, within: "categories" },
      { key: "enabled", control: "switch", value: config?.enabled ?? true },
    ],
  };
}

function describeLanguage(actor: Actor, name: string): Described {
  const values = siteSettings(name);
  const choices = (key: string, names: string[]): Option[] =>
    names.map((value) => ({ value, label: translate(msg(`tuning.choices.${key}.${value}`), actor.locale) }));
  return {
    label: languageName(actor, name),
    settings: [
      ...(["stemming", "synonyms", "spelling"] as const).map((key): Setting => ({
        key,
        control: "switch",
        value: values[key],
      })),
      { key: "operator", control: "select", value: values.operator, options: choices("operator", ["or", "and"]) },
      {
        key: "sort",
        control: "select",
        value: values.sort,
        options: choices("sort", ["relevance", "newest", "oldest", "title"]),
      },
      { key: "saturation", control: "number", value: values.saturation, most: 10 },
      { key: "lengthNormalization", control: "number", value: values.lengthNormalization, most: 1 },
    ],
  };
}

function entityLabel({ locale }: Actor, name: string): string {
  return translateLabel(currentModel().entities.get(name)?.label ?? name, locale);
}

/** The entities to whose records those of this one can be attached. */
function hostOptions(actor: Actor, entityName: string): Option[] {
  const { entities } = currentModel();
  const target = entities.get(entityName);
  return entityOptions(actor).filter(({ value }) => {
    const host = entities.get(value);
    return host && target && ruleFor(actor, host, target);
  });
}

function valueLists({ locale }: Actor, entityName: string): Setting["lists"] {
  const entity = currentModel().entities.get(entityName);
  return (entity ? shownFields(localizedEntity(entity, locale)) : []).flatMap(({ name, label, options }) =>
    options?.length ? [{ value: name, label, options }] : [],
  );
}

function fieldOptions({ locale }: Actor, entityName: string, types?: string[]): Option[] {
  const entity = currentModel().entities.get(entityName);
  const fields = (entity ? shownFields(entity) : []).filter(({ type }) => !types || types.includes(type));
  return fields.map(({ name, label }) => ({ value: name, label: translateLabel(label, locale) }));
}
