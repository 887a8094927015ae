import { asArray } from "ol/color";
import type { FeatureLike } from "ol/Feature";
import { getCenter } from "ol/extent";
import { Point, Polygon } from "ol/geom";
import ImageState from "ol/ImageState";
import { Circle, Fill, Icon, RegularShape, Stroke, Style, Text } from "ol/style";
import type ImageStyle from "ol/style/Image";
import {
  type Amount,
  type Color,
  columnsIn,
  fillIn,
  inRange,
  type LabelPaint,
  type MarkPaint,
  type Paint,
  type Properties,
  type StrokePaint,
  type ViewScale,
} from "@/lib/geo/style";
import type { Kind } from "@/lib/model/geometry-rules";
import { INK, inTheme, PAPER, type Theme } from "./theme";

export interface Viewing extends ViewScale {
  theme: Theme;
  metersPerPixel: number;
}

export const FONT = '"Inter Variable", system-ui, sans-serif';

/** `reach` and `inner` are shares of the radius. */
const MARK_SHAPES = {
  square: { points: 4, angle: Math.PI / 4, reach: 1.3 },
  diamond: { points: 4, angle: 0, reach: 1.15 },
  triangle: { points: 3, angle: 0, reach: 1.2 },
  star: { points: 5, angle: 0, reach: 1.2, inner: 0.5 },
  cross: { points: 4, angle: 0, reach: 1.2, inner: 0.25 },
  x: { points: 4, angle: Math.PI / 4, reach: 1.2, inner: 0.25 },
};

/** Turns paints into OpenLayers styles, for one theme and scale. Features that look alike share them. */
export class Painter {
  private readonly cache = new WeakMap<Paint, { columns: string[]; styles: Map<string, Style[]> }>();

  constructor(
    readonly viewing: Viewing,
    /** Stands in for a colour that is missing or cannot be read. */
    private readonly usual: Color,
  ) {}

  styles(paints: Paint[], kind: Kind, properties: Properties = {}): Style[] {
    return paints.flatMap((paint) => ((paint.kind ?? kind) === kind ? this.shared(paint, properties) : []));
  }

  labels(paints: Paint[], kind: Kind, properties: Properties = {}): Style[] {
    return paints.flatMap((paint) => ((paint.kind ?? kind) === kind ? this.label(paint.label, kind, properties) : []));
  }

  color(color: Color | undefined, opacity: Amount | undefined, properties: Properties = {}): number[] {
    const { theme } = this.viewing;
    const text = fillIn(inTheme(color ?? this.usual, theme), properties);
    const [red = 0, green = 0, blue = 0, alpha = 1] = readColor(text) ?? readColor(inTheme(this.usual, theme)) ?? [];
    return [red, green, blue, alpha * (amountOf(opacity, properties) ?? 1)];
  }

  private shared(paint: Paint, properties: Properties): Style[] {
    const entry = this.cache.get(paint) ?? { columns: columnsIn({ ...paint, label: undefined }), styles: new Map() };
    this.cache.set(paint, entry);
    const key = entry.columns.map((name) => properties[name]).join("\0");
    const styles: Style[] = entry.styles.get(key) ?? this.build(paint, properties);
    entry.styles.set(key, styles);
    // The plain mark stands in for a picture until that has loaded, and for good when it cannot.
    const pictured = paint.mark?.image && styles[1]?.getImage()?.getImageState() === ImageState.LOADED;
    return pictured ? styles.slice(1) : styles;
  }

  private build({ stroke, fill, mark }: Paint, properties: Properties): Style[] {
    const filling = fill && new Fill({ color: this.color(fill.color, fill.opacity, properties) });
    const line = stroke && this.stroke(stroke, properties);
    if (mark) {
      const images = [this.mark(mark, filling, line, properties), pictureOf(mark, properties) ?? []].flat();
      for (const image of images) image.setOpacity(amountOf(mark.opacity, properties) ?? 1);
      return images.map((image) => new Style({ image, geometry: anchorOf }));
    }
    const width = line?.getWidth() ?? 0;
    if (!stroke?.casing) return filling || line ? [new Style({ fill: filling, stroke: line })] : [];
    const casing = new Stroke({ color: this.color(stroke.casing, 1, properties), width: width + 2, lineCap: "butt" });
    // Every casing lies under every line, and wide lines over narrow ones, so that roads join cleanly.
    return [new Style({ stroke: casing }), new Style({ fill: filling, stroke: line, zIndex: 1 + Math.round(width) })];
  }

