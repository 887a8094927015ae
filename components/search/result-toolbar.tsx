import { ArrowDownWideNarrow, ListFilter } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { SearchResponse, SearchSort } from "@/lib/search/types";
import { type SearchState, SORTS } from "./search-state";

const MOST_COMPLETIONS = 4;

interface ResultToolbarProps {
  response?: SearchResponse;
  settled: boolean;
  completions: string[];
  sort: SearchSort;
  showsFacets: boolean;
  onToggleFacets(): void;
  onChange(changes: Partial<SearchState>): void;
}

/** One line of fixed height, so that the list does not jump when a suggestion comes or goes. */
export function ResultToolbar(props: ResultToolbarProps): ReactNode {
  const { response, settled, completions, sort, onChange } = props;
  const t = useTranslations("searchCenter");
  const suggestion = response?.suggestion;
  return (
    <div className="flex h-9 shrink-0 items-center gap-2 border-b pr-2 pl-3 text-xs text-muted @3xl/center:pl-4">
      <p role="status" className="shrink-0 tabular-nums">
        {response && t(response.totalIsExact && settled ? "total" : "totalAtLeast", { count: response.total })}
      </p>
      {suggestion ? (
        <p className="min-w-0 flex-1 truncate text-ink">
          {t.rich("didYouMean", {
            query: suggestion,
            link: (text) => (
              <button type="button" className="link h-6 font-medium" onClick={() => onChange({ q: suggestion })}>
                {text}
              </button>
            ),
          })}
        </p>
      ) : (
        <div
          role="group"
          aria-label={t("completions")}
          className="flex h-6 min-w-0 flex-1 flex-wrap gap-x-1 overflow-hidden"
        >
          {completions.slice(0, MOST_COMPLETIONS).map((q) => (
            <button
              key={q}
              type="button"
              tabIndex={-1}
              title={q}
              className="h-6 rounded-md px-1.5 text-accent-ink hover:bg-hover"
              onClick={() => onChange({ q: `${q} ` })}
            >
              {q.split(" ").at(-1)}
            </button>
          ))}
        </div>
      )}
      <div className="flex">
        <Menu
          label={t("sort")}
          align="end"
          trigger={
            <IconButton
              size="sm"
              label={t("sortedBy", { sort: t(`sorts.${sort}`) })}
              className={sort === "relevance" ? "" : "text-accent-ink!"}
            >
              <ArrowDownWideNarrow />
            </IconButton>
          }
        >
          {SORTS.map((each) => (
            <MenuItem key={each} checked={each === sort} onSelect={() => onChange({ sort: each })}>
              {t(`sorts.${each}`)}
            </MenuItem>
          ))}
        </Menu>
        <IconButton
          size="sm"
          label={t("filters")}
          aria-pressed={props.showsFacets}
          onClick={props.onToggleFacets}
          className="@3xl/center:hidden"
        >
          <ListFilter />
        </IconButton>
      </div>
    </div>
  );
}
