import { z } from "zod";
import { nameShape, oneOrMany, rolesShape, scalarShape, textShape } from "@/lib/config/shapes";
import { FIELD_TYPES } from "@/lib/fields/field";
import { choicesShape } from "@/lib/model/field-shape";
import { OPERATORS, rowFilterShape } from "@/lib/model/row-filter";
import { PARAMETER_CONTROLS } from "./parameter-types";

const COMPARISONS = ["contains", "startsWith", ...OPERATORS] as const;

const parameterShape = z
  .strictObject({
    label: textShape.optional(),
    help: textShape.optional(),
    placeholder: textShape.optional(),
    control: z.enum(PARAMETER_CONTROLS).optional().describe("A list when it has choices, else text."),
    type: z.enum(FIELD_TYPES).optional().describe("The column's type by default."),
    column: z.string().optional().describe("The column that is compared, or join.column."),
    columns: z.record(z.string(), z.string()).default({}).describe("The column by entity, where it differs."),
    operator: z.enum(COMPARISONS).optional(),
    clause: z.string().optional().describe("SQL that applies when the parameter has a value. ${name} is bound."),
    joins: rowFilterShape.joins.describe("Tables that are joined only when the parameter has a value."),
    ...choicesShape,
    multiple: z.boolean().default(false),
    allowNew: z.boolean().default(false),
    default: oneOrMany(scalarShape).default([]),
    required: z.boolean().default(false),
    hidden: z.boolean().default(false).describe("Is not asked for, and always has its default."),
    uppercase: z.boolean().default(false),
    min: z.number().optional(),
    max: z.number().optional(),
    step: z.number().positive().optional(),
    trueValue: scalarShape.default(true).describe("What a ticked check stands for."),
    falseValue: scalarShape.optional().describe("What an unticked one stands for. By default it does not narrow."),
  })
  .refine(
    ({ control, min, max }) => control !== "slider" || (min !== undefined && max !== undefined),
    "A slider needs min and max.",
  );

/** The keys that attribute searches and data filters share. */
export const formShape = {
  label: textShape.optional(),
  description: textShape.optional(),
  roles: rolesShape.optional(),
  ...rowFilterShape,
  parameters: z.record(nameShape, parameterShape),
  combinations: z
    .array(z.strictObject({ clause: z.string(), joins: rowFilterShape.joins }))
    .default([])
    .describe("SQL over several parameters. When all of them have a value, it replaces their own conditions."),
};

export type ParameterConfig = z.output<typeof parameterShape>;
export type FormConfig = z.output<z.ZodObject<typeof formShape>>;
export type Comparison = (typeof COMPARISONS)[number];
