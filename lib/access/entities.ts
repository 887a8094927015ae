import { notFound } from "@/lib/errors/app-error";
import type { Entity } from "@/lib/model/entity";
import { currentModel, localizedEntity } from "@/lib/model/model";
import type { Actor, Operation } from "./actor";
import { hasRole, isPermitted, managesCatalogs } from "./roles";

/** The entity of a name, with labels in the actor's language. One that they may not open looks missing. */
export function entityFor(actor: Actor, name: string): Entity {
  const entity = findEntityFor(actor, name);
  if (!entity) throw notFound();
  return entity;
}

export function findEntityFor(actor: Actor, name: string): Entity | undefined {
  const entity = currentModel().entities.get(name);
  return entity && mayOpen(actor, entity) ? localizedEntity(entity, actor.locale) : undefined;
}

/** Every entity that the actor may open, unpublished ones too. */
export function entitiesFor(actor: Actor): Entity[] {
  return [...currentModel().entities.keys()].flatMap((name) => findEntityFor(actor, name) ?? []);
}

export function mayOpen(actor: Actor, entity: Entity): boolean {
  return !entity.roles || hasRole(actor, ...entity.roles);
}

/** Whether the actor may do this to at least some records. For a given record, ask the predicate. */
export function mayEver(actor: Actor, entity: Entity, operation: Exclude<Operation, "read">): boolean {
  const granted = !entity.visibility.categories || managesCatalogs(actor) || actor.categories[operation].length > 0;
  return granted && mayOpen(actor, entity) && isPermitted(actor, entity.allow[operation]);
}

/** The categories among `ids` that the actor may know of. */
export function readableCategories(actor: Actor, ids: readonly string[]): string[] {
  return ids.filter((id) => managesCatalogs(actor) || readableSet(actor).has(id));
}

const readableSets = new WeakMap<string[], Set<string>>();

function readableSet({ categories: { read } }: Actor): Set<string> {
  const set = readableSets.get(read) ?? new Set(read);
  readableSets.set(read, set);
  return set;
}
