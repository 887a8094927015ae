import type { Geometry } from "geojson";
import { buffer, getCenter, intersects } from "ol/extent";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { extentOf } from "@/components/map/canvas/projection";
import type { LayerDescription } from "@/lib/geo/description";
import { boxOf } from "@/lib/geometry/box";

const USUAL_BUFFER_METERS = 40;
const EDGE_PIXELS = 16;
const TOOLS_PIXELS = 96;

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

/** Also pans a geometry out from under the drawing tools, and away from the edges. */
export function revealForEditing(canvas: MapCanvas, geometry: Geometry | null, layer: LayerDescription): void {
  reveal(canvas, geometry, layer);
  const [view, visible] = [canvas.map.getView(), canvas.visibleExtent];
  if (!geometry || !visible) return;
  const [shape, pixel] = [extentOf(boxOf(geometry)), view.getResolution() ?? 0];
  const clear = buffer(visible, -EDGE_PIXELS * pixel).with(3, (visible[3] ?? 0) - TOOLS_PIXELS * pixel);
  if (!intersects(shape, clear)) view.setCenter(getCenter(shape));
}
