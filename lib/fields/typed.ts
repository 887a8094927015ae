import { msg } from "@/lib/i18n/message";
import { checkValue } from "./check-value";
import { type FieldRules, type FieldValue, isNumeric } from "./field";
import { parseScalar } from "./parse-scalar";
import { isSameValue, isScalar, type Parsed, parseValue } from "./parse-value";

/** What a control holds: a tick, a list, or text. */
export type Typed = boolean | string[] | string;

/** Stands for a half-typed date or time, which a browser reports as empty. It must not be saved as "no value". */
export const UNFINISHED = "\0";

export function toTyped(field: FieldRules, value: FieldValue | undefined, locale: string): Typed {
  if (field.multiple) return [value ?? []].flat().map(String);
  if (field.control === "checkbox") return isTicked(field, value);
  if (value == null) return "";
  if (field.type === "json") return JSON.stringify(value, null, 2);
  return field.control === "number" ? localNumber(String(value), locale) : String(value);
}

/** Parses and checks a control's content, by the same rules as the server. */
export function fromTyped(field: FieldRules, typed: Typed, locale: string, stored?: FieldValue): Parsed {
  const parsed = parseTyped(field, typed, locale);
  const problem = parsed.problem ?? checkValue(field, parsed.value ?? null, stored);
  const emptied = parsed.value === null && stored != null && field.filledByDatabase;
  return problem || emptied ? { problem: problem ?? msg("fields.required") } : parsed;
}

export function parseTyped(field: FieldRules, typed: Typed, locale: string): Parsed {
  if (typed === UNFINISHED) return { problem: msg("fields.unfinished") };
  if (typeof typed === "boolean") return parseValue(field, typed ? field.trueValue : field.falseValue);
  if (Array.isArray(typed)) return parseValue(field, typed);
  if (field.type !== "json") return parseValue(field, field.control === "number" ? plainNumber(typed, locale) : typed);
  try {
    return parseValue(field, typed.trim() ? JSON.parse(typed) : null);
  } catch {
    return { problem: msg("fields.type.json") };
  }
}

export function isSameTyped(a: Typed | undefined, b: Typed | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function isTicked(field: FieldRules, value: FieldValue | undefined): boolean {
  if (!isScalar(value)) return false;
  const is = (stored: FieldValue | undefined): boolean =>
    String(value) === String(stored) || (isNumeric(field.type) && isSameValue(field, value, stored));
  return is(field.trueValue) || (!is(field.falseValue) && parseScalar("boolean", value) === true);
}

/** Only the decimal mark changes, so every digit stays. */
export function localNumber(text: string, locale: string): string {
  return hasDecimalComma(locale) ? text.replace(".", ",") : text;
}

/** Reads 1,234.5 in English and 1.234,5 in German. The other mark is a decimal one where it cannot be grouping. */
export function plainNumber(typed: string, locale: string): string {
  const text = typed.replace(/\s/g, "").replace("−", "-");
  const grouped = hasDecimalComma(locale)
    ? /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/
    : /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
  const digits = grouped.test(text) ? text.replaceAll(hasDecimalComma(locale) ? "." : ",", "") : text;
  return digits.replace(",", ".");
}

function hasDecimalComma(locale: string): boolean {
  return /^(de|es)\b/.test(locale);
}
