import { SearchX } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { DataAge } from "@/components/offline/data-age";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { SearchOptions } from "@/lib/search/types";
import { countFilters, NO_FILTERS, type SearchState } from "./search-state";
import type { Results } from "./use-results";

interface ResultNoticesProps {
  results: Results;
  state: SearchState;
  options: SearchOptions;
  chosen: string[];
  onChange(changes: Partial<SearchState>): void;
}

/** Whatever stands above the list or in its place: an error, the wait, a limit of the answer, or that nothing was found. */
export function ResultNotices({ results, state, options, chosen, onChange }: ResultNoticesProps): ReactNode {
  const t = useTranslations("searchCenter");
  const { answer, error } = results;
  if (error) {
    return (
      <Notice
        tone="danger"
        className="m-3"
        actions={
          <Button size="sm" onClick={results.retry}>
            {t("retry")}
          </Button>
        }
      >
        {[error.message, ...Object.values(error.fields ?? {})].join(" ")}
      </Notice>
    );
  }
  if (!answer) return <SkeletonRows className="p-3" />;

  const { hits, incomplete, counts } = answer.response;
  const searched = options.categories.filter(({ name }) => chosen.includes(name));
  const building = searched.filter(({ name }) => incomplete.includes(name)).map(({ label }) => label);
  const elsewhere = options.categories.some(({ name }) => !chosen.includes(name) && counts[name]?.count);
  return (
    <>
      {answer.source === "offline" && <DataAge categories={searched} />}
      {building.length > 0 && <Notice className="m-3">{t("incomplete", { names: building.join(", ") })}</Notice>}
      {hits.length === 0 && (
        <EmptyState
          icon={<SearchX />}
          title={t("nothingFound")}
          description={t(elsewhere ? "foundElsewhere" : "nothingFoundHelp")}
          action={
            <>
              {state.page > 1 && <Button onClick={() => onChange({})}>{t("firstPage")}</Button>}
              {countFilters(state) > 0 && <Button onClick={() => onChange(NO_FILTERS)}>{t("clearFilters")}</Button>}
              {searched.length < options.categories.length && (
                <Button onClick={() => onChange({ in: options.categories.map(({ name }) => name) })}>
                  {t("searchAll")}
                </Button>
              )}
            </>
          }
        />
      )}
    </>
  );
}
