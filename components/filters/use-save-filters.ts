import { useRouter } from "next/navigation";
import { api } from "@/components/ui/api";
import type { ParameterValues } from "@/lib/filters/parameter-types";
import { noteDataFilterChange } from "./shared-state";

/** Stores values by filter, then has the page and its grids read again. `onStart` hears whose turn it is. */
export function useSaveFilters(
  onStart?: (filter: string) => void,
): (values: Record<string, ParameterValues>) => Promise<void> {
  const router = useRouter();
  return async (all) => {
    let saved = false;
    try {
      for (const [name, values] of Object.entries(all)) {
        onStart?.(name);
        await api(filterPath(name), { method: "PUT", body: { values } });
        saved = true;
      }
    } finally {
      if (saved) noteDataFilterChange();
      if (saved) router.refresh();
    }
  };
}

export function filterPath(name: string): string {
  return `/data-filters/${encodeURIComponent(name)}`;
}
