import type { Geometry } from "geojson";
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import { usePendingInput } from "@/components/ui/pending-input";
import { useUnsavedGuard } from "@/components/ui/use-unsaved-guard";
import { recordHref } from "@/lib/fields/addresses";
import type { LayerDescription } from "@/lib/geo/description";
import type { Properties } from "@/lib/geo/style";
import { kindOf, partsOf } from "@/lib/geometry/parts";
import { msg } from "@/lib/i18n/message";
import type { Hit, MapCanvas } from "./canvas/map-canvas";
import { Sketch, type Tool } from "./canvas/sketch";
import type { Outcome } from "./canvas/sketch-edits";

export interface SketchStart {
  layer: LayerDescription;
  /** The record's, if it has been saved. */
  id?: string;
  geometry: Geometry | null;
  properties?: Properties;
  tool?: Tool;
  /** Whether snapping starts switched on. */
  snap: boolean;
}

/** A sketch on the map for as long as the component is there. `start` is read once for each canvas. */
export function useSketch(canvas: MapCanvas | undefined, start: SketchStart): Sketch | undefined {
  const [sketch, setSketch] = useState<Sketch>();
  const open = useEffectEvent((on: MapCanvas): Sketch => {
    const { layer, id, geometry, properties, tool, snap } = start;
    const take = (hits: Hit[]): Promise<Outcome> => takeFrom(hits, layer);
    const opened = new Sketch(on, {
      rules: layer.rules,
      parts: partsOf(geometry),
      unsavedPaints: layer.unsavedStyle,
      properties,
      take,
    });
    const chosen = on.description.layers.filter((each) => each.snap || (each === layer && !layer.rules.kinds.point));
    opened.snapping.start(
      { on: snap, tolerance: on.description.snapTolerance, layers: chosen.map(({ name }) => name) },
      (other, otherId) => (other.table === layer.table && otherId === id) || on.isHidden(other.name, otherId),
    );
    opened.use(tool);
    return opened;
  });
  useEffect(() => {
    if (!canvas) return;
    const opened = open(canvas);
    setSketch(opened);
    return () => opened.dispose();
  }, [canvas]);
  // A line that is still being drawn is part of what the user sees, and so of what they save or give up.
  const drawing = useSyncExternalStore(sketch?.state.subscribe ?? neverChanges, () => sketch?.state.get().drawing);
  usePendingInput(drawing ?? false, () => void sketch?.finish());
  useUnsavedGuard(drawing ?? false);
  return sketch;
}

export function neverChanges(): () => void {
  return () => undefined;
}

/** The map draws a simplified shape, so the exact one comes from the record. */
async function takeFrom(hits: Hit[], { rules }: LayerDescription): Promise<Outcome> {
  const features = hits.filter(({ feature }) => feature.id !== undefined);
  const suits = ({ feature }: Hit): boolean => partsOf(feature.geometry).some((part) => rules.kinds[kindOf(part)]);
  const hit = features.find(suits) ?? features[0];
  if (!hit) return msg("geometry.nothingToTake");
  try {
    const { geometry } = await api<{ geometry: Geometry | null }>(recordHref(hit.layer.entity, hit.feature.id ?? ""));
    return partsOf(geometry);
  } catch (error) {
    return errorBodyOf(error).message;
  }
}
