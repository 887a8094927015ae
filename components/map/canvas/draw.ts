import type { Coordinate } from "ol/coordinate";
import { Polygon } from "ol/geom";
import Draw, { createBox, type GeometryFunction, type Options } from "ol/interaction/Draw";
import type { DrawingTool } from "@/lib/geo/description";

const ROUND_CORNERS = 64;

const OPTIONS: Record<DrawingTool, Options> = {
  point: { type: "Point" },
  line: { type: "LineString" },
  polygon: { type: "Polygon" },
  donut: { type: "Polygon" },
  rectangle: { type: "Circle", geometryFunction: createBox() },
  circle: { type: "Circle", geometryFunction: rounded((dx, dy) => [Math.hypot(dx, dy), Math.hypot(dx, dy)]) },
  ellipse: { type: "Circle", geometryFunction: rounded((dx, dy) => [Math.abs(dx), Math.abs(dy)]) },
};

export function drawWith(tool: DrawingTool, more: Partial<Options>): Draw {
  return new Draw({ ...OPTIONS[tool], stopClick: true, wrapX: true, ...more });
}

/** From the middle outwards. `radii` turns the way to the pointer into half the width and half the height. */
function rounded(radii: (dx: number, dy: number) => [number, number]): GeometryFunction {
  return (coordinates, existing) => {
    const points = coordinates as Coordinate[];
    const [[x = 0, y = 0] = [], [toX = 0, toY = 0] = []] = [points[0], points.at(-1)];
    const [across, up] = radii(toX - x, toY - y);
    const ring = Array.from({ length: ROUND_CORNERS + 1 }, (_, step) => {
      const angle = ((step % ROUND_CORNERS) / ROUND_CORNERS) * 2 * Math.PI;
      return [x + across * Math.cos(angle), y + up * Math.sin(angle)];
    });
    const polygon = existing instanceof Polygon ? existing : new Polygon([]);
    polygon.setCoordinates([ring]);
    return polygon;
  };
}
