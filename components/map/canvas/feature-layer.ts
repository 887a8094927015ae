import type { Extent } from "ol/extent";
import VectorLayer from "ol/layer/Vector";
import VectorSource from "ol/source/Vector";
import { Circle, Fill, Stroke, Style, Text } from "ol/style";
import type { LayerDescription, LayerView, MapFeature } from "@/lib/geo/description";
import { inRange, rulesFor } from "@/lib/geo/style";
import { asDrawn, type Drawn, drawnParts } from "./drawn";
import { FONT, Painter, type Viewing } from "./painter";
import { halo } from "./paints";
import { INK, PAPER } from "./theme";
import { type LayerQuery, ViewLoader } from "./view-loader";

export type LayerStatus = "off" | "outOfRange" | "shown" | "grouped" | "failed";

const [SELECTED, HOVERED] = [halo(1), halo(0.55)];

/** One of the site's layers: its features in the present view, and the marks on those that are selected or hovered. */
export class FeatureLayer {
  readonly layer: VectorLayer;
  readonly marks: VectorLayer;
  readonly loader: ViewLoader;
  private readonly source = new VectorSource<Drawn<MapFeature>>();
  private painter: Painter | undefined;
  private detail: LayerView["detail"] = "simplified";
  private on = false;
  private hidden: ReadonlySet<string> = new Set();
  private selected: ReadonlySet<string> = new Set();
  private hovered: string | undefined;

  constructor(
    readonly description: LayerDescription,
    onChange: () => void,
    query: LayerQuery = {},
  ) {
    this.layer = new VectorLayer({
      source: this.source,
      visible: false,
      declutter: JSON.stringify(description.style).includes('"text"'),
      style: (feature) => this.styleOf(asDrawn(feature)),
    });
    this.marks = new VectorLayer({ source: new VectorSource(), style: (feature) => this.markOf(asDrawn(feature)) });
    this.loader = new ViewLoader(description.name, query, (view) => {
      if (view) this.replace(view);
      onChange();
    });
  }

  get status(): LayerStatus {
    if (!this.on) return "off";
    if (!this.layer.getVisible()) return "outOfRange";
    return this.loader.failed ? "failed" : this.detail === "grouped" ? "grouped" : "shown";
  }

  show(on: boolean): void {
    this.on = on;
  }

  /** Follows the view, and loads what it lacks. */
  update(viewing: Viewing, extent: Extent): void {
    if (this.painter?.viewing !== viewing) {
      this.painter = new Painter(viewing, this.description.color);
      this.layer.changed();
      this.marks.changed();
    }
    const visible = this.on && inRange(this.description, viewing);
    this.layer.setVisible(visible);
    this.marks.setVisible(visible);
    if (visible) return this.loader.load(extent, viewing.zoom);
    this.loader.forget();
    this.source.clear(true);
  }

  hide(ids: readonly string[]): void {
    if (ids.length === this.hidden.size && ids.every((id) => this.hidden.has(id))) return;
    this.hidden = new Set(ids);
    this.layer.changed();
    this.placeMarks();
  }

  mark(selected: readonly string[], hovered: string | undefined): void {
    if (selected.length + this.selected.size === 0 && hovered === this.hovered) return;
    // A selected style replaces the usual one, where a halo only adds to it.
    if (this.description.selectedStyle) this.layer.changed();
    [this.selected, this.hovered] = [new Set(selected), hovered];
    this.placeMarks();
  }

  private replace({ detail, features }: LayerView): void {
    this.detail = detail;
    this.source.clear(true);
    this.source.addFeatures(features.flatMap((feature) => drawnParts(feature.geometry, feature)));
    this.placeMarks();
  }

  private placeMarks(): void {
    const isMarked = ({ owner: { id } }: Drawn<MapFeature>): boolean =>
      id !== undefined && !this.hidden.has(id) && (id === this.hovered || this.selected.has(id));
    this.marks.getSource()?.clear();
    this.marks.getSource()?.addFeatures(this.source.getFeatures().filter(isMarked));
  }

  private styleOf({ owner, kind }: Drawn<MapFeature>): Style[] | undefined {
    const { painter, description } = this;
    const { id = "", count, properties } = owner;
    if (!painter || this.hidden.has(id)) return undefined;
    if (count) return [groupStyle(count, painter)];
    const paints =
      (this.selected.has(id) ? description.selectedStyle : undefined) ??
      owner.paints ??
      rulesFor(description.style, properties, painter.viewing).flatMap((rule) => rule.paints);
    return painter.styles(paints, kind, properties);
  }

  private markOf({ owner: { id = "" }, kind }: Drawn<MapFeature>): Style[] | undefined {
    if (!this.selected.has(id)) return this.painter?.styles(HOVERED, kind);
    return this.description.selectedStyle ? undefined : this.painter?.styles(SELECTED, kind);
  }
}

function groupStyle(count: number, painter: Painter): Style {
  const image = new Circle({
    radius: 9 + 2.5 * Math.log10(count),
    fill: new Fill({ color: painter.color(PAPER, 0.9) }),
    stroke: new Stroke({ color: painter.color(undefined, 0.85), width: 2 + Math.log10(count) / 2 }),
    declutterMode: "none",
  });
  const text = new Text({
    text: count.toLocaleString(document.documentElement.lang, { notation: "compact" }),
    font: `600 10px ${FONT}`,
    fill: new Fill({ color: painter.color(INK, 1) }),
    declutterMode: "none",
  });
  return new Style({ image, text, zIndex: count });
}
