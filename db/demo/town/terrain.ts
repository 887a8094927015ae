import type { LineString, Point, Polygon, Position } from "geojson";
import { nth } from "@/db/demo/random";

// The town is planned on a square grid in metres, with the river along y = 0. One smooth bend is then applied to
// everything, so streets curve with the river and the hill while parcels still meet their streets and each other.

export type PlanPoint = readonly [x: number, y: number];

export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

const CENTER = { longitude: -93.62, latitude: 42.35 };
const METRES_PER_DEGREE = 111_100;
const TILT = 0.13;
/** Straight edges of the plan get a vertex this often, so that they bend smoothly. */
const STEP_METRES = 25;

export function point(at: PlanPoint): Point {
  return { type: "Point", coordinates: toWgs84(at) };
}

export function line(points: PlanPoint[]): LineString {
  return { type: "LineString", coordinates: densify(points).map(toWgs84) };
}

export function polygon(corners: PlanPoint[]): Polygon {
  return { type: "Polygon", coordinates: [densify([...corners, nth(corners, 0)]).map(toWgs84)] };
}

export function rectangle({ west, south, east, north }: Box): Polygon {
  return polygon([
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ]);
}

export function inset({ west, south, east, north }: Box, metres: number): Box {
  return { west: west + metres, south: south + metres, east: east - metres, north: north - metres };
}

export function middle({ west, south, east, north }: Box): PlanPoint {
  return [(west + east) / 2, (south + north) / 2];
}

/** A rounded, uneven outline that stays inside the box. */
export function blob(box: Box, phase: number): PlanPoint[] {
  const [x, y] = middle(box);
  return Array.from({ length: 36 }, (_, step) => {
    const angle = (step / 36) * 2 * Math.PI;
    const reach = 0.84 + 0.1 * Math.sin(2 * angle + phase) + 0.06 * Math.sin(3 * angle + 2 * phase);
    return [x + (box.east - x) * reach * Math.cos(angle), y + (box.north - y) * reach * Math.sin(angle)];
  });
}

/** Evenly spaced values from `from` to `to`, both included, about `gap` apart. */
export function spaced(from: number, to: number, gap: number): number[] {
  const steps = Math.max(1, Math.round(Math.abs(to - from) / gap));
  return Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps);
}

function densify(points: PlanPoint[]): PlanPoint[] {
  return points.flatMap(([x, y], index) => {
    if (index === 0) return [[x, y] as const];
    const [fromX, fromY] = nth(points, index - 1);
    const shares = spaced(0, 1, STEP_METRES / Math.hypot(x - fromX, y - fromY)).slice(1);
    return shares.map((share) => [fromX + (x - fromX) * share, fromY + (y - fromY) * share] as const);
  });
}

function toWgs84([x, y]: PlanPoint): Position {
  const meander = (95 * Math.sin(x / 330 + 0.6) + 22 * Math.sin(x / 140)) * Math.exp(-((y / 430) ** 2));
  const hill = Math.exp(-(((x - 850) / 520) ** 2) - ((y - 700) / 420) ** 2);
  const meadow = Math.exp(-(((x + 850) / 480) ** 2) - ((y + 620) / 380) ** 2);
  const bentX = x + 70 * hill * Math.sin(y / 150) + 55 * meadow * Math.cos(y / 140) + (x * y) / 16_000;
  const bentY = y + meander + 55 * hill * Math.sin(x / 170) + 45 * meadow * Math.sin(x / 160);
  const east = bentX * Math.cos(TILT) - bentY * Math.sin(TILT);
  const north = bentX * Math.sin(TILT) + bentY * Math.cos(TILT);
  const longitude = CENTER.longitude + east / (METRES_PER_DEGREE * Math.cos((CENTER.latitude * Math.PI) / 180));
  return [longitude, CENTER.latitude + north / METRES_PER_DEGREE].map((degrees) => Number(degrees.toFixed(6)));
}
