"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useId } from "react";
import { refreshPage } from "@/components/ui/refresh";
import { Combobox } from "@/components/ui/combobox";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import { useUrlState } from "@/components/ui/use-url-state";
import { choiceSource } from "./choice-source";
import { Tree, type TreeProps } from "./tree";

/** The row lists that this tab has shown. Back and Forward bring the very same ones out of the router's cache. */
const shown = new WeakSet<object>();

/** A tree in its frame, under a box that finds any node by name. */
export function TreePanel({ children, ...tree }: TreeProps & { children?: ReactNode }): ReactNode {
  const t = useTranslations("catalogs");
  const { setParams } = useUrlState();
  const hintId = useId();
  const { kind, rows, onMove } = tree;

  useEffect(() => {
    // Rights may have changed since a page that the user returns to was read.
    if (shown.has(rows)) refreshPage();
    shown.add(rows);
  }, [rows]);

  return (
    <div className="flex min-w-0 flex-col rounded-lg border bg-surface @3xl:sticky @3xl:top-4">
      <div className="border-b p-2" hidden={rows.length === 0}>
        <Combobox
          aria-label={t(`find.${kind}`)}
          placeholder={t(`find.${kind}`)}
          options={choiceSource(kind === "group" ? "groups" : "categories")}
          value={null}
          onChange={(choice) =>
            choice && confirmLeave() && setParams({ [kind]: choice.value, open: null, page: null, q: null })
          }
        />
      </div>
      <Tree {...tree} describedBy={onMove && rows.length > 0 ? hintId : undefined} />
      {children}
      {onMove && rows.length > 0 && (
        <p id={hintId} className="hidden border-t px-3 py-2 text-xs text-muted @3xl:block">
          {t("moveHint")}
        </p>
      )}
    </div>
  );
}
