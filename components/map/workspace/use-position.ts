import { intersects } from "ol/extent";
import { useEffect, useEffectEvent, useRef } from "react";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { fetchExtent, startBox, unionOf } from "@/components/map/start-view";
import { useUrlState } from "@/components/ui/use-url-state";
import { writeList } from "@/lib/fields/grid-filter";
import { editorsOf, type FoundPart, layerNamed, readPosition, writePosition } from "./address";

const AROUND_A_FEATURE = 40;

/** Keeps the map's position in the address. An address without one places the map at what it names. */
export function usePosition(canvas: MapCanvas | undefined, shown: string[], found: FoundPart[]): void {
  const { params, setParams } = useUrlState();
  const at = params.get("at");
  // The address lags behind, so a position that comes back may be older than the one written last.
  const written = useRef(new Set<string>());

  const place = useEffectEvent(async (on: MapCanvas) => {
    const position = readPosition(at);
    if (position) return written.current.has(at ?? "") ? undefined : on.moveTo(position);
    const map = on.description;
    const [edited] = editorsOf(map, params.get("edit"));
    const [layer, id] = edited
      ? [edited.layer, params.get("id")]
      : [layerNamed(map, params.get("layer")), params.get("selected")];
    const wanted = layer && id ? [{ layer, query: { ids: writeList([id]) } }] : found;
    const extents = await Promise.all(wanted.map((part) => fetchExtent(part.layer.name, part.query)));
    const box = unionOf(extents.map((each) => each?.extent));
    if (box)
      return on.fit(box, { meters: edited?.scheme.zoomBuffer ?? AROUND_A_FEATURE, range: id ? layer : undefined });
    on.fit(await startBox(map, shown), { padding: 0 });
    await goToScheme(on, params.get("create") ?? params.get("edit") ?? params.get("scheme"), map.narrowed);
  });
  useEffect(() => void (canvas && place(canvas)), [canvas, at]);

  useEffect(() => {
    const forget = (): void => written.current.clear();
    addEventListener("popstate", forget);
    let last: unknown;
    const stop = canvas?.state.subscribe(() => {
      const { view } = canvas.state.get();
      if (!view || view === last || location.pathname !== "/map") return;
      last = view;
      const position = writePosition(view);
      written.current.add(position);
      if (new URLSearchParams(location.search).get("at") !== position)
        setParams({ at: position }, { replace: true, shallow: true });
    });
    return () => {
      removeEventListener("popstate", forget);
      stop?.();
    };
  }, [canvas, setParams]);
}

/** Moves the map only as far as is needed to see a scheme's features. */
export async function goToScheme(canvas: MapCanvas, name: string | null, narrowed: string[]): Promise<void> {
  const editors = editorsOf(canvas.description, name);
  const [first] = editors;
  if (!first) return;
  const extents = await Promise.all(editors.map(({ layer }) => fetchExtent(layer.name)));
  const box = unionOf(extents.map((each) => each?.extent)) ?? first.scheme.start;
  const view = canvas.state.get().view;
  // What a data filter leaves of a layer may lie at the view's very edge.
  const filtered = editors.some(({ layer }) => narrowed.includes(layer.name));
  const atSameScale = !filtered && view && box && intersects(box, view.bbox) && view.zoom > 6;
  if (box && !atSameScale) canvas.fit(box, { meters: AROUND_A_FEATURE });
  for (const { layer } of editors) canvas.zoomInto(layer);
}
