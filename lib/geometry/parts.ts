import type { Geometry, LineString, Point, Polygon, Position } from "geojson";
import type { Kind } from "@/lib/model/geometry-rules";

/** One point, line or polygon of a geometry. */
export type Part = Point | LineString | Polygon;

const KIND_OF: Record<Part["type"], Kind> = { Point: "point", LineString: "line", Polygon: "polygon" };

export function kindOf(part: Part): Kind {
  return KIND_OF[part.type];
}

export function partsOf(geometry: Geometry | null | undefined): Part[] {
  if (!geometry) return [];
  switch (geometry.type) {
    case "GeometryCollection":
      return geometry.geometries.flatMap(partsOf);
    case "MultiPoint":
    case "MultiLineString":
    case "MultiPolygon": {
      const type = geometry.type.replace("Multi", "");
      return geometry.coordinates.map((coordinates) => ({ type, coordinates }) as Part);
    }
    default:
      return [geometry];
  }
}

/** The plainest geometry that holds the parts, or with `multi`, a multiple one even for a single part. */
export function joinParts(parts: Part[], multi = false): Geometry | null {
  const [first] = parts;
  if (!first) return null;
  if (parts.some((part) => part.type !== first.type)) return { type: "GeometryCollection", geometries: parts };
  if (parts.length === 1 && !multi) return first;
  return { type: `Multi${first.type}`, coordinates: parts.map((part) => part.coordinates) } as Geometry;
}

export function positionsOf(part: Part): Position[] {
  if (part.type === "Point") return [part.coordinates];
  return part.type === "LineString" ? part.coordinates : part.coordinates.flat();
}

export function mapPositions(part: Part, change: (position: Position) => Position): Part {
  if (part.type === "Point") return { type: "Point", coordinates: change(part.coordinates) };
  const changeAll = (positions: Position[]): Position[] => positions.map((position) => change(position));
  if (part.type === "LineString") return { type: "LineString", coordinates: changeAll(part.coordinates) };
  return { type: "Polygon", coordinates: part.coordinates.map(changeAll) };
}

/** A part that was drawn on a repeated copy of the world, moved to the real one. */
export function wrapPart(part: Part): Part {
  const longitudes = positionsOf(part).map(([x = 0]) => x);
  if (longitudes.every((x) => Math.abs(x) <= 180)) return part;
  const turns = Math.round(longitudes.reduce((sum, x) => sum + x, 0) / longitudes.length / 360);
  // The subtraction leaves noise in the last digits.
  return mapPositions(part, ([x = 0, ...rest]) => [Number((x - turns * 360).toFixed(11)), ...rest]);
}
