import { fieldText, plainValues } from "@/lib/indexing/field-text";
import type { BundleField, BundleLayout, BundleRecord } from "./format";
import type { ShownField } from "./profile-types";

/** The text by which a record is found in one field. */
export function searchedText(field: BundleField, { values, files = [] }: BundleRecord): string {
  if (!field.holdsFiles) return fieldText(field, values[field.name]);
  return files.map(({ name, text }) => `${name}\n${text ?? ""}`).join("\n");
}

export function titleOf({ title, fields }: BundleLayout, { id, values }: BundleRecord): string {
  const field = fields.find(({ name }) => name === title) ?? { control: "text" };
  return fieldText(field, values[title]).trim() || id;
}

/** A value as people read it: by its label where it has one. */
export function displayText({ name, options }: ShownField, { values, labels }: BundleRecord): string {
  const labelOf = (value: string): string => options?.find((option) => option.value === value)?.label ?? value;
  return labels?.[name] ?? plainValues(values[name]).map(labelOf).join(", ");
}
