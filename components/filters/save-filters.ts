import { api } from "@/components/ui/api";
import { refreshPage } from "@/components/ui/refresh";
import type { ParameterValues } from "@/lib/filters/parameter-types";
import { noteDataFilterChange } from "./shared-state";

/** Stores values by filter, then has the page and its grids read again. `onStart` hears whose turn it is. */
export async function saveFilters(
  all: Record<string, ParameterValues>,
  onStart?: (filter: string) => void,
): Promise<void> {
  let saved = false;
  try {
    for (const [name, values] of Object.entries(all)) {
      onStart?.(name);
      await api(filterPath(name), { method: "PUT", body: { values } });
      saved = true;
    }
  } finally {
    if (saved) {
      noteDataFilterChange();
      refreshPage();
    }
  }
}

export function filterPath(name: string): string {
  return `/data-filters/${encodeURIComponent(name)}`;
}
