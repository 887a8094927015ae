import type { Actor } from "@/lib/access/actor";
import type { Field } from "@/lib/fields/field";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import type { FacetCounts, MatchRequest } from "@/lib/indexing/engine";
import { ATTRIBUTES } from "@/lib/indexing/source-documents";
import { type Entity, fieldOf } from "@/lib/model/entity";
import type { CategoryTree } from "./category-tree";
import { DAY } from "./choices";
import type { Offer } from "./offer";
import type { Facet, FacetValue, SearchRequest } from "./types";
import { valueLabels } from "./value-labels";

const MAX_VALUES = 20;
const PERIODS = [
  { name: "today", days: 0 },
  { name: "week", days: 7 },
  { name: "month", days: 30 },
  { name: "year", days: 365 },
];

type Counting = NonNullable<MatchRequest["facets"]>;

interface FilterField {
  entity: Entity;
  field: Field;
}

export interface FacetContext {
  actor: Actor;
  request: SearchRequest;
  searched: Offer[];
  tree: CategoryTree;
  counting: Counting;
}

/** What the engine has to count. */
export function facetCounting(searched: Offer[]): Counting {
  const today = Math.floor(Date.now() / DAY) * DAY;
  return {
    attributes: [
      ATTRIBUTES.entity,
      ATTRIBUTES.categories,
      ...[...filterFields(searched).keys()].map(ATTRIBUTES.filter),
    ],
    since: PERIODS.map(({ days }) => today - days * DAY),
  };
}

/** A facet with nothing to choose from is left out. */
export async function presentFacets(context: FacetContext, counts: FacetCounts): Promise<Facet[]> {
  const { actor, request, searched, tree } = context;
  const listsOf = (attribute: string): [string[], number][] => counts.attributes.get(attribute) ?? [];
  const facet = (parameter: Facet["parameter"], values: FacetValue[]): Facet => {
    const label = translate(msg(`searching.facets.${parameter}`), actor.locale);
    return { parameter, name: parameter, label, values };
  };

  const entities = leading(sumByValue(listsOf(ATTRIBUTES.entity)), request.entity).flatMap((value) => {
    const entity = searched.find((offer) => offer.entity.name === value.value)?.entity;
    return entity ? { ...value, label: entity.label } : [];
  });
  const categories = categoryValues(listsOf(ATTRIBUTES.categories), tree, request.category ?? []);
  const facets = [facet("entity", entities), facet("category", categories)];
  for (const [name, fields] of filterFields(searched)) {
    facets.push(await filterFacet(context, name, fields, sumByValue(listsOf(ATTRIBUTES.filter(name)))));
  }
  facets.push(facet("from", periodValues(context, counts.since)));
  return facets.filter(({ values }) => values.length > 0);
}

/** Filter fields of one name make one facet, whichever entities have them. */
function filterFields(offers: Offer[]): Map<string, FilterField[]> {
  const fields = new Map<string, FilterField[]>();
  for (const { entity, index } of offers) {
    for (const field of index.filters.flatMap((name) => fieldOf(entity, name) ?? [])) {
      fields.set(field.name, [...(fields.get(field.name) ?? []), { entity, field }]);
    }
  }
  return fields;
}

async function filterFacet(
  { actor, request }: FacetContext,
  name: string,
  fields: FilterField[],
  counts: Map<string, number>,
): Promise<Facet> {
  const prefix = `${name}:`;
  const chosen = request.filter?.flatMap((written) => (written.startsWith(prefix) ? written.slice(prefix.length) : []));
  const values = leading(counts, chosen);
  const stored = values.map(({ value }) => value);
  const labels = await Promise.all(fields.map(({ entity, field }) => valueLabels(actor, entity, field, stored)));
  const labelOf = (value: string): string | undefined => {
    const known = labels.map((ofEntity) => ofEntity.get(value));
    return known.find((label) => label !== undefined && label !== value) ?? known[0];
  };
  return {
    parameter: "filter",
    name,
    label: fields[0]?.field.label ?? name,
    values: values.flatMap((one) => {
      const label = labelOf(one.value) ?? (one.selected ? one.value : undefined);
      return label === undefined ? [] : { ...one, value: prefix + one.value, label };
    }),
  };
}

/** Offers the categories that hold a hit themselves. Each counts what lies below it too, as choosing it would. */
function categoryValues(lists: [string[], number][], tree: CategoryTree, chosen: string[]): FacetValue[] {
  const offered = new Set(chosen);
  for (const [ids] of lists) for (const id of ids) offered.add(id);
  const above = (ids: string[]): string[] =>
    (ids.length === 1 ? tree.lineage(ids[0] as string) : ids.flatMap(tree.lineage)).filter((id) => offered.has(id));
  const counts = sumByValue(lists.map(([ids, count]) => [above(ids), count]));
  const readable = chosen.filter((id) => tree.lineage(id).length > 0);
  return leading(counts, readable).map((value) => ({ ...value, label: tree.label(value.value) }));
}

function periodValues({ actor, request, counting }: FacetContext, counts: number[]): FacetValue[] {
  return PERIODS.flatMap(({ name }, at) => {
    const value = new Date(counting.since[at] ?? 0).toISOString().slice(0, 10);
    const [count, selected] = [counts[at] ?? 0, request.from === value && !request.to];
    const label = translate(msg(`searching.periods.${name}`), actor.locale);
    return count > 0 || selected ? { value, label, count, selected } : [];
  });
}

function sumByValue(lists: [string[], number][]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const [values, count] of lists)
    for (const value of values.length > 1 ? new Set(values) : values) sums.set(value, (sums.get(value) ?? 0) + count);
  return sums;
}

/** The most frequent values, and always the chosen ones, so that they can be taken back. */
function leading(counts: Map<string, number>, chosen: string[] = []): FacetValue[] {
  return [...new Set([...counts.keys(), ...chosen])]
    .map((value) => ({ value, label: value, count: counts.get(value) ?? 0, selected: chosen.includes(value) }))
    .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1))
    .filter(({ selected }, at) => at < MAX_VALUES || selected);
}
