"use client";

import { ChevronRight, Funnel, ScanSearch } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { filterPanel } from "@/components/filters/shared-state";
import type { LayerStatus } from "@/components/map/canvas/feature-layer";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { fetchExtent } from "@/components/map/start-view";
import { useStore } from "@/components/map/use-store";
import { ExportMenu } from "@/components/transfer/export-menu";
import { IconButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { toast } from "@/components/ui/toast";
import { BACKDROP, type LayerDescription } from "@/lib/geo/description";
import { Legend, Swatch } from "./legend";
import type { Visibility } from "./use-visibility";

interface LayerListProps {
  canvas: MapCanvas;
  visibility: Visibility;
  narrowed: string[];
}

/** Every layer with its legend, the topmost first, and the choice of base. */
export function LayerList({ canvas, visibility, narrowed }: LayerListProps): ReactNode {
  const t = useTranslations("map");
  const { statuses } = useStore(canvas.state);
  const { layers, overlays, bases } = canvas.description;
  const { base, shown, forced, setShown, setBase } = visibility;
  const listed = layers
    .filter(({ name, listed: always }) => always || forced.includes(name) || shown.includes(name))
    .toReversed();
  const backdrop = listed.filter((layer) => layer.backdrop);
  const choices = [{ name: BACKDROP, label: t(backdrop.length > 0 ? "ownBase" : "noBase") }, ...bases];
  const row = (layer: LayerDescription): ReactNode => (
    <LayerRow key={layer.name} {...{ canvas, visibility, narrowed, layer }} status={statuses[layer.name] ?? "off"} />
  );
  return (
    <div className="flex flex-col gap-3 p-4 @max-3xl:order-last">
      <h2 className="font-medium">{t("layers")}</h2>
      <ul className="flex flex-col gap-1.5">
        {listed.filter((layer) => !layer.backdrop).map(row)}
        {overlays.toReversed().map(({ name, label }) => (
          <li key={name}>
            <Checkbox
              label={label}
              checked={shown.includes(name)}
              onChange={({ target }) => setShown(name, target.checked)}
            />
          </li>
        ))}
      </ul>
      {bases.length + backdrop.length === 0 && <p className="text-xs text-muted">{t("noBackground")}</p>}
      {bases.length > 0 && (
        <Field label={t("base")}>
          <Select
            value={base}
            options={choices.map(({ name, label }) => ({ value: name, label }))}
            onChange={({ target }) => setBase(target.value)}
          />
        </Field>
      )}
      {backdrop.length > 0 && base === BACKDROP && (
        <details className="group/base border-t pt-3">
          <summary className="flex min-h-6 items-center gap-1.5 font-medium">
            <ChevronRight className="text-muted group-open/base:rotate-90" />
            {t("baseLayers")}
          </summary>
          <ul className="flex flex-col gap-1.5 pt-2">{backdrop.map(row)}</ul>
        </details>
      )}
    </div>
  );
}

function LayerRow({
  canvas,
  visibility,
  narrowed,
  layer,
  status,
}: LayerListProps & { layer: LayerDescription; status: LayerStatus }): ReactNode {
  const t = useTranslations("map");
  const { name, label, style } = layer;
  const forced = visibility.forced.includes(name);
  const on = forced || visibility.shown.includes(name);
  const classified = style.some((rule) => rule.label);

  async function zoom(): Promise<void> {
    const { extent } = (await fetchExtent(name)) ?? {};
    if (extent) canvas.fit(extent, { meters: 40, range: layer });
    else if (extent === null) toast(t("emptyLayer", { layer: label }));
  }

  return (
    <li className="group/layer">
      <div className="flex items-center gap-1.5">
        <Checkbox
          label={label}
          checked={on}
          disabled={forced}
          className="min-w-0"
          onChange={({ target }) => visibility.setShown(name, target.checked)}
        />
        {on && !classified && <Swatch layer={layer} paints={style.at(-1)?.paints ?? []} />}
        <span className="flex-1 text-right text-xs whitespace-nowrap text-muted">
          {status !== "off" && status !== "shown" && t(`status.${status}`)}
        </span>
        {narrowed.includes(name) && (
          <IconButton
            label={t("narrowedLayer", { layer: label })}
            size="sm"
            className="-my-1 -mr-1.5"
            onClick={() => filterPanel.set(true)}
          >
            <Funnel className="text-accent-ink" />
          </IconButton>
        )}
        {on && (
          <ExportMenu
            iconOnly
            hasGeometry
            variant="ghost"
            size="sm"
            className="-my-1 -mr-1.5"
            label={t("exportLayer", { layer: label })}
            entity={layer.entity}
            query={{ layer: name }}
          />
        )}
        <IconButton
          label={t("zoomToLayer", { layer: label })}
          size="sm"
          className="-my-1 -mr-1.5"
          onClick={() => void zoom()}
        >
          <ScanSearch />
        </IconButton>
      </div>
      {on && classified && status !== "outOfRange" && <Legend layer={layer} />}
    </li>
  );
}
