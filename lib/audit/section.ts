import { z } from "zod";
import type { Report } from "@/lib/config/report";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape, oneOrMany, scalarShape } from "@/lib/config/shapes";
import { formulaIn, FORMULAS } from "@/lib/fields/field";
import type { Entity } from "@/lib/model/entity";
import { checkEntity, checkField, currentModel } from "@/lib/model/model";
import { findColumn, findTable } from "@/lib/model/tables";

const entityAuditShape = z.strictObject({
  views: z.boolean().optional().describe("Records every opening of a record. Off by default."),
  outsideChanges: z.boolean().optional().describe("Records changes made directly in the database. On by default."),
});

const customTableShape = z.strictObject({
  entity: oneOrMany(z.string()).describe("Edits through these entities, or through those that extend them, add a row."),
  table: z.string().describe("The table that takes the rows."),
  on: oneOrMany(z.enum(["create", "update", "delete"]))
    .default(["create", "update", "delete"])
    .describe("The operations that add a row."),
  columns: z
    .record(
      z.string(),
      z.union([
        z.strictObject({
          field: z.string().describe("A field, form-only or stored. A deletion gives its last value."),
        }),
        z.strictObject({ before: z.string().describe("A field's value before the edit.") }),
        scalarShape.describe("A constant, which may hold ${user.x}, or a formula such as userid()."),
      ]),
    )
    .describe("What each column is filled from."),
});

export type CustomTable = z.output<typeof customTableShape>;

export const auditSection = defineSection(
  "audit",
  z.strictObject({
    retentionDays: z
      .int()
      .min(30)
      .max(36_500)
      .optional()
      .describe("Events are removed at this age. By default they are kept."),
    entities: z.record(z.string(), entityAuditShape).default({}).describe("What is recorded, by entity."),
    tables: z.record(nameShape, customTableShape).default({}).describe("The site's own audit tables, by any name."),
  }),
  ({ entities, tables }, report) => {
    for (const name of Object.keys(entities)) checkEntity(name, report.at("entities", name));
    for (const [name, custom] of Object.entries(tables)) checkCustomTable(custom, report.at("tables", name));
  },
);

/** An entity's own setting, else that of the entity it extends. */
export function auditSetting(entity: Entity, name: keyof z.output<typeof entityAuditShape>): boolean | undefined {
  const { entities } = readSection(auditSection);
  return entities[entity.name]?.[name] ?? (entity.base ? entities[entity.base]?.[name] : undefined);
}

function checkCustomTable(custom: CustomTable, report: Report): void {
  const entities = custom.entity.flatMap((name) => checkEntity(name, report.at("entity")) ?? []);
  const table = findTable(currentModel().tables, custom.table, report.at("table"));
  if (!table) return;
  const filled = Object.entries(custom.columns).map(([name, source]) => {
    const here = report.at("columns", name);
    if (typeof source === "object") {
      for (const entity of entities) checkField(entity, "field" in source ? source.field : source.before, here);
    } else if (/^\w+\(\)$/.test(String(source).trim()) && !formulaIn(source)) {
      const known = FORMULAS.map((formula) => `${formula}()`);
      here.unknown("formula", String(source), known);
    }
    return findColumn(table, name, here);
  });
  for (const column of table.columns) {
    const needsValue = !column.nullable && column.default === null && !column.identity && !column.generated;
    if (needsValue && !filled.includes(column)) {
      report.at("columns").error(`The column "${column.name}" needs a value, so every edit would fail. Fill it here.`);
    }
  }
}
