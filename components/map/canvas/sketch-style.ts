import type { FeatureLike } from "ol/Feature";
import { LineString, MultiPoint, Polygon } from "ol/geom";
import { Circle, Fill, Stroke, Style } from "ol/style";
import type { Paint, Properties } from "@/lib/geo/style";
import type { Kind } from "@/lib/model/geometry-rules";
import type { Painter } from "./painter";
import { emphasis } from "./paints";
import { ACCENT, PAPER } from "./theme";

const USUAL = emphasis(ACCENT);

/** A shape that is being edited. With `handles`, its vertices show. */
export function sketchStyle(
  feature: FeatureLike,
  painter: Painter,
  { paints = USUAL, properties, handles }: { paints?: Paint[]; properties?: Properties; handles?: boolean },
): Style[] {
  const shape = feature.getGeometry();
  const kind: Kind = shape instanceof Polygon ? "polygon" : shape instanceof LineString ? "line" : "point";
  const styles = [...painter.styles(paints, kind, properties), ...painter.labels(paints, kind, properties)];
  if (!handles || !(shape instanceof Polygon || shape instanceof LineString)) return styles;
  const vertices = new MultiPoint(shape instanceof Polygon ? shape.getCoordinates().flat() : shape.getCoordinates());
  return [...styles, new Style({ geometry: vertices, image: handle(painter, 3.5) })];
}

/** What follows the pointer, and what a drawing looks like before it is finished. */
export function pointerStyle(feature: FeatureLike, painter: Painter): Style[] {
  if (feature.getGeometry()?.getType() !== "Point") return sketchStyle(feature, painter, {});
  return [new Style({ image: handle(painter, 5), zIndex: 1 })];
}

function handle(painter: Painter, radius: number): Circle {
  const stroke = new Stroke({ color: painter.color(ACCENT, 1), width: 2 });
  return new Circle({ radius, stroke, fill: new Fill({ color: painter.color(PAPER, 1) }) });
}
