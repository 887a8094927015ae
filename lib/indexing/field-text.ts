import { withoutMarkup } from "@/lib/analysis/markup";
import type { Field, FieldValue } from "@/lib/fields/field";

/** The text by which a value is found. A choice is found by its label too. */
export function fieldText(field: Pick<Field, "options" | "control">, value: FieldValue | undefined): string {
  const texts = plainValues(value).map((text) => {
    const label = field.options?.find((option) => option.value === text)?.label;
    return label && label.toLowerCase() !== text.toLowerCase() ? `${label} (${text})` : text;
  });
  return field.control === "markdown" ? withoutMarkup(texts.join("\n")) : texts.join("\n");
}

/** Every single value inside a field's value, as text. */
export function plainValues(value: FieldValue | undefined): string[] {
  if (value === null || value === undefined || value === "") return [];
  return typeof value === "object" ? Object.values(value).flatMap(plainValues) : [String(value)];
}
