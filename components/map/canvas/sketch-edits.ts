import type { Polygon as PolygonPart } from "geojson";
import type { Coordinate } from "ol/coordinate";
import { Polygon } from "ol/geom";
import { getArea, getLength } from "ol/sphere";
import { kindOf, type Part, positionsOf } from "@/lib/geometry/parts";
import { checkExcess } from "@/lib/geometry/rules";
import { type Message, msg } from "@/lib/i18n/message";
import type { GeometryRules } from "@/lib/model/geometry-rules";
import { type Shape, shapeOf } from "./projection";

/** The parts after an edit, or why it cannot be made. */
export type Outcome = Part[] | Message;

export interface Size {
  /** Of the lines, and around the polygons. In metres. */
  length: number;
  area: number;
}

/** Where a record has room for only one part of their kind, new parts replace it. */
export function withAdded(parts: Part[], added: Part[], rules: GeometryRules): Outcome {
  const kinds = added.map(kindOf);
  const isReplaced = (part: Part): boolean =>
    rules.maximum === 1 || (kinds.includes(kindOf(part)) && rules.kinds[kindOf(part)]?.maximum === 1);
  const next = [...parts.filter((part) => !isReplaced(part)), ...added];
  return checkExcess(rules, next.map(kindOf)) ?? next;
}

export function withHole(parts: Part[], hole: PolygonPart): Outcome {
  const corners = (shapeOf(hole) as Polygon).getCoordinates().flat();
  const host = parts.find((part) => {
    const shape = shapeOf(part);
    return shape instanceof Polygon && corners.every((corner) => shape.intersectsCoordinate(corner));
  });
  if (host?.type !== "Polygon") return msg("geometry.holeOutside");
  return parts.map((part) =>
    part === host ? { ...host, coordinates: [...host.coordinates, ...hole.coordinates] } : part,
  );
}

/** Without the part at a place, or when the place is in a polygon's hole, without that hole. */
export function withoutPartAt(parts: Part[], place: Coordinate, reach: number): Part[] | undefined {
  const [x = 0, y = 0] = place;
  const hit = parts.findLast((part) => {
    const shape = shapeOf(part);
    const [nearX = 0, nearY = 0] = shape.getClosestPoint(place);
    return shape instanceof Polygon ? shape.intersectsCoordinate(place) : Math.hypot(nearX - x, nearY - y) <= reach;
  });
  if (hit) return parts.filter((part) => part !== hit);
  const isAround = (ring: PolygonPart["coordinates"][number], at: number): boolean =>
    at > 0 && shapeOf({ type: "Polygon", coordinates: [ring] }).intersectsCoordinate(place);
  const host = parts.find((part) => part.type === "Polygon" && part.coordinates.some(isAround));
  if (host?.type !== "Polygon") return undefined;
  const filled = { ...host, coordinates: host.coordinates.filter((ring, at) => !isAround(ring, at)) };
  return parts.map((part) => (part === host ? filled : part));
}

/** Whether a drawing has too few different vertices, as after two clicks in one place. */
export function isCollapsed(part: Part): boolean {
  return new Set(positionsOf(part).map(String)).size < { Point: 1, LineString: 2, Polygon: 3 }[part.type];
}

export function sizeOf(shapes: Shape[]): Size {
  const sum = (measure: (shape: Shape) => number): number => shapes.reduce((total, shape) => total + measure(shape), 0);
  return { length: sum(getLength), area: sum(getArea) };
}