  private stroke({ color, width, meters, opacity, dash }: StrokePaint, properties: Properties): Stroke | undefined {
    const pixels = this.size(amountOf(width, properties) ?? 1, meters);
    const line = { color: this.color(color, opacity, properties), width: pixels };
    return pixels > 0 ? new Stroke({ ...line, lineDash: dash, lineCap: dash ? "butt" : "round" }) : undefined;
  }

  private mark(
    mark: MarkPaint,
    fill: Fill | undefined,
    stroke: Stroke | undefined,
    properties: Properties,
  ): ImageStyle {
    const radius = this.size(amountOf(mark.radius, properties) ?? 5, mark.meters);
    const common = { fill, stroke, rotation: radiansOf(mark, properties) };
    if (!mark.type || mark.type === "circle") return new Circle({ ...common, radius });
    const { reach, inner, ...shape } = { inner: undefined, ...MARK_SHAPES[mark.type] };
    return new RegularShape({ ...common, ...shape, radius: radius * reach, radius2: inner && radius * inner });
  }

  private label(label: LabelPaint | undefined, kind: Kind, properties: Properties): Style[] {
    const words = label?.text && inRange(label, this.viewing) ? fillIn(label.text, properties).trim() : "";
    if (!label || !words) return [];
    const { italic, weight = "500", size, font = FONT, offset = kind === "point" ? [0, 16] : [] } = label;
    const halo = { color: this.color(label.halo ?? PAPER, label.halo ? 1 : 0.8, properties) };
    const text = new Text({
      text: words,
      font: `${italic ? "italic " : ""}${weight} ${amountOf(size, properties) ?? 12}px ${font}`,
      fill: new Fill({ color: this.color(label.color ?? INK, 1, properties) }),
      stroke: new Stroke({ ...halo, width: amountOf(label.haloWidth, properties) ?? 3 }),
      placement: kind === "line" ? "line" : "point",
      repeat: kind === "line" ? 600 : undefined,
      overflow: kind === "polygon",
      offsetX: offset[0],
      offsetY: offset[1],
      padding: [2, 2, 2, 2],
    });
    return [new Style({ text })];
  }

  private size(pixels: number, meters = 0): number {
    return Math.min(Math.max(pixels, meters / this.viewing.metersPerPixel), 200);
  }
}

function pictureOf(mark: MarkPaint, properties: Properties): Icon | undefined {
  if (!mark.image || columnsIn(mark.image).some((name) => !properties[name])) return undefined;
  const src = fillIn(mark.image, properties, encodeURIComponent);
  const width = amountOf(mark.imageWidth, properties);
  return new Icon({ src, width, rotation: radiansOf(mark, properties) });
}

function radiansOf({ rotation }: MarkPaint, properties: Properties): number {
  return ((amountOf(rotation, properties) ?? 0) * Math.PI) / 180;
}

function amountOf(amount: Amount | undefined, properties: Properties): number | undefined {
  const number = typeof amount === "string" ? Number.parseFloat(fillIn(amount, properties)) : amount;
  return Number.isFinite(number) ? number : undefined;
}

function readColor(text: string): number[] | undefined {
  if (text === "transparent" || text === "none") return [0, 0, 0, 0];
  try {
    return text ? asArray(text) : undefined;
  } catch {
    return undefined;
  }
}

/** Where a mark goes. An SLD may put one on a line or a polygon. */
function anchorOf(feature: FeatureLike): Point | undefined {
  const shape = feature.getGeometry();
  if (!shape || shape instanceof Point) return shape;
  return shape instanceof Polygon ? shape.getInteriorPoint() : new Point(getCenter(shape.getExtent()));
}
