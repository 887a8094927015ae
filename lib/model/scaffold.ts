import { stringify } from "yaml";
import { isNumeric } from "@/lib/fields/field";
import { quoteTable } from "./choices";
import type { Entity } from "./entity";
import { tableIdOf } from "./tables";

/** What the database says about an entity, as YAML to edit. */
export function scaffoldYaml(entity: Entity): string {
  const { table, key, geometry } = entity;
  const fields = entity.fields.map((field) => [
    field.name,
    {
      label: field.label,
      control: field.control,
      required: field.required || undefined,
      readOnly: field.generated || undefined,
      maxLength: field.maxLength,
      decimals: isNumeric(field.type) ? field.decimals : undefined,
      default: field.default,
      options: field.options?.map((option) => option.value),
      reference: field.reference,
    },
  ]);
  const config = {
    label: entity.label,
    table: /^[a-z_]\w*\.[a-z_]\w*$/.test(tableIdOf(table)) ? tableIdOf(table) : quoteTable(table),
    key: key.name,
    title: entity.title,
    geometry: geometry && { column: geometry.column },
    fields: Object.fromEntries(fields),
    grid: { columns: entity.grid.columns.map((column) => column.field) },
  };
  return stringify({ entities: { [entity.name]: config } });
}
