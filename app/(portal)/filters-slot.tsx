import type { ReactNode } from "react";
import { FilterButton } from "@/components/filters/filter-button";
import type { Actor } from "@/lib/access/actor";
import { clearedValues, describeDataFilters } from "@/lib/queries/filter-panel";
import { summarizeFilters } from "@/lib/queries/filter-summary";

/** The data filters, in the top bar. */
export async function FiltersSlot({ actor }: { actor: Actor }): Promise<ReactNode> {
  const filters = await describeDataFilters(actor, false);
  if (filters.length === 0) return null;
  return <FilterButton inForce={summarizeFilters(filters, actor.locale)} cleared={clearedValues(filters)} />;
}
