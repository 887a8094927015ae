import type { FieldType, Option } from "@/lib/fields/field";

export const PARAMETER_CONTROLS = ["text", "list", "radio", "check", "multicheck", "slider", "range"] as const;

/** By parameter. A range has two, its lower and its upper end, and either may be empty. */
export type ParameterValues = Record<string, string[]>;

/** A parameter as the browser may know it: without its columns or SQL. */
export interface ParameterDescription {
  name: string;
  label: string;
  help?: string;
  placeholder?: string;
  control: (typeof PARAMETER_CONTROLS)[number];
  type: FieldType;
  operator: string;
  required: boolean;
  multiple: boolean;
  allowNew: boolean;
  min?: number;
  max?: number;
  step?: number;
  /** The parameters whose values narrow this one's choices. */
  dependsOn: string[];
  /** The choices as they are for the current values. A long list is cut short, and searched through the API. */
  options: Option[];
}

/** An attribute search or a data filter, with the values that are in force. */
export interface FormDescription {
  name: string;
  label: string;
  description?: string;
  parameters: ParameterDescription[];
  values: ParameterValues;
}

export function isSet(values: readonly string[] | undefined): values is string[] {
  return values?.some(Boolean) ?? false;
}

/** As in an address: a name is repeated for each of its values. */
export function writeValues(values: ParameterValues): string {
  const pairs = Object.entries(values).flatMap(([name, own]) =>
    (own.length > 0 ? own : [""]).map((value) => [name, value]),
  );
  return new URLSearchParams(pairs).toString();
}

export function readValues(text: string): ParameterValues {
  const pairs = new URLSearchParams(text);
  return Object.fromEntries([...pairs.keys()].map((name) => [name, pairs.getAll(name)]));
}
