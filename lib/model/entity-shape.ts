import { z } from "zod";
import { isPlainObject } from "@/lib/config/document";
import { mergeValues } from "@/lib/config/merge";
import { defineSection } from "@/lib/config/section";
import { nameShape, rolesShape, textShape } from "@/lib/config/shapes";
import { fieldShape } from "./field-shape";
import { formShape } from "./form";
import { geometryShape } from "./geometry";
import { rowFilterShape } from "./row-filter";

const permissionShape = z.union([z.boolean(), rolesShape]).default(true);

const rulesShape = z.strictObject({
  categories: z.boolean().optional(),
  organizations: z.union([z.boolean(), z.literal("below")]).optional(),
  owner: z.string().optional().describe("The field that holds the owner's sign-in name."),
  team: z.union([z.boolean(), z.literal("optional")]).optional(),
  parent: z.boolean().optional().describe("On by default for an entity that has a parent."),
});

const visibilityShape = z.union([
  z
    .enum(["everyone", "categories", "organizations", "team", "parent"])
    .transform((rule): z.output<typeof rulesShape> => (rule === "everyone" ? { parent: false } : { [rule]: true })),
  rulesShape,
]);

const gridShape = z.strictObject({
  columns: z
    .array(
      z.union([
        z.string().transform((field) => ({ field, label: undefined, width: undefined })),
        z.strictObject({ field: z.string(), label: textShape.optional(), width: textShape.optional() }),
      ]),
    )
    .optional(),
  sort: z.string().optional().describe("A field, with - in front for falling order."),
  pageLength: z.int().min(1).max(1000).default(50),
  searching: z.boolean().default(true),
  indexAbove: z
    .union([z.int().nonnegative(), z.literal(false)])
    .default(50_000)
    .describe("With more records than this, the search box asks the search index."),
  paging: z.boolean().default(true),
  refresh: z.boolean().default(true),
});

const entityShape = z.strictObject({
  extends: z.string().optional().describe("An entity whose settings this one starts from."),
  label: textShape.optional(),
  singular: textShape.optional(),
  description: textShape.optional(),
  icon: z.string().optional(),
  navigation: z.boolean().default(false).describe("Gives it an entry in the navigation."),
  published: z.boolean().default(true).describe("Offers it in pickers. Otherwise only a link opens it."),

  table: z.string().describe("The table or view that is read."),
  writeTable: z.string().optional().describe("The table that is written, when table is a view."),
  key: z.string().optional().describe("The primary key by default."),
  title: z.string().optional().describe("The field that names a record."),
  fields: z
    .record(
      z.string(),
      z.preprocess((value) => value ?? {}, fieldShape),
    )
    .default({}),
  onlyListedFields: z.boolean().default(false).describe("Leaves out the columns that fields does not list."),
  geometry: z.union([z.literal(false), geometryShape]).optional(),

  roles: rolesShape.optional(),
  allow: z
    .strictObject({
      create: permissionShape,
      update: permissionShape,
      delete: permissionShape,
      geometry: permissionShape,
    })
    .prefault({}),
  visibility: visibilityShape.prefault({}),
  ...rowFilterShape,
  userColumn: z.string().optional().describe("The column for trackUser and filterUser."),
  trackUser: z.boolean().default(false).describe("Stores who last saved a record."),
  filterUser: z.boolean().default(false).describe("Shows each user only the records that they saved."),

  parent: z
    .union([
      z.string().transform((field) => ({ field, entity: undefined })),
      z.strictObject({ field: z.string(), entity: z.string().optional() }),
    ])
    .optional()
    .describe("The field that holds the parent record's key."),
  related: z
    .array(
      z.union([
        z.string().transform((entity) => ({ entity, field: undefined })),
        z.strictObject({ entity: z.string(), field: z.string().optional() }),
      ]),
    )
    .default([])
    .describe("More entities to show as grids on a record's page, beside those whose parent this is."),
  form: formShape.optional(),
  grid: gridShape.prefault({}),
  search: z
    .union([
      z.boolean(),
      z.strictObject({
        fields: z.record(z.string(), z.number().positive()).optional().describe("Weights by field."),
        language: z.string().optional().describe("The field that holds a record's language."),
      }),
    ])
    .optional()
    .describe("On by default, except for an entity that extends another or has a parent."),
});

export type EntityConfig = z.output<typeof entityShape>;

export const entitiesSection = defineSection("entities", z.preprocess(applyExtends, z.record(nameShape, entityShape)));

/** These say how one entity presents itself, so another that extends it does not take them. */
const NOT_INHERITED = ["extends", "label", "description", "navigation", "published", "search"];

function applyExtends(entities: unknown): unknown {
  if (!isPlainObject(entities)) return entities;
  const resolve = (name: string, seen: string[]): unknown => {
    const own = Object.hasOwn(entities, name) ? entities[name] : undefined;
    if (!isPlainObject(own) || typeof own.extends !== "string" || seen.includes(name)) return own;
    const base = resolve(own.extends, [...seen, name]);
    // The missing base is reported later, with the nearest name.
    if (!isPlainObject(base)) return { table: own.extends, ...own };
    const inherited = Object.fromEntries(Object.entries(base).filter(([key]) => !NOT_INHERITED.includes(key)));
    // Row conditions add up, so that a narrower entity cannot show what its base hides.
    const added = ["where", "joins", "filter"].map((key) => [key, [base[key] ?? [], own[key] ?? []].flat()]);
    return mergeValues(mergeValues(inherited, own), Object.fromEntries(added));
  };
  return Object.fromEntries(Object.keys(entities).map((name) => [name, resolve(name, [])]));
}
