import { z } from "zod";
import { oneOrMany, scalarShape, textShape } from "@/lib/config/shapes";
import { CONTROLS, FIELD_TYPES, type Option, TONES } from "@/lib/fields/field";

const optionDetails = {
  label: textShape.optional(),
  disabled: z.boolean().optional(),
  tone: z.enum(TONES).optional().describe("Shows the value as a badge."),
};

/** A list of values or of `{value, label}`, or a map from stored value to label. */
export const optionsShape: z.ZodType<Option[]> = z
  .union([
    z.array(
      z.union([
        scalarShape.transform((value) => ({ value })),
        z.strictObject({ value: scalarShape, ...optionDetails }),
      ]),
    ),
    z
      .record(z.string(), z.union([textShape.transform((label) => ({ label })), z.strictObject(optionDetails)]))
      .transform((map) => Object.entries(map).map(([value, details]) => ({ value, ...details }))),
  ])
  .transform((options: (Omit<Partial<Option>, "value"> & { value: unknown })[]) =>
    options.map((option) => ({ ...option, value: String(option.value), label: option.label ?? String(option.value) })),
  );

/** The keys that say where a list's choices come from. */
export const choicesShape = {
  options: optionsShape.optional(),
  dataset: z.string().optional().describe("A name under datasets."),
  sql: z.string().optional().describe("A query with columns label and value, or the label first and the value last."),
  valueColumn: z.string().optional(),
  labelColumn: z.string().optional(),
  unrestricted: z.boolean().optional().describe("Lists the rows of entities' tables that the user may not see, too."),
  cascade: z.record(z.string(), z.string()).default({}).describe("Another field, and the column that must equal it."),
};

export const fieldShape = z.strictObject({
  label: textShape.optional(),
  control: z.enum(CONTROLS).optional(),
  help: textShape.optional(),
  placeholder: textShape.optional(),
  rows: z.int().positive().optional(),
  accept: z.string().optional().describe("For files, such as image/* or .pdf."),
  folder: z.string().optional().describe("Where files are that the column named before Switchboard. Only read."),

  required: z.boolean().optional(),
  message: textShape.optional().describe("Shown when the value is missing or does not fit the pattern."),
  pattern: z.string().optional(),
  min: z.union([z.number(), z.string()]).optional(),
  max: z.union([z.number(), z.string()]).optional(),
  step: z.number().positive().optional(),
  minLength: z.int().nonnegative().optional(),
  maxLength: z.int().positive().optional(),
  decimals: z.int().nonnegative().optional(),
  uppercase: z.boolean().default(false),
  trueValue: scalarShape.optional(),
  falseValue: scalarShape.nullable().optional(),

  ...choicesShape,
  multiple: z.boolean().default(false),
  allowNew: z
    .union([z.boolean(), z.literal("import")])
    .default(false)
    .describe("Accepts values that are not among the options. With import, only from imports and the API."),
  reference: z
    .union([z.string(), z.literal(false)])
    .optional()
    .describe("The entity that it names. Foreign keys need none."),

  default: z.union([scalarShape, z.array(scalarShape)]).optional(),
  remember: z.boolean().default(false).describe("The value last entered becomes the default."),
  value: scalarShape.optional().describe("A constant or a formula such as userid(), which the server writes."),
  on: oneOrMany(z.enum(["create", "update"]))
    .optional()
    .describe("When value is written."),
  when: z
    .record(z.string(), scalarShape)
    .optional()
    .describe("Writes value only while other fields have these values."),
  sequence: z.string().optional().describe("The sequence that numbers new records."),
  prefix: z.string().default("").describe("Put before the sequence's number in a text column."),
  hidden: z.boolean().default(false),
  readOnly: z.union([z.boolean(), z.enum(["create", "update"])]).default(false),
  writeOnce: z.boolean().default(false),
  formOnly: z.boolean().default(false).describe("Has no column. Its value goes to custom audit tables."),
  type: z.enum(FIELD_TYPES).optional().describe("Only for a form-only field."),
});

export type FieldConfig = z.output<typeof fieldShape>;
export type ChoicesConfig = z.output<z.ZodObject<typeof choicesShape>>;
