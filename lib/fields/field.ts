/** `timestamp` has no zone; `instant` is a moment in UTC. `bigint` and `decimal` values are strings, to keep every digit. */
export const FIELD_TYPES = [
  "text",
  "integer",
  "bigint",
  "decimal",
  "float",
  "boolean",
  "date",
  "time",
  "timestamp",
  "instant",
  "uuid",
  "json",
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export const CONTROLS = [
  "text",
  "textarea",
  "markdown",
  "email",
  "phone",
  "url",
  "number",
  "date",
  "time",
  "datetime",
  "checkbox",
  "radio",
  "select",
  "color",
  "file",
  "image",
] as const;
export type Control = (typeof CONTROLS)[number];

export const FORMULAS = [
  "entity",
  "entitykey",
  "userid",
  "ip",
  "datetime",
  "operation",
  "id",
  "auto",
  "guid",
  "nextval",
  "geometry",
  "count",
  "area",
  "length",
] as const;
export type Formula = (typeof FORMULAS)[number];

export type Scalar = string | number | boolean;
export type FieldValue = Scalar | null | FieldValue[] | { [key: string]: FieldValue };
export type Values = Record<string, FieldValue>;

export const TONES = ["neutral", "info", "success", "warning", "danger"] as const;

export interface Option {
  value: string;
  label: string;
  disabled?: boolean;
  /** Shows the value as a badge. */
  tone?: (typeof TONES)[number];
}

/** Options from the database. Columns are counted from 0, since a query's own names may repeat. */
export interface OptionQuery {
  sql: string;
  /** The entities' tables that it reads. It names them without their schemas. */
  guarded: { schema: string; name: string }[];
  valueColumn: number;
  labelColumn: number;
  /** Narrows the options to rows where the column equals another field's value. */
  cascade: { field: string; column: number }[];
}

/** A value that the server writes. */
export interface Computed {
  formula?: Formula;
  /** May hold `${user.x}`. */
  constant?: Scalar;
  on: ("create" | "update")[];
  /** Written when these fields come to have these values, and emptied when they stop having them. */
  when?: Record<string, Scalar>;
}

export interface Field {
  /** The column's name. */
  name: string;
  label: string;
  type: FieldType;
  /** The column's type as SQL, without length or precision, and of one element if it is an array. */
  sqlType: string;
  /** The column is a PostgreSQL array. */
  array: boolean;
  /** The value is a list: in an array column, or comma-joined in a text column. */
  multiple: boolean;
  control: Control;
  help?: string;
  placeholder?: string;
  rows?: number;
  accept?: string;
  /** A folder on the server with files that the column names but the database does not hold. */
  folder?: string;

  required: boolean;
  /** Replaces the wording when the value is missing or does not fit the pattern. */
  message?: string;
  /** Matches the whole value, unless it is written as `/regex/flags`. */
  pattern?: string;
  min?: string | number;
  max?: string | number;
  step?: number;
  minLength?: number;
  maxLength?: number;
  /** Most digits after and before the decimal point. */
  decimals?: number;
  wholeDigits?: number;
  uppercase: boolean;
  /** What a checkbox stores. */
  trueValue?: Scalar;
  falseValue?: Scalar | null;

  options?: Option[];
  optionQuery?: OptionQuery;
  allowNew: boolean;
  /** Forms offer only the options, although imports and the API may bring other values. */
  listOnly?: boolean;
  /** The entity whose record this field names. */
  reference?: string;

  /** For new records. May hold `${user.x}` or a formula such as `datetime()`. */
  default?: Scalar | Scalar[];
  remember: boolean;
  computed?: Computed;
  sequence?: { name: string; prefix: string };
  /** The column refuses NULL but has a default, so an empty value is left to the database. */
  filledByDatabase: boolean;
  /** The column refuses NULL and starts as an empty text or list, which then stands for no value. */
  emptyAs?: "" | [];
  /** Only the database writes it: an identity or generated column, or one that only the view has. */
  generated: boolean;
  /** Neither shown, sent nor accepted. */
  hidden: boolean;
  readOnly: "never" | "always" | "create" | "update";
  writeOnce: boolean;
  /** Asked for in the form but not stored in the table: it goes to custom audit tables. */
  formOnly: boolean;
}

/** The part of a field that parsing and checking need, which a browser has too. */
export type FieldRules = Omit<Field, "sqlType" | "sequence" | "default" | "listOnly" | "folder">;

export type FormItem =
  | { type: "field"; name: string; width?: string }
  | { type: "image"; name?: string; src?: string; width?: string }
  | { type: "tabs"; tabs: { label: string; items: FormItem[] }[] }
  | { type: "fieldset"; label?: string; items: FormItem[] }
  | { type: "row"; items: FormItem[] }
  /** `${column}` in the text shows that field's value. */
  | { type: "paragraph"; text: string; label?: string }
  /** Not yet sanitised. */
  | { type: "html"; html: string }
  | { type: "rule" };

export function isNumeric(type: FieldType): boolean {
  return type === "integer" || type === "bigint" || type === "decimal" || type === "float";
}

export function isFileField({ control }: Pick<Field, "control">): boolean {
  return control === "file" || control === "image";
}

/** Whether a person may set the field. `stored` is absent for a new record. */
export function isEditable(field: FieldRules, stored: Values | undefined): boolean {
  if (field.hidden || field.generated || field.computed || field.readOnly === "always") return false;
  if (!stored) return field.readOnly !== "create";
  return field.readOnly !== "update" && !(field.writeOnce && stored[field.name] != null);
}

/** The formula in text such as `userid()`. */
export function formulaIn(value: unknown): Formula | undefined {
  const name = typeof value === "string" ? /^\s*([a-z]+)\(\)\s*$/i.exec(value)?.[1]?.toLowerCase() : undefined;
  return name ? FORMULAS.find((formula) => formula === name) : undefined;
}

/** A value for each field. It is several times faster than `Object.fromEntries`, and an import makes millions. */
export function valuesOf<Named extends { name: string }>(
  fields: readonly Named[],
  valueOf: (field: Named, at: number) => FieldValue | undefined,
): Values {
  const values: Values = {};
  fields.forEach((field, at) => {
    const value = valueOf(field, at);
    if (value !== undefined) values[field.name] = value;
  });
  return values;
}
