import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Condition, Period } from "@/lib/indexing/engine";
import { ATTRIBUTES } from "@/lib/indexing/source-documents";
import type { CategoryTree } from "./category-tree";
import type { Offer } from "./offer";
import type { SearchRequest } from "./types";

export const DAY = 86_400_000;

/** What the user has chosen among the facets, as conditions for the engine. */
export function choicesOf(request: SearchRequest, offers: Offer[], tree: CategoryTree | undefined): Condition[] {
  const { filter = [], entity = [], category = [] } = request;
  const known = [...new Set(offers.flatMap(({ index }) => index.filters))];
  const chosen = new Map<string, Set<string>>();
  for (const written of filter) {
    const field = known.find((name) => written.startsWith(`${name}:`));
    if (!field) throw new AppError("bad_request", msg("searching.unknownFilter", { written, known: known.join(", ") }));
    const attribute = ATTRIBUTES.filter(field);
    chosen.set(attribute, (chosen.get(attribute) ?? new Set<string>()).add(written.slice(field.length + 1)));
  }
  if (entity.length > 0) chosen.set(ATTRIBUTES.entity, new Set(entity));
  if (category.length > 0) chosen.set(ATTRIBUTES.categories, tree?.within(category) ?? new Set());
  return [...chosen].map(([attribute, values]) => ({ attribute, values }));
}

/** Days are counted in UTC. */
export function periodOf({ from, to }: SearchRequest): Period | undefined {
  if (!from && !to) return undefined;
  return { from: from ? Date.parse(from) : -Infinity, until: to ? Date.parse(to) + DAY : Infinity };
}
