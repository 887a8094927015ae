import type { Actor } from "@/lib/access/actor";
import type { Field } from "@/lib/fields/field";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import type { FacetCounts, MatchRequest } from "@/lib/indexing/engine";
import { ATTRIBUTES } from "@/lib/indexing/source-documents";
import { type Entity, fieldOf } from "@/lib/model/entity";
import type { CategoryTree } from "./category-tree";
import { categoryValues, leading, periodStarts, periodValues, sumByValue } from "./facet-rules";
import type { Offer } from "./offer";
import type { Facet, FacetValue, SearchRequest } from "./types";
import { valueLabels } from "./value-labels";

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
  return {
    attributes: [
      ATTRIBUTES.entity,
      ATTRIBUTES.categories,
      ...[...filterFields(searched).keys()].map(ATTRIBUTES.filter),
    ],
    since: periodStarts(),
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
  const periodLabel = (name: string): string => translate(msg(`searching.periods.${name}`), actor.locale);
  facets.push(facet("from", periodValues(request, context.counting.since, counts.since, periodLabel)));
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
