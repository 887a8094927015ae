import { currentConfig, derived } from "@/lib/config/current";
import { translateLabels } from "@/lib/config/labels";
import type { Report } from "@/lib/config/report";
import { readSection } from "@/lib/config/section";
import type { Locale } from "@/lib/i18n/message";
import { compileEntity } from "./compile-entity";
import type { Entity } from "./entity";
import { entitiesSection } from "./entity-shape";
import { linkEntities } from "./link-entities";
import { findNamed, type Tables } from "./tables";

export interface Model {
  /** An entity with errors is left out, so other configuration may name one that is not here. */
  entities: Map<string, Entity>;
  tables: Tables;
}

/** Labels are as written. For an actor's language and rights, use `entityFor` of lib/access. */
export function currentModel(): Model {
  return derived("model", () => {
    throw new Error("The entity model is not compiled yet.");
  });
}

export function localizedEntity(entity: Entity, locale: Locale): Entity {
  return derived(`entity:${locale}:${entity.name}`, () => {
    const { table, writeTable, ...rest } = entity;
    return { ...translateLabels(rest, locale), table, writeTable };
  });
}

/** The entities over one table, those that extend none first. */
export function entitiesOn(tableId: string): Entity[] {
  const entities = [...currentModel().entities.values()].filter((entity) => entity.tableId === tableId);
  return entities.sort((a, b) => Number(Boolean(a.base)) - Number(Boolean(b.base)));
}

/** For a section's check: the entity of a name, or a report of the nearest. */
export function checkEntity(name: string, report: Report): Entity | undefined {
  const { entities } = currentModel();
  // An entity with errors has been reported already.
  if (!Object.hasOwn(readSection(entitiesSection), name)) report.unknown("entity", name, entities.keys());
  return entities.get(name);
}

/** For a section's check: a field's name as its column spells it. Offline, any name passes. */
export function checkField(entity: Entity, name: string, report: Report): string | undefined {
  const field = findNamed(entity.fields, name);
  if (field || entity.table.assumed) return field?.name ?? name;
  const known = entity.fields.map((each) => each.name);
  report.unknown(`field in ${entity.name} named`, name, known);
  return undefined;
}

/** Compiles the current configuration's entities. */
export async function compileModel(tables: Tables, report: Report): Promise<Model> {
  const configs = readSection(entitiesSection);
  const entities = new Map<string, Entity>();
  for (const [name, config] of Object.entries(configs)) {
    const errors = report.errorCount();
    const baseKnown = !config.extends || Object.hasOwn(configs, config.extends);
    if (!baseKnown) report.at(name, "extends").unknown("entity", config.extends ?? "", Object.keys(configs));
    const entity = baseKnown ? await compileEntity(name, config, tables, report.at(name)) : undefined;
    if (entity) checkSharedKey(entity, entities, report.at(name, "key"));
    if (entity && report.errorCount() === errors) entities.set(name, entity);
  }
  linkEntities({ entities, configs, tables }, report);
  if (tables) dropOrphans(entities);
  const model = { entities, tables };
  currentConfig().derived.set("model", model);
  return model;
}

/** Links, files and history are kept under a table and a key's value. With two keys, one row would get another's. */
function checkSharedKey({ tableId, key, table }: Entity, earlier: Map<string, Entity>, report: Report): void {
  const other = [...earlier.values()].find((each) => each.tableId === tableId && each.key.name !== key.name);
  if (!other || table.assumed) return;
  report.error(`Entities over one table need the same key, and ${other.name} has ${other.key.name}, not ${key.name}.`);
}

/** An entity that is seen through a parent cannot be shown without one, and nothing may point at one that is gone. */
function dropOrphans(entities: Map<string, Entity>): void {
  const isRooted = (entity: Entity | undefined, depth: number): boolean =>
    entity !== undefined &&
    depth <= entities.size &&
    (entity.parent ? isRooted(entities.get(entity.parent.entity), depth + 1) : !entity.visibility.parent);
  for (const entity of [...entities.values()].filter((each) => !isRooted(each, 0))) entities.delete(entity.name);
  for (const entity of entities.values()) {
    entity.related = entity.related.filter((related) => entities.has(related.entity));
    for (const field of entity.fields)
      if (field.reference && !entities.has(field.reference)) field.reference = undefined;
  }
}
