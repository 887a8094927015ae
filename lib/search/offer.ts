import type { Actor } from "@/lib/access/actor";
import { entitiesFor, findEntityFor } from "@/lib/access/entities";
import { hasRole } from "@/lib/access/roles";
import { ruleFor } from "@/lib/attachments/rules";
import { translateLabel } from "@/lib/config/labels";
import { readSection } from "@/lib/config/section";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { type SearchConfig, searchSection } from "@/lib/indexing/search-section";
import { type Entity, shownFields } from "@/lib/model/entity";
import { findNamed } from "@/lib/model/tables";
import { type SearchCategory, currentCategories } from "./categories";
import { settingsFor } from "./settings";
import type { ResultColumn, SearchOptions } from "./types";

/** A search category as one actor has it: in their language, with the columns of their search definition. */
export interface Offer extends SearchCategory {
  label: string;
  entity: Entity;
  selected: boolean;
}

/** All that a search form needs. */
export async function searchOptions(
  actor: Actor,
  { language, application }: { language?: string; application?: string } = {},
): Promise<SearchOptions> {
  const { defaults, overrides, language: chosen } = await settingsFor(actor, { language });
  const categories = offersFor(actor, application).map(
    ({ name, label, entity, index, selected, columns, attachTo }) => ({
      name,
      label,
      entity: entity.name,
      index: index.name,
      selected,
      fields: labelled(entity, [...new Set([...index.fields.map((field) => field.name), ...index.filters])]),
      filters: labelled(entity, index.filters),
      columns: labelled(entity, columns),
      attachTo: entitiesFor(actor)
        .filter((host) => (attachTo?.includes(host.name) ?? true) && ruleFor(actor, host, entity))
        .map((host) => host.name),
    }),
  );
  return { categories, language: chosen, defaults, overrides };
}

/** Without a search definition that applies, every category whose entity the actor may open. */
export function offersFor(actor: Actor, application?: string): Offer[] {
  const categories = currentCategories();
  const definition = definitionFor(actor, application);
  return [...new Set(definition?.categories ?? categories.keys())].flatMap((name) => {
    const category = categories.get(name);
    const entity = category && findEntityFor(actor, category.index.entity);
    if (!entity) return [];
    const columns = Object.entries(definition?.columns ?? {}).find(([key]) => key === name)?.[1] ?? category.columns;
    const label = category.label ? translateLabel(category.label, actor.locale) : entity.label;
    return { ...category, label, entity, columns, selected: definition?.selected?.includes(name) ?? true };
  });
}

/** No names means all. A category that the actor is not offered is refused like one that does not exist. */
export function chooseOffers(offers: Offer[], names: string[] = []): Offer[] {
  const unknown = names.find((name) => !offers.some((offer) => offer.name === name));
  if (unknown === undefined) return offers.filter(({ name }) => names.length === 0 || names.includes(name));
  const known = offers.map(({ name }) => name).join(", ");
  throw new AppError("bad_request", msg("searching.unknownCategory", { name: unknown, known }));
}

function definitionFor(actor: Actor, application?: string): SearchConfig["definitions"][string] | undefined {
  // An administrator holds every role, but is not meant by a definition for agents.
  const asListed = { ...actor, roles: actor.roles.filter((role) => role !== "admin") };
  const fits = (roles: string[]): boolean => hasRole(asListed, ...roles) || roles.some((r) => actor.roles.includes(r));
  const specificity = (one: { application?: string; roles?: string[] }): number =>
    (one.application ? 2 : 0) + (one.roles ? 1 : 0);
  return Object.values(readSection(searchSection).definitions)
    .filter((one) => one.enabled && (!one.roles || fits(one.roles)))
    .filter((one) => one.application === undefined || one.application === application)
    .sort((a, b) => specificity(b) - specificity(a))[0];
}

function labelled(entity: Entity, names: string[]): ResultColumn[] {
  const fields = names.flatMap((name) => findNamed(shownFields(entity), name) ?? []);
  return fields.map(({ name, label }) => ({ field: name, label }));
}
