import type { Box } from "@/lib/model/geometry-column";

const TILE_PIXELS = 256;

/** The size of a pixel in web Mercator. The latitude is rounded, so that it stays the same while the user pans. */
export function degreesPerPixel(zoom: number, [, south, , north]: Box): { x: number; y: number } {
  const x = 360 / TILE_PIXELS / 2 ** zoom;
  const latitude = Math.min(Math.abs(Math.round((south + north) / 2)), 85);
  return { x, y: x * Math.cos((latitude * Math.PI) / 180) };
}
