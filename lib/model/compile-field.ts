import type { Report } from "@/lib/config/report";
import { compilePattern } from "@/lib/fields/check-value";
import {
  type Computed,
  type Control,
  type Field,
  type FieldType,
  formulaIn,
  FORMULAS,
  isNumeric,
  type Scalar,
} from "@/lib/fields/field";
import { parseScalar } from "@/lib/fields/parse-scalar";
import type { FieldConfig } from "./field-shape";
import type { Column } from "./tables";

const CONTROL_OF: Partial<Record<FieldType, Control>> = {
  boolean: "checkbox",
  date: "date",
  time: "time",
  timestamp: "datetime",
  instant: "datetime",
  json: "textarea",
};

const SMALLINT = 32_767;
const ONLY_ON_CREATE = ["nextval", "guid", "entitykey"];

/** `column` is the one that is read. `written` is the same column of the written table, if that has it. */
export function compileField(config: FieldConfig, column: Column, written: Column | undefined, report: Report): Field {
  const type = config.formOnly ? (config.type ?? "text") : (column.type ?? "text");
  const options = config.options ?? column.enumValues?.map((value) => ({ value, label: value }));
  const listed = options ?? config.dataset ?? config.sql ?? (config.reference || undefined);
  const control = config.control ?? (listed ? "select" : (CONTROL_OF[type] ?? (isNumeric(type) ? "number" : "text")));
  const hasDefault = Boolean(written?.default ?? written?.identity);
  const mustHaveValue = written?.nullable === false;
  const emptyDefault = column.array ? /^('\{\}'|ARRAY\[\])::/ : /^''::/;
  const startsEmpty = mustHaveValue && !config.required && emptyDefault.test(written?.default ?? "");
  const { length, scale } = sizeOf(written ?? column);
  const small = column.sqlType === "smallint";
  const lengths = [config.maxLength, type === "text" ? length : undefined].filter((each) => each !== undefined);
  checkPattern(config.pattern, report.at("pattern"));
  return {
    name: column.name,
    label: config.label ?? labelFor(column.name),
    type,
    sqlType: column.sqlType,
    array: column.array,
    multiple: column.array || config.multiple,
    control,
    help: config.help,
    placeholder: config.placeholder,
    rows: config.rows,
    accept: config.accept,
    folder: config.folder,
    required: config.required ?? (mustHaveValue && !hasDefault && !config.sequence && control !== "checkbox"),
    message: config.message,
    pattern: config.pattern,
    min: config.min ?? (small && !config.step ? -SMALLINT - 1 : undefined),
    max: config.max ?? (small ? SMALLINT : undefined),
    step: config.step,
    minLength: config.minLength,
    maxLength: lengths.length > 0 ? Math.min(...lengths) : undefined,
    decimals: config.decimals ?? scale,
    wholeDigits: length !== undefined && scale !== undefined ? length - scale : undefined,
    uppercase: config.uppercase,
    ...(control === "checkbox" && checkboxValues(config, type)),
    options: options?.filter((option) => option.value !== ""),
    allowNew: config.allowNew !== false,
    listOnly: config.allowNew === "import",
    reference: config.reference || undefined,
    default: config.default ?? literalDefault(written, type),
    remember: config.remember,
    computed: compileComputed(config, report.at("value")),
    sequence: config.sequence ? { name: config.sequence, prefix: config.prefix } : undefined,
    filledByDatabase: mustHaveValue && hasDefault && !startsEmpty,
    emptyAs: !startsEmpty ? undefined : column.array || config.multiple ? [] : "",
    generated:
      !config.formOnly &&
      (!written || written.generated || written.identity === "always" || formulaIn(config.value) === "auto"),
    hidden: config.hidden,
    readOnly: typeof config.readOnly === "string" ? config.readOnly : config.readOnly ? "always" : "never",
    writeOnce: config.writeOnce,
    formOnly: config.formOnly,
  };
}

/** `install_date`, `installDate` and `INSTALL_DATE` all become "Install date". */
export function labelFor(name: string): string {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/[_.-]+/g, " ")
    .trim()
    .toLowerCase()
    .replace(/\bid\b/g, "ID");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function compileComputed(config: FieldConfig, report: Report): Computed | undefined {
  const { value, when } = config;
  const formula = formulaIn(value);
  if (value === undefined || formula === "auto") return undefined;
  if (!formula && /^\w+\(\)$/.test(String(value))) {
    const known = FORMULAS.map((name) => `${name}()`);
    report.unknown("formula", String(value), known);
  }
  const once = config.writeOnce || config.readOnly === "update" || ONLY_ON_CREATE.includes(formula ?? "");
  const on = config.on ?? (once ? ["create"] : config.readOnly === "create" ? ["update"] : ["create", "update"]);
  return { formula, constant: formula ? undefined : value, on, when };
}

function checkboxValues(config: FieldConfig, type: FieldType): Pick<Field, "trueValue" | "falseValue"> {
  const [yes, no] = type === "boolean" ? [true, false] : isNumeric(type) ? [1, 0] : ["true", "false"];
  return { trueValue: config.trueValue ?? yes, falseValue: config.falseValue === undefined ? no : config.falseValue };
}

function checkPattern(pattern: string | undefined, report: Report): void {
  try {
    if (pattern) compilePattern(pattern);
  } catch (error) {
    report.error(`${(error as Error).message}.`);
  }
}

function sizeOf({ declaredType }: Column): { length?: number; scale?: number } {
  const [, length, scale] = /^(?:character(?: varying)?|numeric)\((\d+)(?:,(\d+))?\)/.exec(declaredType) ?? [];
  return { length: length ? Number(length) : undefined, scale: scale ? Number(scale) : undefined };
}

/** A column default that is a plain value, so that a new form can show it. */
function literalDefault(column: Column | undefined, type: FieldType): Scalar | undefined {
  if (!column?.default || column.array || column.generated || type === "json") return undefined;
  const [, quoted, bare] = /^(?:'((?:[^']|'')*)'::[\w ."]+|(-?[\d.]+|true|false))$/.exec(column.default) ?? [];
  const text = quoted?.replaceAll("''", "'") ?? bare;
  return text ? parseScalar(type, text) : undefined;
}
