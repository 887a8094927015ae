import type { Geometry } from "geojson";
import VectorLayer from "ol/layer/Vector";
import VectorSource from "ol/source/Vector";
import type { Paint } from "@/lib/geo/style";
import { asDrawn, drawnParts } from "./drawn";
import type { MapCanvas } from "./map-canvas";

export interface PaintedShape {
  geometry: Geometry | null;
  paints: Paint[];
}

/** Draws geometries that the page already has, over every layer. Gives the way to remove them. */
export function showShapes(canvas: MapCanvas, shapes: PaintedShape[]): () => void {
  const features = shapes.flatMap(({ geometry, paints }) => drawnParts(geometry, paints));
  const layer = new VectorLayer({
    source: new VectorSource({ features }),
    style: (feature) => {
      const { owner, kind } = asDrawn<Paint[]>(feature);
      return canvas.painter.styles(owner, kind);
    },
  });
  return canvas.addOnTop(layer);
}
