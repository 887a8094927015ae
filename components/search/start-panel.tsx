import { Bookmark, History, Search, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { api } from "@/components/ui/api";
import { Button, IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { useApiAction } from "@/components/ui/use-action";
import type { KeptSearches } from "@/lib/search/saved";
import type { SearchOptions } from "@/lib/search/types";
import { countFilters, readState, type SearchState } from "./search-state";

interface StartPanelProps {
  online: boolean;
  options: SearchOptions;
  onChoose(state: SearchState): void;
}

/** What an empty search box shows: the user's saved and recent searches. */
export function StartPanel({ online, options, onChoose }: StartPanelProps): ReactNode {
  const t = useTranslations("searchCenter");
  const [kept, setKept] = useState<KeptSearches>();
  const [round, setRound] = useState(0);
  const remove = useApiAction((path: string) => api(path, { method: "DELETE" }), {
    onSuccess: () => setRound(round + 1),
  });

  useEffect(() => {
    const gone = new AbortController();
    api<KeptSearches>("/search/saved", { signal: gone.signal }).then(
      setKept,
      () => gone.signal.aborted || setKept({ saved: [], recent: [] }),
    );
    return () => gone.abort();
  }, [online, round]);

  function entry(icon: ReactNode, parameters: string, name?: string): ReactNode {
    const state = readState(parameters);
    const scope = options.categories.filter((category) => state.in.includes(category.name)).map(({ label }) => label);
    const filters = countFilters(state);
    const notes = [
      name && name !== state.q.trim() && state.q,
      scope.join(", "),
      filters > 0 && t("filterCount", { count: filters }),
    ];
    return (
      <button
        type="button"
        onClick={() => onChoose(state)}
        className="flex h-8 min-w-0 flex-1 items-center gap-2 rounded-md px-2 text-left hover:bg-hover [&>svg]:text-muted"
      >
        {icon}
        <span className="truncate">{name ?? state.q}</span>{" "}
        <span className="min-w-0 flex-1 truncate text-xs text-muted">{notes.filter(Boolean).join(" · ")}</span>
      </button>
    );
  }

  if (!kept) return null;
  if (kept.saved.length + kept.recent.length === 0) {
    return <EmptyState icon={<Search />} title={t("start")} description={t("startHelp")} />;
  }
  return (
    <div className="min-h-0 flex-1 overflow-y-auto">
      <div className="max-w-3xl space-y-3 p-2 @3xl/center:px-4">
        {kept.saved.length > 0 && (
          <section aria-label={t("savedSearches")}>
            <h2 className="flex h-7 items-center px-2 text-xs font-medium text-muted">{t("savedSearches")}</h2>
            {kept.saved.map(({ id, name, parameters }) => (
              <div key={id} className="flex items-center">
                {entry(<Bookmark />, parameters, name)}
                <IconButton
                  size="sm"
                  label={t("deleteSaved", { name })}
                  onClick={() => remove.run(`/search/saved/${id}`)}
                >
                  <Trash2 />
                </IconButton>
              </div>
            ))}
          </section>
        )}
        {kept.recent.length > 0 && (
          <section aria-label={t("recentSearches")}>
            <div className="flex items-center justify-between pl-2">
              <h2 className="text-xs font-medium text-muted">{t("recentSearches")}</h2>
              <Button size="sm" variant="ghost" onClick={() => remove.run("/search/recent")}>
                {t("clearRecent")}
              </Button>
            </div>
            {kept.recent.map(({ parameters }) => (
              <div key={parameters} className="flex">
                {entry(<History />, parameters)}
              </div>
            ))}
          </section>
        )}
      </div>
    </div>
  );
}
