import type { Geometry } from "geojson";
import type { Box } from "@/lib/model/geometry-column";
import { partsOf, positionsOf } from "./parts";

export function boxOf(geometry: Geometry): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x = 0, y = 0] of partsOf(geometry).flatMap(positionsOf)) {
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
  }
  return box;
}

/** The pieces of a box that lie within another, on the real world. A west greater than east crosses the date line. */
export function boxesWithin(box: Box, limit: Box): Box[] {
  return onRealWorld(box).flatMap((piece) =>
    onRealWorld(limit).flatMap((other): Box[] => {
      const [west, east] = [Math.max(piece[0], other[0]), Math.min(piece[2], other[2])];
      const [south, north] = [Math.max(piece[1], other[1]), Math.min(piece[3], other[3])];
      return west <= east && south <= north ? [[west, south, east, north]] : [];
    }),
  );
}

function onRealWorld([west, south, given, north]: Box): Box[] {
  const east = given < west ? given + 360 : given;
  if (east - west >= 360) return [[-180, south, 180, north]];
  const shift = Math.abs(west) <= 180 ? 0 : Math.floor((west + 180) / 360) * 360;
  const first: Box = [west - shift, south, Math.min(east - shift, 180), north];
  return east - shift > 180 ? [first, [-180, south, east - shift - 360, north]] : [first];
}
