import type { Position } from "geojson";
import { type Message, msg } from "@/lib/i18n/message";
import { type Part, positionsOf, wrapPart } from "./parts";

export const MOST_VERTICES = 500_000;
const DEEPEST_COLLECTION = 4;
/** Beyond ten copies of the world, a number is far more likely a projected coordinate than a longitude. */
const FARTHEST_LONGITUDE = 3780;

export type ReadGeometry = { parts: Part[]; type: string; problem?: undefined } | { problem: Message };

class Refusal extends Error {
  constructor(readonly problem: Message) {
    super("unreadable geometry");
  }
}

/** Checks GeoJSON from outside and splits it into parts on the real world. An empty geometry has none. */
export function readGeoJson(input: unknown): ReadGeometry {
  const geometry = isObject(input) && input.type === "Feature" ? input.geometry : input;
  if (geometry === null) return { parts: [], type: "" };
  try {
    const parts = readParts(geometry, 0).map(wrapPart);
    const positions = parts.flatMap(positionsOf);
    if (positions.length > MOST_VERTICES) refuse("tooManyVertices", { limit: MOST_VERTICES });
    if (positions.some(([x = 0]) => Math.abs(x) > 180)) refuse("crossesDateLine");
    return { parts, type: (geometry as { type: string }).type };
  } catch (error) {
    if (error instanceof Refusal) return { problem: error.problem };
    throw error;
  }
}

const READERS: Record<string, (coordinates: unknown) => Part> = {
  Point: (coordinates) => ({ type: "Point", coordinates: readPosition(coordinates) }),
  LineString: (coordinates) => ({ type: "LineString", coordinates: readLine(coordinates) }),
  Polygon: (coordinates) => ({ type: "Polygon", coordinates: list(coordinates).map(readRing) }),
};

function readParts(geometry: unknown, depth: number): Part[] {
  if (!isObject(geometry) || typeof geometry.type !== "string" || depth > DEEPEST_COLLECTION) refuse("notGeoJson");
  if (geometry.crs && !/\b(4326|CRS84)\b/.test(JSON.stringify(geometry.crs))) refuse("notWgs84");
  if (geometry.type === "GeometryCollection") {
    return list(geometry.geometries).flatMap((member) => readParts(member, depth + 1));
  }
  const single = geometry.type.replace(/^Multi/, "");
  const read = Object.hasOwn(READERS, single) ? READERS[single] : undefined;
  if (!read) refuse("notGeoJson");
  const members = single === geometry.type ? [geometry.coordinates] : list(geometry.coordinates);
  return members.filter((member) => list(member).length > 0).map(read);
}

function readPosition(input: unknown): Position {
  const numbers = list(input).slice(0, 3);
  if (numbers.length < 2 || !numbers.every(Number.isFinite)) refuse("badPosition");
  const [x = 0, y = 0] = numbers as Position;
  if (Math.abs(y) > 90 || Math.abs(x) > FARTHEST_LONGITUDE) refuse("outOfRange", { x: String(x), y: String(y) });
  return numbers as Position;
}

function readLine(input: unknown): Position[] {
  const positions = list(input).map(readPosition);
  if (positions.length < 2) refuse("shortLine");
  return positions;
}

function readRing(input: unknown): Position[] {
  const positions = list(input).map(readPosition);
  const [first, last] = [positions[0], positions.at(-1)];
  if (first?.[0] !== last?.[0] || first?.[1] !== last?.[1]) refuse("openRing");
  if (positions.length < 4) refuse("shortRing");
  return positions;
}

function list(input: unknown): unknown[] {
  return Array.isArray(input) ? input : refuse("badPosition");
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function refuse(key: string, values?: Record<string, string | number>): never {
  throw new Refusal(msg(`geometry.${key}`, values));
}
