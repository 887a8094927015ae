import type { Position } from "geojson";
import type { Coordinate } from "ol/coordinate";
import type { Extent } from "ol/extent";
import { LineString, Point, Polygon } from "ol/geom";
import { fromLonLat, transform, transformExtent } from "ol/proj";
import { mapPositions, type Part, positionsOf, wrapPart } from "@/lib/geometry/parts";
import type { Box } from "@/lib/model/geometry-column";

export type Shape = Point | LineString | Polygon;

/** About a tenth of a millimetre. */
const NEW_VERTEX_DIGITS = 9;

export function shapeOf(part: Part): Shape {
  const projected = mapPositions(part, (position) => fromLonLat(position.slice(0, 2)));
  if (projected.type === "Point") return new Point(projected.coordinates);
  return projected.type === "LineString" ? new LineString(projected.coordinates) : new Polygon(projected.coordinates);
}

export function extentOf(box: Box): Extent {
  return transformExtent(box, "EPSG:4326", "EPSG:3857");
}

export function boxOfExtent(extent: Extent): Box {
  return transformExtent(extent, "EPSG:3857", "EPSG:4326").map((degrees) => Number(degrees.toFixed(7))) as Box;
}

/** Remembers where projected vertices came from, so that one that was not moved, or was snapped to, keeps every digit. */
export class VertexMemory {
  private readonly known = new Map<string, Position>();

  remember(parts: Part[]): void {
    for (const position of parts.flatMap(positionsOf)) {
      const flat = position.slice(0, 2);
      this.known.set(String(fromLonLat(flat)), flat);
    }
  }

  recall(coordinate: Coordinate): Position | undefined {
    return this.known.get(String(coordinate));
  }
}

/** A drawn shape in WGS 84, on the real world. */
export function partOf(shape: Shape, ...memories: VertexMemory[]): Part {
  const drawn = { type: shape.getType(), coordinates: shape.getCoordinates() } as Part;
  const position = (coordinate: Coordinate): Position =>
    memories.map((memory) => memory.recall(coordinate)).find(Boolean) ??
    transform(coordinate, "EPSG:3857", "EPSG:4326").map((degrees) => Number(degrees.toFixed(NEW_VERTEX_DIGITS)));
  return wrapPart(mapPositions(drawn, position));
}
