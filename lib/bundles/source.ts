import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { hasRole } from "@/lib/access/roles";
import { readSection } from "@/lib/config/section";
import { notFound } from "@/lib/errors/app-error";
import { FILE_FIELD, type IndexDefinition, slotsOf } from "@/lib/indexing/definitions";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import { type Offer, offersFor } from "@/lib/search/offer";
import type { BundleLayout } from "./format";
import { offlineSection, policyOf } from "./offline-section";

/** An index as one actor has it: the records of the search categories that they are offered on it. */
export interface Source {
  actor: Actor;
  index: IndexDefinition;
  entity: Entity;
  offers: Offer[];
}

export function sourcesFor(actor: Actor): Source[] {
  const offers = offersFor(actor);
  return [...new Set(offers.map(({ index }) => index))].map((index) => ({
    actor,
    index,
    entity: entityFor(actor, index.entity),
    offers: offers.filter((offer) => offer.index === index),
  }));
}

/** Those that the actor may keep on a device. */
export function deviceSourcesFor(actor: Actor): Source[] {
  if (!readSection(offlineSection).enabled) return [];
  return sourcesFor(actor).filter(({ index }) => {
    const { enabled, roles } = policyOf(index.name);
    return enabled && hasRole(actor, ...roles);
  });
}

/** An index that is not among them looks missing. */
export function sourceNamed(sources: Source[], name: string): Source {
  const source = sources.find(({ index }) => index.name === name);
  if (!source) throw notFound();
  return source;
}

/** It has labels as they are written, like the server's index, so it is the same in every user's language. */
export function layoutOf({ index }: Source): BundleLayout {
  const entity = currentModel().entities.get(index.entity) as Entity;
  const fields = slotsOf(index).map(({ name, weight }) => {
    const holdsFiles = index.files && name === FILE_FIELD;
    const field = holdsFiles ? undefined : fieldOf(entity, name);
    const options = field?.options?.map(({ value, label }) => ({ value, label }));
    const holdsKeys = Boolean(field?.sequence ?? field?.reference);
    return { name, weight, control: field?.control ?? "text", options, holdsKeys, holdsFiles };
  });
  const { title, filters, dateField = null, format: analyzer } = index;
  return { entity: entity.name, key: entity.key.name, title, fields, filters, dateField, analyzer };
}
