import { type Message, msg } from "@/lib/i18n/message";
import { type FieldRules, type FieldValue, isNumeric, type Scalar } from "./field";
import { parseScalar } from "./parse-scalar";
import { isScalar } from "./parse-value";

/** The rule that a parsed value breaks, if any. The browser and the server both call this. */
export function checkValue(field: FieldRules, value: FieldValue, stored?: FieldValue): Message | undefined {
  if (value === null) return field.required ? (field.message ?? msg("fields.required")) : undefined;
  if (field.type === "json") return hasLongNumber(value) ? msg("fields.longNumber") : undefined;
  // A list in a text column must fit as a whole.
  const tooLong = field.multiple && !field.array ? checkLength(field, [value].flat().join(",")) : undefined;
  if (tooLong) return tooLong;
  // A stored value stays valid when it is no longer among the options.
  const kept = (Array.isArray(stored) ? stored : [stored]).map(String);
  for (const item of (Array.isArray(value) ? value : [value]).filter(isScalar)) {
    const problem =
      checkLength(field, String(item)) ??
      checkText(field, String(item)) ??
      checkRange(field, item) ??
      checkDigits(field, item) ??
      (kept.includes(String(item)) ? undefined : checkOption(field, String(item)));
    if (problem) return problem;
  }
  return undefined;
}

/** Throws when the pattern is not a regular expression. */
export function compilePattern(pattern: string): RegExp {
  const [, source, flags = ""] = /^\/(.*)\/([a-z]*)$/s.exec(pattern) ?? [];
  if (source !== undefined) return new RegExp(source, flags.replace(/[gy]/g, ""));
  return new RegExp(`^(?:${pattern})$`, pattern.includes("\\p{") ? "u" : "");
}

/** Such a number lost digits when it was read. From 1e21 on it is a magnitude, and no id. */
function hasLongNumber(value: unknown): boolean {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21;
  return typeof value === "object" && value !== null && Object.values(value).some(hasLongNumber);
}

function checkLength({ maxLength }: FieldRules, text: string): Message | undefined {
  const fits = maxLength === undefined || text.length <= maxLength || [...text].length <= maxLength;
  return fits ? undefined : msg("fields.tooLong", { limit: maxLength });
}

function checkText(field: FieldRules, text: string): Message | undefined {
  const { minLength, pattern } = field;
  if (minLength !== undefined && [...text].length < minLength) return msg("fields.tooShort", { limit: minLength });
  if (pattern && !compilePattern(pattern).test(text)) return field.message ?? msg("fields.pattern");
  if (field.control === "color" && !/^#([0-9a-f]{3}){1,2}$/i.test(text)) return msg("fields.color");
  return undefined;
}

function checkRange(field: FieldRules, value: Scalar): Message | undefined {
  const numeric = isNumeric(field.type) || field.control === "number";
  const rank = (item: Scalar): number | string =>
    numeric ? Number(item) : comparable(String(parseScalar(field.type, item) ?? item));
  const { min, max, step } = field;
  if (min !== undefined && rank(value) < rank(min)) return msg("fields.tooSmall", { limit: String(min) });
  if (max !== undefined && rank(value) > rank(max)) return msg("fields.tooBig", { limit: String(max) });
  if (step && field.control === "time") {
    const [hours = 0, minutes = 0, seconds = 0] = String(value).split(":").map(Number);
    return (hours * 60 + minutes + seconds / 60) % step === 0 ? undefined : msg("fields.minutes", { step });
  }
  if (!numeric || !step) return undefined;
  const steps = (Number(value) - Number(min ?? 0)) / step;
  return Math.abs(steps - Math.round(steps)) > 1e-7 ? msg("fields.step", { step: String(step) }) : undefined;
}

/** Moments have three or six decimals, so their closing Z must not take part in the comparison. */
function comparable(text: string): string {
  return text.replace(/(?<=\.\d{3})Z$/, "000Z");
}

/** PostgreSQL would round the extra digits away without a word. */
function checkDigits({ type, decimals, wholeDigits }: FieldRules, value: Scalar): Message | undefined {
  if (!isNumeric(type)) return undefined;
  const [whole = "", fraction = ""] = String(parseScalar("decimal", value)).replace(/^-?0?/, "").split(".");
  if (decimals !== undefined && fraction.length > decimals) return msg("fields.decimals", { limit: decimals });
  return wholeDigits !== undefined && whole.length > wholeDigits ? msg("fields.outOfRange") : undefined;
}

/** Options from the database are checked on the server, in lib/options. */
function checkOption({ options, optionQuery, allowNew }: FieldRules, value: string): Message | undefined {
  if (!options || optionQuery || allowNew) return undefined;
  const offered = options.some((option) => option.value === value && !option.disabled);
  return offered ? undefined : msg("fields.notAnOption", { value: value.slice(0, 80) });
}
