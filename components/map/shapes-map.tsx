"use client";

import type { Geometry } from "geojson";
import { type ReactNode, useEffect, useState } from "react";
import { BACKDROP, type MapDescription } from "@/lib/geo/description";
import { boxOf } from "@/lib/geometry/box";
import type { MapCanvas } from "./canvas/map-canvas";
import { emphasis } from "./canvas/paints";
import { showShapes } from "./canvas/shape-layer";
import { ACCENT, DANGER } from "./canvas/theme";
import { PREVIEW_FRAME } from "./map-placeholder";
import { MapView } from "./map-view";
import { unionOf, usualLayers } from "./start-view";
import { WithMap } from "./with-map";

export interface ShapesMapProps {
  label: string;
  geometry: Geometry | null;
  /** What it was before, drawn dashed. */
  former?: Geometry | null;
}

/** Enough of the surroundings to recognise a place by. */
const SURROUNDING_METERS = 60;

/** A small map of one geometry on the site's base. */
export function ShapesMap(props: ShapesMapProps): ReactNode {
  return <WithMap className={PREVIEW_FRAME}>{(map) => <Shapes {...props} map={map} />}</WithMap>;
}

function Shapes({ map, label, geometry, former = null }: ShapesMapProps & { map: MapDescription }): ReactNode {
  const [canvas, setCanvas] = useState<MapCanvas>();
  // By content, so that a page which renders again does not move the map.
  const content = JSON.stringify([former, geometry]);
  useEffect(() => {
    if (!canvas) return;
    const [before = null, after = null] = JSON.parse(content) as (Geometry | null)[];
    const backdrop = map.layers.filter((layer) => layer.backdrop && layer.visible).map(({ name }) => name);
    canvas.show(map.base, map.base === BACKDROP && backdrop.length === 0 ? usualLayers(map) : backdrop);
    const box = unionOf([before, after].map((each) => each && boxOf(each)));
    if (box) canvas.fit(box, { meters: SURROUNDING_METERS, padding: 16 });
    return showShapes(canvas, [
      { geometry: before, paints: emphasis(DANGER, [6, 5]) },
      { geometry: after, paints: emphasis(ACCENT) },
    ]);
  }, [canvas, map, content]);
  return (
    <MapView
      map={map}
      label={label}
      embedded
      canvas={canvas}
      onCanvas={setCanvas}
      shown={[map.base]}
      className={PREVIEW_FRAME}
    />
  );
}
