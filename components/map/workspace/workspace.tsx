"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { type CSSProperties, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useDataFilterChanges } from "@/components/filters/shared-state";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { MapView } from "@/components/map/map-view";
import { Notice } from "@/components/ui/notice";
import { useUrlState } from "@/components/ui/use-url-state";
import type { LayerDescription, MapDescription } from "@/lib/geo/description";
import { type Editor, editorsOf, layerNamed, readFound } from "./address";
import { BrowseToolbar } from "./browse-toolbar";
import { EditPanel } from "./edit-panel";
import { FeaturePanel } from "./feature-panel";
import { FoundBanner } from "./found-banner";
import { HomePanel } from "./home-panel";
import { LiveLayers } from "./live-layers";
import { SchemeTables } from "./scheme-tables";
import { SelectionPanel } from "./selection-panel";
import { useEditSession } from "./use-edit-session";
import { type PickingTool, usePicking } from "./use-picking";
import { usePosition } from "./use-position";
import { useSelection } from "./use-selection";
import { useVisibility } from "./use-visibility";

interface WorkspaceProps {
  map: MapDescription;
  /** The parameters that say what a search or a grid found. */
  foundKeys: string[];
}

/** The map page: the map, a panel beside it, and under it the table of the chosen scheme. */
export function Workspace({ map: described, foundKeys }: WorkspaceProps): ReactNode {
  const t = useTranslations("map");
  const { params } = useUrlState();
  // A change of configuration waits for the next visit, so that it cannot pull the map from under an edit.
  const [map] = useState(described);
  const [canvas, setCanvas] = useState<MapCanvas>();
  const [toolSlot, setToolSlot] = useState<HTMLElement | null>(null);
  const [tool, setTool] = useState<PickingTool>("click");
  const [revision, setRevision] = useState(0);
  const editing = useEditSession(map);
  const { session } = editing;
  const scheme = map.schemes.find(({ name }) => name === params.get("scheme"));
  const editors = editorsOf(map, scheme?.name);
  const visibility = useVisibility(map, scheme, session);
  const selection = useSelection(canvas, session && { table: session.layer.table, id: session.id });
  const found = readFound(params, foundKeys, map);
  const { base, shown, forced } = visibility;

  const show = useEffectEvent(() => canvas?.show(base, shown, forced));
  const showing = JSON.stringify([base, shown, forced]);
  useEffect(() => show(), [canvas, showing]);
  usePosition(canvas, shown, found);
  const dataFilters = useDataFilterChanges(() => {
    canvas?.refresh((_, table) => table !== undefined);
    selection.clear();
  });

  const isPickable = ({ name, selectable }: LayerDescription): boolean => selectable || forced.includes(name);
  usePicking(canvas, session ? undefined : tool, {
    accepts: ({ layer }) => isPickable(layer),
    preferred: forced,
    onHover: (hit) => selection.setHovered(hit?.feature.id ? { layer: hit.layer.name, id: hit.feature.id } : undefined),
    onClick: selection.pick,
    onShape(shape) {
      const statuses = canvas?.state.get().statuses ?? {};
      const drawn = map.layers.filter(
        (layer) => isPickable(layer) && ["shown", "grouped"].includes(statuses[layer.name] ?? ""),
      );
      void selection.enclose(shape, editors.length > 0 ? forced : drawn.toReversed().map(({ name }) => name));
      setTool("click");
    },
  });

  function afterChange({ scheme: { refreshLayers }, layer }: Editor): void {
    const others = [...refreshLayers, ...(scheme?.combine ? scheme.refreshLayers : [])];
    canvas?.refresh((name, table) => table === layer.table || others.includes(name));
    setRevision((earlier) => earlier + 1);
  }

  function panel(on: MapCanvas): ReactNode {
    if (session)
      return <EditPanel key={session.key} {...{ session, editing, toolSlot }} canvas={on} onChanged={afterChange} />;
    const { focus, listed } = selection;
    const layer = layerNamed(map, focus?.layer);
    if (focus && layer) {
      const common = { layer, selection, editors, id: focus.id, onEdit: editing.start, onChanged: afterChange };
      return <FeaturePanel key={`${layer.name} ${focus.id} ${revision}`} canvas={on} {...common} />;
    }
    if (listed) return <SelectionPanel map={map} listed={listed} selection={selection} />;
    return (
      <HomePanel
        canvas={on}
        scheme={scheme}
        visibility={visibility}
        narrowed={described.narrowed}
        onEdit={editing.start}
        onSwitch={selection.clear}
      />
    );
  }

  const width = `clamp(23rem, ${session?.scheme.popup.width ?? "0px"}, 50%)`;
  return (
    <div
      style={{ "--panel": width } as CSSProperties}
      className="grid min-h-full grid-cols-1 content-start @3xl:h-full @3xl:grid-cols-[minmax(0,1fr)_var(--panel)] @3xl:grid-rows-[minmax(0,1fr)_auto]"
    >
      <MapView
        map={map}
        label={t("title")}
        canvas={canvas}
        onCanvas={setCanvas}
        shown={[base, ...shown]}
        className="h-[58dvh] @3xl:h-auto"
      >
        <div ref={setToolSlot} className="contents" />
        {canvas && !session && <BrowseToolbar {...{ canvas, editors, tool }} onTool={setTool} onEdit={editing.start} />}
        {canvas && found.length > 0 && <FoundBanner {...{ canvas, found, foundKeys, dataFilters }} />}
        {editing.unknown && (
          <Notice tone="warning" className="pointer-events-auto">
            {t("unknownScheme", { name: editing.unknown })}
          </Notice>
        )}
      </MapView>
      {canvas && <LiveLayers canvas={canvas} />}
      <section
        aria-label={t("panel")}
        className={clsx(
          "relative flex min-h-0 min-w-0 flex-col border-t @3xl:row-span-2 @3xl:overflow-y-auto @3xl:border-t-0 @3xl:border-l",
          // On a narrow screen, the table goes between the scheme switcher and the layers.
          !session && !selection.focus && !selection.listed && "@max-3xl:contents",
        )}
      >
        {canvas && panel(canvas)}
      </section>
      {canvas && scheme && (
        <div className={clsx("min-w-0 border-t @max-3xl:-mt-px @max-3xl:border-b", session && "@max-3xl:hidden")}>
          <SchemeTables
            key={scheme.name}
            {...{ canvas, scheme, editors, selection }}
            revision={revision}
            edited={session}
            onEdit={editing.start}
            onChanged={afterChange}
          />
        </div>
      )}
    </div>
  );
}
