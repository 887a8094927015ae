import { api } from "@/components/ui/api";
import type { LayerExtent, MapDescription } from "@/lib/geo/description";
import type { Box } from "@/lib/model/geometry-column";
import { layerPath, type LayerQuery } from "./canvas/view-loader";

const WORLD: Box = [-150, -55, 150, 70];

/** Nothing when the server cannot be reached: the map then stays where it is. */
export function fetchExtent(layer: string, query: LayerQuery = {}): Promise<LayerExtent | undefined> {
  return api<LayerExtent>(layerPath(layer, "extent"), { query }).catch(() => undefined);
}

export function unionOf(boxes: (Box | null | undefined)[]): Box | undefined {
  const known = boxes.filter((box) => box != null);
  const side = (at: number): number => (at < 2 ? Math.min : Math.max)(...known.map((box) => box[at] ?? 0));
  return known.length > 0 ? [side(0), side(1), side(2), side(3)] : undefined;
}

/** Where a map opens when nothing says otherwise: as configured, else around these layers' features. */
export async function startBox(map: MapDescription, layers: readonly string[]): Promise<Box> {
  if (map.start) return map.start;
  const known = map.layers.filter(({ name }) => layers.includes(name));
  const extents = await Promise.all(known.map(({ name }) => fetchExtent(name)));
  return unionOf(extents.map((each) => each?.extent)) ?? map.schemes.find(({ start }) => start)?.start ?? WORLD;
}

/** The layers and overlays that are on from the start. */
export function usualLayers({ layers, overlays }: MapDescription): string[] {
  return [...layers, ...overlays].filter(({ visible }) => visible).map(({ name }) => name);
}
