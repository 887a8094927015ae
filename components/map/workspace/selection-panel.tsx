"use client";

import { SquareDashed } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ExportMenu } from "@/components/transfer/export-menu";
import { EmptyState } from "@/components/ui/empty-state";
import { writeList } from "@/lib/fields/grid-filter";
import type { MapDescription, SelectedInLayer } from "@/lib/geo/description";
import { layerNamed } from "./address";
import { PanelHeader } from "./panel-header";
import type { Selection } from "./use-selection";

interface SelectionPanelProps {
  map: MapDescription;
  listed: SelectedInLayer[];
  selection: Selection;
}

/** What was picked on the map, layer by layer. */
export function SelectionPanel({ map, listed, selection }: SelectionPanelProps): ReactNode {
  const t = useTranslations("map");
  const count = listed.reduce((sum, { total }) => sum + total, 0);
  return (
    <>
      <PanelHeader title={t("selected", { count })} onClose={selection.clear} />
      {count === 0 && <EmptyState icon={<SquareDashed />} title={t("nothingThere")} />}
      {listed.map(({ layer, total, records }) => {
        const { label, entity } = layerNamed(map, layer) ?? {};
        return (
          <div key={layer} className="px-2 pb-3">
            <div className="flex items-center gap-2 pl-2">
              <h3 className="min-w-0 flex-1 truncate text-xs font-medium text-muted">
                {t("layerCount", { layer: label ?? layer, count: total })}
              </h3>
              {total === records.length && (
                <ExportMenu
                  entity={entity}
                  query={{ ids: writeList(records.map(({ id }) => id)) }}
                  hasGeometry
                  iconOnly
                  variant="ghost"
                  size="sm"
                />
              )}
            </div>
            <ul onMouseLeave={() => selection.setHovered(undefined)}>
              {records.map(({ id, title }) => (
                <li key={id}>
                  <button
                    type="button"
                    className="w-full truncate rounded-md px-2 py-1 text-left hover:bg-hover"
                    onMouseEnter={() => selection.setHovered({ layer, id })}
                    onClick={() => selection.setFocus({ layer, id })}
                  >
                    {title}
                  </button>
                </li>
              ))}
            </ul>
            {total > records.length && (
              <p className="px-2 pt-1 text-xs text-muted">{t("onlyFirst", { count: records.length })}</p>
            )}
          </div>
        );
      })}
    </>
  );
}
