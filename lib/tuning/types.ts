import type { Option } from "@/lib/fields/field";

export const TUNED_KINDS = ["indexes", "categories", "definitions", "languages"] as const;
export type TunedKind = (typeof TUNED_KINDS)[number];

/** Stands for the settings that hold for every language. */
export const EVERY_LANGUAGE = "all";

export interface EditedCondition {
  column: string;
  operator: string;
  value?: string[];
  lower?: string;
  upper?: string;
}

export type SettingValue =
  string | number | boolean | null | string[] | EditedCondition[] | Record<string, number> | Record<string, string[]>;

/** One key of the search configuration, as a form shows it. */
export interface Setting {
  key: string;
  control: "text" | "number" | "switch" | "select" | "multi" | "weights" | "conditions" | "lists";
  value: SettingValue;
  options?: Option[];
  /** For `lists`, each list's own choices. For `conditions`, the values of the fields that have a list of them. */
  lists?: (Option & { options: Option[] })[];
  /** The largest number. The least is 0. */
  most?: number;
  /** The key of a `multi` setting. Only the options or lists that are chosen there count. */
  within?: string;
  required?: boolean;
}

/** An index, search category, search definition or language. */
export interface TunedItem {
  name: string;
  label: string;
  /** The files do not have it. */
  added: boolean;
  settings: (Setting & { overridden: boolean; fileValue: SettingValue })[];
}

export interface Synonym {
  language: string;
  expression: string;
  others: string[];
  overridden: boolean;
}
