import { z } from "zod";
import { CONTROLS, FIELD_TYPES } from "@/lib/fields/field";
import { recordShape } from "@/lib/records/shapes";
import { viewShape } from "./saved-views";

// The answers of the editors' routes, for the API's description.

const rowShape = z.object({ record: recordShape, rights: z.object({ update: z.boolean(), delete: z.boolean() }) });
const addedShape = { createdBy: z.string(), createdAt: z.string() };

export const labelsShape = z
  .record(z.string(), z.record(z.string(), z.string().nullable()))
  .describe("Names by field and value. Null where there is none that you may see.");

export const recordViewShape = rowShape.extend({ labels: labelsShape });

export const gridPageShape = z.object({
  rows: z.array(rowShape),
  labels: labelsShape,
  next: z.string().nullable(),
  previous: z.string().nullable(),
  offset: z.int(),
  total: z.object({ count: z.int(), exact: z.boolean() }).optional(),
  dataFiltered: z.boolean().optional().describe("Your data filters narrow this list."),
  fromIndex: z.boolean().optional().describe("The search index answered q. With thorough, more rows may match."),
});

export const savedViewShape = viewShape.extend({ id: z.string() });

export const descriptionShape = z.looseObject({
  name: z.string(),
  label: z.string(),
  singular: z.string(),
  key: z.string(),
  title: z.string(),
  fields: z.array(
    z.looseObject({
      name: z.string(),
      label: z.string(),
      type: z.enum(FIELD_TYPES),
      control: z.enum(CONTROLS),
      required: z.boolean(),
    }),
  ),
  form: z.array(z.looseObject({ type: z.string() })),
  grid: z.looseObject({ columns: z.array(z.looseObject({ field: z.string(), label: z.string() })), sort: z.string() }),
  may: z.object({ create: z.boolean(), update: z.boolean(), delete: z.boolean() }),
  defaults: z.record(z.string(), z.unknown()),
});

export const dependentsShape = z.object({
  titles: z.array(z.string()),
  records: z.array(
    z.object({
      entity: z.string(),
      label: z.string(),
      field: z.string(),
      count: z.int(),
      effect: z.enum(["delete", "refuse", "clear", "orphan"]),
    }),
  ),
  files: z.int(),
});

export const fileShape = z.object({
  id: z.string(),
  name: z.string(),
  mediaType: z.string(),
  size: z.int(),
  field: z.string().nullable(),
  ...addedShape,
});

export const attachmentShape = z.object({
  entity: z.string(),
  id: z.string(),
  title: z.string(),
  excerpt: z.string().nullable(),
  ...addedShape,
});
