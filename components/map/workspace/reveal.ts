import type { Geometry } from "geojson";
import { intersects } from "ol/extent";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import type { LayerDescription } from "@/lib/geo/description";
import { boxOf } from "@/lib/geometry/box";

const USUAL_BUFFER_METERS = 40;

export function zoomTo(
  canvas: MapCanvas,
  geometry: Geometry,
  layer: LayerDescription,
  meters = USUAL_BUFFER_METERS,
): void {
  canvas.fit(boxOf(geometry), { meters, range: layer });
}

/** Moves the map only when the geometry lies outside the view. */
export function reveal(canvas: MapCanvas, geometry: Geometry | null | undefined, layer: LayerDescription): void {
  const { view } = canvas.state.get();
  if (geometry && view && !intersects(boxOf(geometry), view.bbox)) zoomTo(canvas, geometry, layer);
}
