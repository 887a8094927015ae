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
  /** Apart, so that the layers above do not cover them. */
  readonly labels: VectorLayer;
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
    const common = { source: this.source, visible: false };
    this.layer = new VectorLayer({ ...common, style: (feature) => this.styleOf(asDrawn(feature), "styles") });
    this.labels = new VectorLayer({
      ...common,
      declutter: true,
      style: (feature) => this.styleOf(asDrawn(feature), "labels"),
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
      this.source.changed();
      this.marks.changed();
    }
    const visible = this.on && inRange(this.description, viewing);
    for (const each of [this.layer, this.labels, this.marks]) each.setVisible(visible);
    if (visible) return this.loader.load(extent, viewing.zoom);
    this.loader.forget();
    if (!this.source.isEmpty()) this.source.clear(true);
  }

  isHidden(id: string): boolean {
    return this.hidden.has(id);
  }

  hide(ids: readonly string[]): void {
    if (ids.length === this.hidden.size && ids.every((id) => this.hidden.has(id))) return;
    this.hidden = new Set(ids);
    this.source.changed();
    this.placeMarks();
  }

  mark(selected: readonly string[], hovered: string | undefined): void {
    const same = selected.length === this.selected.size && selected.every((id) => this.selected.has(id));
    if (same && hovered === this.hovered) return;
    // A selected style replaces the usual one, where a halo only adds to it.
    if (!same && this.description.selectedStyle) this.source.changed();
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

  private styleOf({ owner, kind }: Drawn<MapFeature>, part: "styles" | "labels"): Style[] | undefined {
    const { painter, description } = this;
    const { id = "", count, properties } = owner;
    if (!painter || this.hidden.has(id)) return undefined;
    if (count) return part === "styles" ? [groupStyle(count, painter)] : undefined;
    const paints =
      (this.selected.has(id) ? description.selectedStyle : undefined) ??
      owner.paints ??
      rulesFor(description.style, properties, painter.viewing).flatMap((rule) => rule.paints);
    return painter[part](paints, kind, properties);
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
  });
  const text = new Text({
    text: count.toLocaleString(document.documentElement.lang, { notation: "compact" }),
    font: `600 10px ${FONT}`,
    fill: new Fill({ color: painter.color(INK, 1) }),
  });
  return new Style({ image, text, zIndex: count });
}
