"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Grid, type GridHandle } from "@/components/grid/grid";
import type { RelatedGrid } from "@/lib/editors/workspace";
import { newRecordHref } from "@/lib/fields/addresses";
import type { GridRow } from "@/lib/fields/description";
import { inPhrase } from "@/lib/fields/wording";
import { NewButton } from "./new-button";

const RelatedDialog = onDemand(() => import("./related-dialog").then((module) => module.RelatedDialog));

const ROWS_A_PAGE = 10;

interface RelatedPanelProps {
  grid: RelatedGrid;
  parent: { entity: string; id: string };
  onChanged: () => void;
}

/** The records that refer to one. Its own children open in a dialog, and records that stand alone on their pages. */
export function RelatedPanel({
  grid: { entity, field, label, values, total },
  parent,
  onChanged,
}: RelatedPanelProps): ReactNode {
  const t = useTranslations("records");
  const locale = useLocale();
  const grid = useRef<GridHandle>(null);
  const [open, setOpen] = useState<GridRow | "new">();
  const isChild = entity.parent?.field === field;
  // So that no key is lost between asking for the dialog and typing in it.
  useEffect(() => void (isChild && RelatedDialog.preload()), [isChild]);
  return (
    <>
      <Grid
        ref={grid}
        compact
        {...{ entity, label, onChanged }}
        fixed={{ field, operator: "equal", values: [parent.id] }}
        source={{ query: entity.grid.paging ? { limit: Math.min(entity.grid.pageLength, ROWS_A_PAGE) } : {} }}
        initial={total.count === 0 ? { rows: [], labels: {}, next: null, previous: null, offset: 0, total } : undefined}
        exported={{}}
        onOpen={isChild ? setOpen : undefined}
        toolbar={
          entity.may.create && (
            <NewButton
              variant="secondary"
              label={t(isChild ? "add" : "new", { singular: inPhrase(entity.singular, locale) })}
              href={isChild ? undefined : newRecordHref(entity.name, values)}
              onClick={() => setOpen("new")}
            />
          )
        }
      />
      {open && (
        <RelatedDialog
          entity={entity}
          row={open === "new" ? undefined : open}
          through={{ ...parent, field }}
          initialValues={values}
          onClose={() => setOpen(undefined)}
          onChanged={(savedId) => {
            if (savedId) void grid.current?.showSaved([savedId]);
            grid.current?.reload();
            onChanged();
          }}
        />
      )}
    </>
  );
}
