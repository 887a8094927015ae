import type { Geometry } from "geojson";
import type { FieldRules, FormItem, Option, Values } from "./field";

// What a browser is told about entities and records. None of it holds SQL.

export interface FieldDescription extends Omit<FieldRules, "optionQuery" | "computed"> {
  /** Its options come from the server, narrowed by the values of these other fields. */
  lookup?: { cascade: string[] };
  /** A new record starts with the present moment, by the browser's clock. */
  startsNow?: boolean;
}

export interface GridColumn {
  field: string;
  label: string;
  width?: string;
}

/** What a grid shows. The names are those of the parameters in an address. */
export interface GridSettings {
  /** Words that every row must contain. */
  q?: string;
  /** As `writeFilters` spells them. */
  filter?: string;
  /** A field, with `-` in front for falling order. */
  sort?: string;
  /** Fields, separated by commas. */
  columns?: string;
}

export interface GridView {
  /** Null for a view from the configuration, which cannot be deleted. */
  id: string | null;
  name: string;
  settings: GridSettings;
}

export interface EntityDescription {
  name: string;
  label: string;
  singular: string;
  description?: string;
  icon?: string;
  key: string;
  title: string;
  fields: FieldDescription[];
  form: FormItem[];
  grid: {
    columns: GridColumn[];
    sort: string;
    pageLength: number;
    searching: boolean;
    paging: boolean;
    refresh: boolean;
    /** The fields that this user last chose as columns. */
    chosen?: string[];
    views: GridView[];
  };
  parent?: { entity: string; field: string };
  hasGeometry: boolean;
  needsGeometry: boolean;
  /** Whether the user may do this to at least some records. */
  may: { create: boolean; update: boolean; delete: boolean; place: boolean };
  defaults: Values;
  /** In bytes. */
  fileLimit: number;
}

/** The names of values that refer to something, by field and `labelKey`. Null where there is none for this user. */
export type Labels = Record<string, Record<string, string | null>>;

export interface FoundOption extends Option {
  description?: string;
}

/** A record as the API sends it. */
export interface ShownRecord {
  id: string;
  version: number;
  values: Values;
  geometry: Geometry | null;
  categories: string[];
  organizations: string[];
  team: string[];
}

export interface GridRow {
  record: ShownRecord;
  rights: { update: boolean; delete: boolean };
}

export interface RecordView extends GridRow {
  labels: Labels;
}

export interface GridPage {
  rows: GridRow[];
  labels: Labels;
  next: string | null;
  previous: string | null;
  /** How many rows came before, when the pages were turned. */
  offset: number;
  /** Known on the last page, and when only the count is asked for. */
  total?: { count: number; exact: boolean };
  /** The user's data filters narrow this list. */
  dataFiltered?: boolean;
  /** The search index found the words, so rows that have them inside a word or in another field are missing. */
  fromIndex?: boolean;
}

/** In a cascading list, one value may have different names under different parents. */
export function labelKey(value: string, cascade: readonly string[], values: Values): string {
  return [value, ...cascade.map((name) => String(values[name] ?? ""))].join("\u001f");
}

/** A value's name: undefined while it is not known, and null when it has none that the user may see. */
export function labelOf(
  field: FieldDescription,
  value: string,
  values: Values,
  labels: Labels,
): string | null | undefined {
  const option = field.options?.find((each) => each.value === value);
  if (option || !field.lookup) return option?.label ?? null;
  const [known, key] = [labels[field.name] ?? {}, labelKey(value, field.lookup.cascade, values)];
  return Object.hasOwn(known, key) ? known[key] : undefined;
}

export function mergeLabels(...all: (Labels | undefined)[]): Labels {
  const merged: Labels = {};
  for (const [field, names] of all.flatMap((labels) => Object.entries(labels ?? {}))) {
    merged[field] = { ...merged[field], ...names };
  }
  return merged;
}

export function fieldNamed(entity: EntityDescription, name: string | undefined): FieldDescription | undefined {
  return entity.fields.find((field) => field.name === name);
}

/** The names of the fields that a layout has a control for, in order. */
export function fieldsIn(items: readonly FormItem[]): string[] {
  return items.flatMap((item) => {
    if (item.type === "field") return [item.name];
    if (item.type === "tabs") return item.tabs.flatMap((tab) => fieldsIn(tab.items));
    return "items" in item ? fieldsIn(item.items) : [];
  });
}
