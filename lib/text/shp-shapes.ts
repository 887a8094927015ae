import type { Geometry, Position } from "geojson";
import { byteCursor } from "./byte-cursor";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import type { InputFile } from "./table";

const FILE_CODE = 9994;
const FILE_HEADER_BYTES = 100;
/** Shape types 11 to 18 are these with heights, and 21 to 28 are these with measures, which are dropped. */
const SHAPE = { none: 0, point: 1, line: 3, polygon: 5, points: 8 };
const MULTIPATCH = 31;

/** The shapes of a .shp file in their own coordinates, heights included. */
export async function* readShapes(file: InputFile): AsyncGenerator<Geometry | null> {
  const cursor = byteCursor(file);
  try {
    const header = await cursor.take(FILE_HEADER_BYTES);
    if (header.readInt32BE(0) !== FILE_CODE) throw unreadable("damaged", { name: file.name });
    if (header.readInt32LE(32) === MULTIPATCH) throw unreadable("multipatch");
    for (let row = 1; !(await cursor.atEnd()); row++) {
      const length = (await cursor.take(8)).readInt32BE(4) * 2;
      if (length > READ_LIMITS.rowBytes) throw tooLarge("rowBytes", { row });
      yield toGeometry(await cursor.take(length));
    }
  } catch (error) {
    throw error instanceof RangeError ? unreadable("damaged", { name: file.name }) : error;
  } finally {
    await cursor.close();
  }
}

function toGeometry(record: Buffer): Geometry | null {
  const type = record.readInt32LE(0);
  const shape = type % 10;
  const hasHeight = type > 10 && type < 20;
  if (shape === SHAPE.none) return null;
  if (shape === SHAPE.point) {
    return { type: "Point", coordinates: (hasHeight ? [4, 12, 20] : [4, 12]).map((at) => record.readDoubleLE(at)) };
  }
  const partCount = shape === SHAPE.points ? 0 : record.readInt32LE(36);
  const count = record.readInt32LE(shape === SHAPE.points ? 36 : 40);
  const pointsAt = shape === SHAPE.points ? 40 : 44 + partCount * 4;
  if (partCount < 0 || count < 0 || pointsAt + count * 16 > record.length) throw new RangeError("Shape too short");
  if (count === 0) return null;
  const heightsAt = pointsAt + count * 16 + 16;
  const points = Array.from({ length: count }, (_, index) => [
    record.readDoubleLE(pointsAt + index * 16),
    record.readDoubleLE(pointsAt + index * 16 + 8),
    ...(hasHeight ? [record.readDoubleLE(heightsAt + index * 8)] : []),
  ]);
  if (shape === SHAPE.points) return { type: "MultiPoint", coordinates: points };

  const starts = Array.from({ length: partCount }, (_, index) => record.readInt32LE(44 + index * 4));
  const parts = starts.map((start, index) => points.slice(start, starts[index + 1]));
  if (shape === SHAPE.line) {
    return parts.length > 1
      ? { type: "MultiLineString", coordinates: parts }
      : { type: "LineString", coordinates: points };
  }
  const polygons = groupRings(parts);
  return polygons.length > 1
    ? { type: "MultiPolygon", coordinates: polygons }
    : { type: "Polygon", coordinates: polygons[0] ?? [] };
}

/** Outer rings run clockwise. Each other ring is a hole in the smallest outer ring around it, if there is one. */
function groupRings(rings: Position[][]): Position[][][] {
  const outers = rings
    .map((ring) => ({ ring, area: clockwiseArea(ring), holes: [] as Position[][] }))
    .filter(({ area }) => area > 0);
  const smallestFirst = outers.toSorted((a, b) => a.area - b.area);
  const strays: Position[][][] = [];
  for (const hole of rings.filter((ring) => clockwiseArea(ring) <= 0)) {
    const size = -clockwiseArea(hole);
    const outer = smallestFirst.find(({ ring, area }) => area > size && hole.some((point) => encloses(ring, point)));
    if (outer) outer.holes.push(hole);
    else strays.push([hole]);
  }
  return [...outers.map(({ ring, holes }) => [ring, ...holes]), ...strays];
}

function clockwiseArea(ring: Position[]): number {
  return ring.reduce((sum, [x = 0, y = 0], index) => {
    const [previousX = 0, previousY = 0] = ring.at(index - 1) ?? [];
    return sum + ((x - previousX) * (y + previousY)) / 2;
  }, 0);
}

function encloses(ring: Position[], [x = 0, y = 0]: Position): boolean {
  const crossings = ring.filter(([x1 = 0, y1 = 0], index) => {
    const [x0 = 0, y0 = 0] = ring.at(index - 1) ?? [];
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  });
  return crossings.length % 2 === 1;
}
