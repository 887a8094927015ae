"use client";

import { Funnel, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useSyncExternalStore } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Button, IconButton } from "@/components/ui/button";
import { useApiAction } from "@/components/ui/use-action";
import type { ParameterValues } from "@/lib/filters/parameter-types";
import { filterPanel } from "./shared-state";
import { saveFilters } from "./save-filters";

const FilterDialog = onDemand(() => import("./filter-dialog").then((module) => module.FilterDialog));

interface FilterButtonProps {
  /** A phrase for each value in force. */
  inForce: string[];
  /** By filter, the values that take it off. */
  cleared: Record<string, ParameterValues>;
}

/** Opens the data filters. While any is on, it stands out and says which, on every page. */
export function FilterButton({ inForce, cleared }: FilterButtonProps): ReactNode {
  const t = useTranslations("filters");
  const open = useSyncExternalStore(filterPanel.subscribe, filterPanel.get, filterPanel.initial);
  const clear = useApiAction(saveFilters);
  const summary = inForce.join(" · ");
  return (
    <div className="flex min-w-0 items-center">
      <Button
        variant={summary ? "primary" : "ghost"}
        icon={<Funnel />}
        className="min-w-0 shrink! max-md:px-2"
        aria-label={summary ? `${t("title")}: ${summary}` : undefined}
        title={inForce.join("\n") || undefined}
        onClick={() => filterPanel.set(true)}
      >
        <span className="max-w-80 truncate max-md:sr-only">{summary || t("title")}</span>
      </Button>
      {summary && Object.keys(cleared).length > 0 && (
        <IconButton label={t("clearAll")} className="max-sm:hidden" onClick={() => void clear.run(cleared)}>
          <X />
        </IconButton>
      )}
      {open && <FilterDialog cleared={cleared} onClose={() => filterPanel.set(false)} />}
    </div>
  );
}
