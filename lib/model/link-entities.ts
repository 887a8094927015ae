import type { TableName } from "@/db/sql";
import type { Report } from "@/lib/config/report";
import type { Field } from "@/lib/fields/field";
import { quoteTable } from "./choices";
import type { Entity } from "./entity";
import type { EntityConfig } from "./entity-shape";
import { isGuarded } from "./guarded-tables";
import { findNamed, tableIdOf, type Tables } from "./tables";

interface Linking {
  entities: Map<string, Entity>;
  configs: Record<string, EntityConfig>;
  tables: Tables;
}

/** Turns foreign keys into references or lookups, and connects parents with their children. */
export function linkEntities(linking: Linking, report: Report): void {
  const { entities, configs } = linking;
  const each = (link: (entity: Entity, config: EntityConfig, report: Report) => void): void => {
    for (const [name, entity] of entities) if (configs[name]) link(entity, configs[name], report.at(name));
  };
  each((entity, config, own) => {
    for (const field of entity.fields) linkField(entity, field, config, linking, own.at("fields", field.name));
    linkParent(entity, config, linking, own.at("parent"));
  });
  each((entity, _, own) => {
    if (ancestorsOf(entity, entities).includes(entity.name))
      own.at("parent").error("An entity cannot be its own ancestor.");
  });
  each((entity, config, own) => linkRelated(entity, config, linking, own.at("related")));
}

function linkField(entity: Entity, field: Field, config: EntityConfig, linking: Linking, report: Report): void {
  if (field.reference) {
    if (linking.entities.has(field.reference)) return;
    report.at("reference").unknown("entity", field.reference, linking.entities.keys());
    return;
  }
  const target = entity.writeTable.constraints.find(
    ({ kind, columns }) => kind === "foreign" && columns.length === 1 && columns[0] === field.name,
  )?.target;
  if (!target || field.options || field.optionQuery || config.fields[field.name]?.reference === false) return;
  const onTable = [...linking.entities.values()].filter(({ tableId }) => tableId === tableIdOf(target));
  const referenced = onTable.find(({ base, key }) => !base && key.name === target.columns[0]);
  if (referenced) field.reference = referenced.name;
  else if (isPlainLookup(target, linking.tables)) field.optionQuery = lookupOn(target, linking.tables);
  else return;
  if (!config.fields[field.name]?.control) field.control = "select";
  if (!config.fields[field.name]?.label) field.label = field.label.replace(/(?<=.) ID$/, "");
}

/** A table that an entity guards must not be listed to everyone. */
function isPlainLookup(table: TableName, tables: Tables): boolean {
  return table.schema !== "switchboard" && !isGuarded(tables, table);
}

function lookupOn(target: { schema: string; name: string; columns: string[] }, tables: Tables): Field["optionQuery"] {
  const columns = tables?.find((table) => tableIdOf(table) === tableIdOf(target))?.columns ?? [];
  const valueColumn = columns.findIndex(({ name }) => name === target.columns[0]);
  const named = columns.findIndex(({ name }) => /^(label|name|title)$/i.test(name));
  const firstText = columns.findIndex(({ type }, at) => type === "text" && at !== valueColumn);
  const labelColumn = [named, firstText].find((at) => at >= 0) ?? valueColumn;
  return { sql: `SELECT * FROM ${quoteTable(target)}`, guarded: [], valueColumn, labelColumn, cascade: [] };
}

function linkParent(entity: Entity, { parent }: EntityConfig, { entities, tables }: Linking, report: Report): void {
  const field = parent && findNamed(entity.fields, parent.field);
  if (!parent || !field) return;
  const name = parent.entity ?? field.reference;
  if (name && entities.has(name)) {
    Object.assign(field, {
      reference: name,
      control: "select",
      readOnly: "update",
      required: true,
      computed: undefined,
    });
    entity.parent = { entity: name, field: field.name };
  } else if (name) {
    report.unknown("entity", name, entities.keys());
  } else if (tables) {
    report.error(`${field.name} is no foreign key to an entity. Write parent: {field: ${field.name}, entity: NAME}.`);
  }
}

function linkRelated(entity: Entity, config: EntityConfig, { entities, tables }: Linking, report: Report): void {
  const family = [entity.name, entity.base];
  for (const child of entities.values()) {
    if (child.parent && !child.base && family.includes(child.parent.entity)) {
      entity.related.push({ entity: child.name, field: child.parent.field });
    }
  }
  config.related.forEach((related, at) => {
    const child = entities.get(related.entity);
    if (!child) return report.at(at).unknown("entity", related.entity, entities.keys());
    const field = related.field
      ? findNamed(child.fields, related.field)
      : child.fields.find(({ reference }) => reference && family.includes(reference));
    if (!field && tables) report.at(at).error(`${child.name} has no such field that refers to ${entity.name}.`);
    if (!field) return;
    entity.related = entity.related.filter((known) => known.entity !== child.name || known.field !== field.name);
    entity.related.push({ entity: child.name, field: field.name });
  });
}

function ancestorsOf(entity: Entity, entities: Map<string, Entity>): string[] {
  const names: string[] = [];
  let name = entity.parent?.entity;
  while (name && !names.includes(name)) {
    names.push(name);
    name = entities.get(name)?.parent?.entity;
  }
  return names;
}
