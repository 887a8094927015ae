import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { expandTemplate, userLookup } from "@/lib/access/attributes";
import { hasRole } from "@/lib/access/roles";
import { translateLabel } from "@/lib/config/labels";
import type { Report } from "@/lib/config/report";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape, oneOrMany, rolesShape, scalarShape, textShape } from "@/lib/config/shapes";
import type { GridView } from "@/lib/fields/description";
import { writeFilters, writeList } from "@/lib/fields/grid-filter";
import type { Entity } from "@/lib/model/entity";
import { checkEntity, checkField } from "@/lib/model/model";
import { OPERATORS } from "@/lib/model/row-filter";
import { findNamed } from "@/lib/model/tables";

const conditionShape = z.strictObject({
  column: z.string(),
  operator: z.preprocess(
    (value) => (value === null ? "null" : value),
    z.enum([...OPERATORS, "contains", "startsWith"]).default("equal"),
  ),
  value: oneOrMany(scalarShape).default([]).describe("For between, the lower and the upper. May hold ${user.x}."),
});

const viewShape = z.strictObject({
  label: textShape,
  roles: rolesShape.optional(),
  where: oneOrMany(conditionShape).default([]),
  sort: z.string().optional().describe("A field, with - in front for falling order. May hold ${user.x}."),
  columns: oneOrMany(z.string()).optional().describe("Fields. May hold ${user.x}."),
  home: z
    .union([z.boolean(), z.literal("otherwise")])
    .default(false)
    .describe("Shows it on the home page: always, or when the others there are empty."),
});

/** Ready-made settings of a grid, by entity and name. They are a convenience: they hide nothing. */
export const viewsSection = defineSection(
  "views",
  z.record(nameShape, z.record(nameShape, z.union([z.literal(false), viewShape]))),
  (entities, report) => {
    for (const [name, views] of Object.entries(entities)) {
      const entity = checkEntity(name, report.at(name));
      for (const [key, view] of Object.entries(views))
        if (entity && view) checkView(entity, view, report.at(name, key));
    }
  },
);

export function configuredViews(actor: Actor, entity: Entity): { view: GridView; home: boolean | "otherwise" }[] {
  const expand = (template: unknown): string[] => expandTemplate(String(template), userLookup(actor));
  const spelt = (name: string): string | undefined => findNamed(entity.fields, name)?.name;
  return Object.values(readSection(viewsSection)[entity.name] ?? {}).flatMap((config) => {
    if (!config || (config.roles && !hasRole(actor, ...config.roles))) return [];
    const filters = config.where.map(({ column, operator, value }) => ({
      field: spelt(column) ?? column,
      operator,
      values: value.flatMap(expand),
    }));
    const [, direction = "", sorted = ""] = /^(-?)(.*)/.exec(expand(config.sort ?? "")[0] ?? "") ?? [];
    const settings = {
      filter: writeFilters(filters) || undefined,
      sort: spelt(sorted) && direction + spelt(sorted),
      columns: config.columns && writeList(config.columns.flatMap(expand).flatMap((name) => spelt(name) ?? [])),
    };
    return { view: { id: null, name: translateLabel(config.label, actor.locale), settings }, home: config.home };
  });
}

function checkView(entity: Entity, { where, sort, columns = [] }: z.output<typeof viewShape>, report: Report): void {
  const check = (name: string, at: Report): void => {
    if (name.includes("${") || !checkField(entity, name, at)) return;
    if (findNamed(entity.fields, name)?.hidden) at.error(`${name} is hidden, so a view cannot use it.`);
  };
  where.forEach(({ column }, at) => check(column, report.at("where", at, "column")));
  columns.forEach((name, at) => check(name, report.at("columns", at)));
  if (sort) check(sort.replace(/^-/, ""), report.at("sort"));
}
