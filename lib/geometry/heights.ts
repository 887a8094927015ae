import type { Position } from "geojson";
import { mapPositions, type Part, positionsOf } from "./parts";

/** How far along the stored vertices the nearest one is looked for. It bounds the work on very long shapes. */
const SEARCH_WINDOW = 500;

export function hasHeights(parts: Part[]): boolean {
  return parts.some((part) => positionsOf(part).some((position) => position.length > 2));
}

export function withoutHeights(parts: Part[]): Part[] {
  return parts.map((part) => mapPositions(part, (position) => position.slice(0, 2)));
}

/**
 * Gives a height to every vertex that has none: that of the stored vertex at the same place, else of the same vertex
 * when the shape only moved, else of the nearest one, else 0.
 */
export function withHeights(parts: Part[], stored: Part[]): Part[] {
  const before = stored.flatMap(positionsOf);
  // A vertical drop has several heights at one place. They are handed out in order, and the last one stays.
  const byPlace = new Map<string, (number | undefined)[]>();
  for (const [x, y, z] of before.toReversed()) if (!byPlace.get(`${x} ${y}`)?.push(z)) byPlace.set(`${x} ${y}`, [z]);
  const heightAt = (x: number, y: number): number | undefined => {
    const heights = byPlace.get(`${x} ${y}`);
    return heights && heights.length > 1 ? heights.pop() : heights?.[0];
  };
  const moved = before.length === parts.flatMap(positionsOf).length;
  let at = -1;
  const lift = ([x = 0, y = 0, z]: Position): Position => {
    at += 1;
    return [x, y, z ?? heightAt(x, y) ?? (moved ? before[at] : nearest(before, at, x, y))?.[2] ?? 0];
  };
  return parts.map((part) => {
    const lifted = mapPositions(part, lift);
    if (lifted.type !== "Polygon") return lifted;
    return { ...lifted, coordinates: lifted.coordinates.map((ring) => [...ring.slice(0, -1), ...ring.slice(0, 1)]) };
  });
}

function nearest(positions: Position[], around: number, x: number, y: number): Position | undefined {
  const middle = Math.min(around, positions.length);
  const distance = ([px = 0, py = 0]: Position): number => (px - x) ** 2 + (py - y) ** 2;
  return positions
    .slice(Math.max(0, middle - SEARCH_WINDOW), middle + SEARCH_WINDOW)
    .reduce<Position | undefined>((best, each) => (best && distance(best) <= distance(each) ? best : each), undefined);
}
