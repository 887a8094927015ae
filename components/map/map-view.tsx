"use client";

import clsx from "clsx";
import { House, Minus, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Spinner } from "@/components/ui/spinner";
import type { MapDescription } from "@/lib/geo/description";
import { MapCanvas } from "./canvas/map-canvas";
import { cssColor } from "./canvas/theme";
import { startBox } from "./start-view";
import { useSizes } from "./use-sizes";
import { useStore } from "./use-store";

/** The look of whatever floats over a map. */
export const FLOATING = "pointer-events-auto rounded-lg border bg-raised shadow-sm";

const LONGEST_SCALE_BAR = 90;

interface MapViewProps {
  /** Read once: give the view a new `key` for another. */
  map: MapDescription;
  label: string;
  embedded?: boolean;
  canvas: MapCanvas | undefined;
  onCanvas: (canvas: MapCanvas | undefined) => void;
  /** The names of the base and overlays that show, for their attribution. */
  shown: readonly string[];
  className?: string;
  /** Floats over the top of the map. */
  children?: ReactNode;
}

/** The map itself, with its zoom buttons, scale and attribution. */
export function MapView({
  map,
  label,
  embedded = false,
  canvas,
  onCanvas,
  shown,
  className,
  children,
}: MapViewProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const open = useEffectEvent((target: HTMLElement) => new MapCanvas(target, map, embedded));
  const report = useEffectEvent(onCanvas);
  useEffect(() => {
    const opened = element.current ? open(element.current) : undefined;
    report(opened);
    return () => {
      report(undefined);
      opened?.dispose();
    };
  }, []);

  return (
    <div
      data-map
      className={clsx("relative isolate overflow-hidden", className)}
      style={{ background: cssColor(map.background) }}
    >
      <div
        ref={element}
        role="application"
        aria-label={label}
        tabIndex={0}
        onPointerDown={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
        className="absolute inset-0 -outline-offset-2 select-none"
      />
      <div className="pointer-events-none absolute inset-x-2 top-2 flex flex-col items-start gap-1.5">{children}</div>
      {canvas && <Controls {...{ canvas, shown, embedded }} />}
    </div>
  );
}

function Controls({
  canvas,
  shown,
  embedded,
}: Pick<MapViewProps, "shown" | "embedded"> & { canvas: MapCanvas }): ReactNode {
  const [t, ui] = [useTranslations("map"), useTranslations("ui")];
  const { view, failures, busy } = useStore(canvas.state);
  const { bases, overlays } = canvas.description;
  const credited = [...bases, ...overlays].filter(({ name, attribution }) => attribution && shown.includes(name));
  return (
    <div aria-busy={busy} className="pointer-events-none absolute inset-x-2 bottom-2 flex items-end gap-2">
      <div className="flex min-w-0 flex-1 flex-col items-start gap-1.5">
        {failures.length > 0 && (
          <div role="alert" className={clsx(FLOATING, "flex items-center gap-2 py-1 pr-1 pl-2.5 text-xs")}>
            {t("notLoaded", { layers: [...new Set(failures)].join(", ") })}
            <Button size="sm" onClick={() => canvas.refresh()}>
              {ui("retry")}
            </Button>
          </div>
        )}
        <div className="flex flex-wrap items-end gap-x-2 gap-y-1 text-xs">
          {view && <ScaleBar metersPerPixel={view.metersPerPixel} />}
          {credited.map(({ name, attribution, attributionUrl }) => (
            <span key={name} className="pointer-events-auto rounded-sm bg-surface px-1 text-muted">
              {attributionUrl ? (
                <a href={attributionUrl} target="_blank" rel="noreferrer" className="underline">
                  {attribution}
                </a>
              ) : (
                attribution
              )}
            </span>
          ))}
          <span className={clsx("text-muted transition-opacity", busy ? "delay-500" : "opacity-0")}>
            {busy && <Spinner />}
          </span>
        </div>
      </div>
      <div className={clsx(FLOATING, "flex flex-col p-0.5")}>
        {!embedded && (
          <IconButton
            label={t("toStart")}
            size="sm"
            onClick={() => void startBox(canvas.description, shown).then((box) => canvas.fit(box, { padding: 0 }))}
          >
            <House />
          </IconButton>
        )}
        <IconButton label={t("zoomIn")} size="sm" onClick={() => canvas.zoomBy(1)}>
          <Plus />
        </IconButton>
        <IconButton label={t("zoomOut")} size="sm" onClick={() => canvas.zoomBy(-1)}>
          <Minus />
        </IconButton>
      </div>
    </div>
  );
}

function ScaleBar({ metersPerPixel }: { metersPerPixel: number }): ReactNode {
  const sizes = useSizes();
  const longest = LONGEST_SCALE_BAR * metersPerPixel;
  const power = 10 ** Math.floor(Math.log10(longest));
  const meters = ([5, 2].find((step) => step * power <= longest) ?? 1) * power;
  return (
    <span
      style={{ width: meters / metersPerPixel }}
      className="border-x border-b border-muted bg-surface px-1 whitespace-nowrap text-muted"
    >
      {sizes.length(meters)}
    </span>
  );
}
