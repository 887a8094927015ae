"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { emphasis } from "@/components/map/canvas/paints";
import { cssColor, FOUND } from "@/components/map/canvas/theme";
import { FLOATING } from "@/components/map/map-view";
import { fetchExtent } from "@/components/map/start-view";
import { IconButton } from "@/components/ui/button";
import { useUrlState } from "@/components/ui/use-url-state";
import type { FoundPart } from "./address";

interface FoundBannerProps {
  canvas: MapCanvas;
  found: FoundPart[];
  foundKeys: string[];
  dataFilters: number;
}

const EVERY_SCALE = { minZoom: undefined, maxZoom: undefined, minScale: undefined, maxScale: undefined };

/** Draws what a search or a grid found over everything else, and says how much that is. */
export function FoundBanner({ canvas, found, foundKeys, dataFilters }: FoundBannerProps): ReactNode {
  const t = useTranslations("map");
  const { setParams } = useUrlState();
  const [counted, setCounted] = useState<{ key: string; count: number }>();
  const key = JSON.stringify([dataFilters, found.map(({ layer, query }) => [layer.name, query])]);

  const draw = useEffectEvent(() => {
    void Promise.all(found.map(({ layer, query }) => fetchExtent(layer.name, query))).then((extents) => {
      if (extents.every(Boolean))
        setCounted({ key, count: extents.reduce((sum, each) => sum + (each?.count ?? 0), 0) });
    });
    const look = { ...EVERY_SCALE, color: FOUND, style: [{ paints: emphasis(FOUND) }], selectable: true };
    return found.map(({ layer, query }) => canvas.showPart({ ...layer, ...look }, query));
  });
  useEffect(() => {
    const removals = draw();
    return () => removals.forEach((remove) => remove());
  }, [canvas, key]);

  const clear = (): void =>
    setParams(Object.fromEntries(["entity", ...foundKeys].map((name) => [name, null])), { shallow: true });
  return (
    <div className={clsx(FLOATING, "flex items-center gap-2 py-0.5 pr-0.5 pl-2.5 text-xs")}>
      <span className="size-2.5 rounded-full" style={{ background: cssColor(FOUND) }} />
      <span role="status">{counted?.key === key ? t("found", { count: counted.count }) : t("results")}</span>
      <IconButton label={t("clearFound")} size="sm" onClick={clear}>
        <X />
      </IconButton>
    </div>
  );
}
