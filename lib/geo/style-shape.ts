import { z } from "zod";
import { oneOrMany, scalarShape, textShape } from "@/lib/config/shapes";
import { MARKS } from "./style";

export const colorShape = z.union([z.string(), z.strictObject({ light: z.string(), dark: z.string() })]);

const amount = z.union([z.number(), z.string().regex(/\$\{.+\}/, "Write a number, or ${column}.")]).optional();
const color = colorShape.optional();
const meters = z.number().positive().optional();

export const rangeShape = {
  minZoom: z.number().optional(),
  maxZoom: z.number().optional(),
  minScale: z.number().positive().optional().describe("The closest scale at which it shows, such as 500."),
  maxScale: z.number().positive().optional().describe("The farthest scale at which it shows, such as 25000."),
};

const strokeShape = z.strictObject({
  color,
  width: amount,
  meters: meters.describe("A width on the ground, used wherever it is more than width."),
  opacity: amount,
  dash: z.array(z.number().nonnegative()).optional(),
  casing: color.describe("The colour of a thin edge on both sides."),
});

const markShape = z.strictObject({
  type: z.enum(MARKS).optional(),
  radius: amount,
  meters: meters.describe("A radius on the ground, used wherever it is more than radius."),
  opacity: amount,
  rotation: amount,
  image: z.string().optional().describe("The address of a picture that replaces the mark."),
  imageWidth: amount,
});

const labelShape = z.strictObject({
  text: textShape.optional().describe("Such as ${name}."),
  color,
  size: amount,
  font: z.string().optional(),
  weight: textShape.optional(),
  italic: z.boolean().optional(),
  halo: color,
  haloWidth: amount,
  offset: z.array(z.number()).length(2).optional(),
  ...rangeShape,
});

const paintShape = {
  color: color.describe("For the stroke and the fill, where they name none."),
  stroke: z.union([z.literal(false), strokeShape]).optional(),
  fill: z.union([z.literal(false), z.strictObject({ color, opacity: amount })]).optional(),
  mark: z.union([z.literal(false), markShape]).optional(),
  label: z.preprocess((value) => (typeof value === "string" ? { text: value } : value), labelShape).optional(),
  legend: textShape.optional(),
};

const boundsShape = z.strictObject({ from: scalarShape.optional(), below: scalarShape.optional() });

const ruleShape = z.strictObject({
  when: z
    .record(z.string(), z.union([oneOrMany(scalarShape.nullable()), boundsShape]))
    .default({})
    .describe("Fields, each with a value, a list of values, or from and below."),
  ...rangeShape,
  ...paintShape,
});

export const paintOnlyShape = z.strictObject(paintShape);

export const styleShape = z.strictObject({
  ...paintShape,
  rules: z.array(ruleShape).default([]).describe("The first that matches changes the settings above."),
  sld: z.string().optional().describe("An SLD file, relative to this one. It replaces the other settings."),
});

export type PaintConfig = z.output<typeof paintOnlyShape>;
export type StyleConfig = z.output<typeof styleShape>;
