import { type Message, msg } from "@/lib/i18n/message";
import type { FieldRules, FieldType, FieldValue, Scalar } from "./field";
import { parseScalar } from "./parse-scalar";

export type Parsed = { value: FieldValue; problem?: undefined } | { value?: undefined; problem: Message };

const TEXT_PICKERS: Partial<Record<FieldRules["control"], FieldType>> = {
  date: "date",
  time: "time",
  number: "decimal",
};

/** Turns what was typed or sent into the field's value. Empty is null. */
export function parseValue(field: FieldRules, input: unknown): Parsed {
  if (field.type === "json" && !field.multiple) return { value: input === "" ? null : cleanJson(input ?? null) };
  if (input == null || (typeof input === "string" && input.trim() === "")) return { value: null };
  if (!field.multiple) return parseOne(field, input);
  const items = Array.isArray(input) ? input : String(input).split(",");
  const values: FieldValue[] = [];
  for (const item of items.map((each) => (typeof each === "string" ? each.trim() : each))) {
    if (item === "" || item === null) continue;
    const parsed = parseOne(field, item);
    if (parsed.problem !== undefined) return parsed;
    if (!field.array && String(parsed.value).includes(",")) return { problem: msg("fields.noComma") };
    values.push(parsed.value);
  }
  return { value: values.length > 0 ? values : null };
}

/** Compares a parsed value with a stored one, which may be spelt differently: 1.5 and 1.5000. */
export function isSameValue(field: FieldRules, a: FieldValue | undefined, b: FieldValue | undefined): boolean {
  const spell = (value: FieldValue | undefined): string =>
    JSON.stringify(
      field.type === "decimal" && isScalar(value) ? (parseScalar("decimal", value) ?? value) : (value ?? null),
    );
  return spell(a) === spell(b);
}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

function parseOne(field: FieldRules, input: unknown): Parsed {
  if (!isScalar(input)) return { problem: msg(`fields.type.${field.type}`) };
  if (field.control === "checkbox" && field.trueValue !== undefined) return parseCheckbox(field, input);
  const given = typeof input === "string" ? (optionNamed(field, input) ?? cleanText(input)) : input;
  const picker = field.type === "text" ? TEXT_PICKERS[field.control] : undefined;
  if (picker && parseScalar(picker, given) === undefined) return { problem: msg(`fields.type.${picker}`) };
  const value = parseScalar(field.type, given);
  if (value === undefined) return { problem: msg(`fields.type.${field.type}`) };
  return { value: field.uppercase && typeof value === "string" ? value.toUpperCase() : value };
}

function parseCheckbox({ type, trueValue = true, falseValue = null }: FieldRules, input: Scalar): Parsed {
  const stored = [trueValue, falseValue].find((value) => value !== null && String(value) === String(input));
  const checked = parseScalar("boolean", input);
  if (stored === undefined && checked === undefined) return { problem: msg("fields.type.boolean") };
  const value = stored ?? (checked ? trueValue : falseValue);
  return { value: value === null ? null : (parseScalar(type, value) ?? null) };
}

/** People write an option's label, or its value in another letter case. */
function optionNamed({ options = [] }: FieldRules, text: string): string | undefined {
  if (options.some((option) => option.value === text)) return text;
  const wanted = text.trim().toLowerCase();
  return options.find((option) => [option.value, option.label].some((name) => name.toLowerCase() === wanted))?.value;
}

/** PostgreSQL can store neither NUL nor half of a surrogate pair. */
function cleanText(text: string): string {
  return text.replaceAll("\0", "").toWellFormed();
}

function cleanJson(value: unknown): FieldValue {
  return JSON.parse(JSON.stringify(value), (_, item: unknown) => (typeof item === "string" ? cleanText(item) : item));
}
