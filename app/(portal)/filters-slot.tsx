import type { ReactNode } from "react";
import { FilterButton } from "@/components/filters/filter-button";
import type { Actor } from "@/lib/access/actor";
import { describeDataFilters } from "@/lib/queries/filter-panel";

/** The data filters, in the top bar. */
export async function FiltersSlot({ actor }: { actor: Actor }): Promise<ReactNode> {
  const filters = await describeDataFilters(actor, false);
  return filters.length > 0 && <FilterButton filters={filters} />;
}
