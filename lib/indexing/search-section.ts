import { z } from "zod";
import { defineSection } from "@/lib/config/section";
import { nameShape, oneOrMany, rolesShape, textShape } from "@/lib/config/shapes";
import { rowFilterShape } from "@/lib/model/row-filter";

const namesShape = oneOrMany(z.string());
const enabled = z.boolean().default(true);

const indexShape = z.strictObject({
  enabled,
  entity: z.string().optional().describe("The entity of the index's own name by default."),
  fields: z
    .record(z.string(), z.number().min(0).max(100))
    .default({})
    .describe("Weights by field, over those of the entity's search key. 0 leaves a field out."),
  filters: namesShape.optional().describe("Fields to filter and count by. By default, those with a list of options."),
  columns: namesShape.default([]).describe("Fields shown with each result."),
  date: z.string().optional().describe("The field to sort and filter by date with."),
  language: z.string().optional().describe("The field that holds a record's language."),
  boost: z
    .number()
    .min(0.1)
    .max(10)
    .default(1)
    .describe("Multiplies its records' scores beside those of other indexes."),
  files: z.boolean().default(true).describe("Whether the text of attached files is searched too."),
});

const categoryShape = z.strictObject({
  enabled,
  label: textShape.optional(),
  index: z.string().optional().describe("The index of the category's own name by default."),
  ...rowFilterShape,
  columns: namesShape.optional().describe("Fields shown with each result, in place of the index's."),
  drilldown: z
    .string()
    .regex(/^(\/(?![/\\])|https?:\/\/)/, "Give a path that starts with /, or an http or https address.")
    .optional()
    .describe("Where a result leads. ${field} stands for the record's value."),
  attachTo: namesShape.optional().describe("Offers Attach only on these entities, of those that `attachments` allows."),
});

const definitionShape = z.strictObject({
  enabled,
  label: textShape.optional(),
  roles: rolesShape.optional(),
  application: z.string().optional().describe("Applies only to searches that name this application."),
  categories: namesShape.describe("The search categories on offer, in order."),
  selected: namesShape.optional().describe("Those chosen at first. All by default."),
  columns: z.record(z.string(), namesShape).default({}).describe("Result columns by search category."),
});

/** What a user may override too. */
export const preferencesShape = z.strictObject({
  operator: z.enum(["or", "and"]).optional().describe("What a space between two words means."),
  stemming: z.boolean().optional(),
  synonyms: z.boolean().optional(),
  spelling: z.boolean().optional(),
  sort: z.enum(["relevance", "newest", "oldest", "title"]).optional(),
});

const settingsShape = preferencesShape.extend({
  saturation: z.number().min(0).max(10).optional().describe("BM25's k1: how much a repeated word keeps counting."),
  lengthNormalization: z.number().min(0).max(1).optional().describe("BM25's b: how much long records are held back."),
});

const languageShape = z.string().regex(/^[a-z]{2,3}$/, "Give a language code such as en.");

const searchShape = z.strictObject({
  indexes: z.record(nameShape, indexShape.prefault({})).default({}),
  categories: z.record(nameShape, categoryShape).default({}),
  definitions: z.record(nameShape, definitionShape).default({}),
  settings: settingsShape.default({}),
  languages: z.record(languageShape, settingsShape).default({}).describe("Settings that differ for one language."),
  synonyms: z
    .record(languageShape, z.record(z.string(), oneOrMany(textShape)))
    .default({})
    .describe("By language: an expression, and others that mean the same."),
  log: z
    .strictObject({ retentionDays: z.int().min(0).max(3650).default(90).describe("0 keeps no log of searches.") })
    .prefault({}),
});

export type SearchConfig = z.output<typeof searchShape>;

/** Its check is added in lib/search, which knows categories too. */
export const searchSection = defineSection("search", searchShape);
