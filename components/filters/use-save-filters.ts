import { useRouter } from "next/navigation";
import { api } from "@/components/ui/api";
import type { FormDescription, ParameterValues } from "@/lib/filters/parameter-types";
import { noteDataFilterChange } from "./changes";

/** Stores values by filter, then has the page and its grids read again. */
export function useSaveFilters(): (values: Record<string, ParameterValues>) => Promise<void> {
  const router = useRouter();
  return async (all) => {
    try {
      for (const [name, values] of Object.entries(all))
        await api(filterPath(name), { method: "PUT", body: { values } });
    } finally {
      noteDataFilterChange();
      router.refresh();
    }
  };
}

export function filterPath(name: string): string {
  return `/data-filters/${encodeURIComponent(name)}`;
}

/** Every filter's values with all that is optional taken off. */
export function clearedValues(filters: FormDescription[]): Record<string, ParameterValues> {
  return Object.fromEntries(
    filters.map(({ name, parameters, values }) => [
      name,
      Object.fromEntries(
        parameters.map((parameter) => [parameter.name, (parameter.required && values[parameter.name]) || []]),
      ),
    ]),
  );
}
