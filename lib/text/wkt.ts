import type { Geometry } from "geojson";

type Coordinates = number[] | Coordinates[];

/** Well-known text with every digit of each coordinate. */
export function toWkt(geometry: Geometry): string {
  const type = geometry.type.toUpperCase();
  if (geometry.type === "GeometryCollection") return `${type} (${geometry.geometries.map(toWkt).join(", ")})`;
  const { coordinates } = geometry;
  const text = geometry.type === "Point" ? `(${written(coordinates)})` : written(coordinates);
  return `${type}${hasHeight(coordinates) ? " Z" : ""} ${text}`;
}

export function hasHeight(coordinates: Coordinates): boolean {
  const [first] = coordinates;
  return Array.isArray(first) ? hasHeight(first) : coordinates.length > 2;
}

function written(coordinates: Coordinates): string {
  if (typeof coordinates[0] === "number") return coordinates.join(" ");
  return `(${(coordinates as Coordinates[]).map(written).join(", ")})`;
}
