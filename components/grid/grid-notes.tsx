"use client";

import { Funnel, SearchX } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { filterPanel } from "@/components/filters/shared-state";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import type { GridPage } from "@/lib/fields/description";

// What a grid says about the rows that it does not show.

interface NoRowsProps {
  page: GridPage;
  compact?: boolean;
  part?: { title: string; widen: ReactNode };
  /** Takes off the grid's own words and filters, if it has any. */
  clear: ReactNode;
  /** For a list that nothing narrows. */
  children: ReactNode;
}

export function NoRows({ page: { dataFiltered }, compact, part, clear, children }: NoRowsProps): ReactNode {
  const t = useTranslations("grid");
  if (!clear && !dataFiltered && !part) return children;
  return (
    <EmptyState
      icon={!compact && (clear ? <SearchX /> : <Funnel />)}
      className={compact ? "py-5!" : undefined}
      title={part?.title ?? t("noMatches")}
      description={dataFiltered && t("dataFiltered")}
      action={
        <>
          {part?.widen}
          {clear}
          {dataFiltered && <Button onClick={() => filterPanel.set(true)}>{t("changeDataFilters")}</Button>}
        </>
      }
    />
  );
}

export function FromIndexNote({ loading, onThorough }: { loading: boolean; onThorough: () => void }): ReactNode {
  const t = useTranslations("grid");
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-muted">
      {t("fromIndex")}
      <Button size="sm" pending={loading} onClick={onThorough}>
        {t("thorough")}
      </Button>
    </div>
  );
}
