import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useDateFormat } from "@/components/ui/date-time";
import type { Facet, SearchOptions } from "@/lib/search/types";
import { NO_FILTERS, type SearchState } from "./search-state";

interface ActiveFiltersProps {
  state: SearchState;
  options: SearchOptions;
  facets?: Facet[];
  onChange(changes: Partial<SearchState>): void;
}

const LISTS = ["within", "category", "entity", "filter"] as const;

/** All that narrows the search besides its words, each with a way to take it back. */
export function ActiveFilters({ state, options, facets = [], onChange }: ActiveFiltersProps): ReactNode {
  const t = useTranslations("searchCenter");
  const formatDate = useDateFormat();

  function labelOf(list: (typeof LISTS)[number], value: string): string {
    if (list === "within") return t("withinChip", { query: value });
    for (const facet of facets.filter(({ parameter }) => parameter === list)) {
      const found = facet.values.find((each) => each.value === value);
      if (found) return `${facet.label}: ${found.label}`;
    }
    if (list === "category") return t("facets.category");
    return options.categories.find(({ entity }) => list === "entity" && entity === value)?.label ?? value;
  }

  const chips: { label: string; without: Partial<SearchState> }[] = [
    ...LISTS.flatMap((list) =>
      state[list].map((value) => ({
        label: labelOf(list, value),
        without: { [list]: state[list].filter((other) => other !== value) },
      })),
    ),
    ...(["from", "to"] as const)
      .filter((end) => state[end])
      .map((end) => ({ label: t(`${end}Chip`, { day: formatDate(state[end]) }), without: { [end]: "" } })),
  ];
  if (chips.length === 0) return null;
  return (
    <div role="group" aria-label={t("activeFilters")} className="flex flex-wrap items-center gap-1">
      {chips.map(({ label, without }, at) => (
        <button
          key={at}
          type="button"
          aria-label={t("removeFilter", { name: label })}
          onClick={() => onChange(without)}
          className="inline-flex h-6 max-w-full items-center gap-1 rounded-md border pr-1 pl-2 text-xs hover:bg-hover"
        >
          <span className="truncate">{label}</span>
          <X className="size-3 text-muted" />
        </button>
      ))}
      {chips.length > 1 && (
        <button type="button" className="link h-6 px-1 text-xs" onClick={() => onChange(NO_FILTERS)}>
          {t("clearFilters")}
        </button>
      )}
    </div>
  );
}
