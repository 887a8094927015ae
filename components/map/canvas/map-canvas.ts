import { buffer, type Extent } from "ol/extent";
import { Polygon } from "ol/geom";
import { defaults as usualInteractions } from "ol/interaction/defaults";
import type Layer from "ol/layer/Layer";
import OlMap from "ol/Map";
import type { Pixel } from "ol/pixel";
import { fromLonLat, toLonLat } from "ol/proj";
import View from "ol/View";
import { createStore } from "@/components/ui/store";
import { BACKDROP, type LayerDescription, type MapDescription, type MapFeature } from "@/lib/geo/description";
import type { Range } from "@/lib/geo/style";
import type { Box } from "@/lib/model/geometry-column";
import { asDrawn } from "./drawn";
import { FeatureLayer, type LayerStatus } from "./feature-layer";
import { Painter, type Viewing } from "./painter";
import { boxOfExtent, extentOf } from "./projection";
import { Raster } from "./rasters";
import { ACCENT, currentTheme, watchTheme } from "./theme";
import type { LayerQuery } from "./view-loader";

export interface Position {
  zoom: number;
  latitude: number;
  longitude: number;
}

export interface CanvasState {
  /** Absent until the map has been placed. */
  view?: Position & Viewing & { bbox: Box };
  statuses: Record<string, LayerStatus>;
  /** The labels of what could not be loaded. */
  failures: string[];
  busy: boolean;
}

export interface Hit {
  layer: LayerDescription;
  feature: MapFeature;
}

/** The size of a pixel by which map scales are reckoned, in metres. */
const STANDARD_PIXEL = 0.00028;
const CLOSEST_FIT = 18;
const HIT_PIXELS = 4;
/** Labels lie one step above their layers. */
const Z = { base: 0, backdrop: 1, overlay: 3, layer: 4, extra: 6, marks: 8, top: 9 };

/** The OpenLayers map of a site: its bases, overlays and layers. React reads `state` and calls the methods. */
export class MapCanvas {
  readonly map: OlMap;
  readonly state = createStore<CanvasState>({ statuses: {}, failures: [], busy: true });
  /** For shapes that belong to no layer. */
  painter = new Painter({ theme: "light", zoom: 0, scale: 1, metersPerPixel: 1 }, ACCENT);
  private readonly layers = new Set<FeatureLayer>();
  private readonly rasters = new Map<string, Raster>();
  private readonly failedRasters = new Set<string>();
  private readonly stopWatching = watchTheme(() => this.update());
  private extent: Extent | undefined;

  /** A map that is `embedded` in a page leaves the wheel and one-finger drags to the page until it has the focus. */
  constructor(
    element: HTMLElement,
    readonly description: MapDescription,
    embedded: boolean,
  ) {
    const interactions = usualInteractions({ onFocusOnly: embedded, altShiftDragRotate: false, pinchRotate: false });
    const view = new View({ maxZoom: 23, enableRotation: false });
    this.map = new OlMap({ target: element, controls: [], interactions, view });
    for (const [key, zIndex] of [["bases", Z.base] as const, ["overlays", Z.overlay] as const]) {
      for (const described of description[key]) {
        const raster = new Raster(described, (failed) => this.noteRaster(described.name, failed));
        raster.layer.setZIndex(zIndex);
        this.rasters.set(described.name, raster);
        this.map.addLayer(raster.layer);
      }
    }
    for (const layer of description.layers) this.add(layer, layer.backdrop ? Z.backdrop : Z.layer);
    this.map.on("movestart", () => this.state.set({ ...this.state.get(), busy: true }));
    this.map.on("moveend", () => this.update());
    this.map.on("change:size", () => this.update());
  }

  dispose(): void {
    this.stopWatching();
    for (const layer of this.layers) layer.loader.forget();
    this.map.setTarget(undefined);
  }

  /** `names` are of layers and overlays. The backdrop shows only while it is the base, unless a layer is `forced`. */
  show(base: string, names: readonly string[], forced: readonly string[] = []): void {
    for (const [name, raster] of this.rasters) raster.show(name === base || names.includes(name));
    for (const layer of this.ownLayers()) {
      const { name, backdrop } = layer.description;
      layer.show(forced.includes(name) || (names.includes(name) && (!backdrop || base === BACKDROP)));
    }
    this.update();
  }

  /** Draws a part of a layer over the others. Gives the way to remove it. */
  showPart(description: LayerDescription, query: LayerQuery): () => void {
    const part = this.add(description, Z.extra, query);
    part.show(true);
    this.update();
    return () => {
      part.loader.forget();
      this.layers.delete(part);
      for (const layer of [part.layer, part.labels, part.marks]) this.map.removeLayer(layer);
      this.publish();
    };
  }

  addOnTop(layer: Layer): () => void {
    layer.setZIndex(Z.top);
    this.map.addLayer(layer);
    return () => void this.map.removeLayer(layer);
  }

  isHidden(layer: string, id: string): boolean {
    return this.ownLayers().some((each) => each.description.name === layer && each.isHidden(id));
  }

  forEachLayer(visit: (layer: FeatureLayer) => void): void {
    this.layers.forEach(visit);
  }

  /** Loads again whatever `wanted` picks by name and table, or else everything. */
  refresh(wanted: (name: string, table?: string) => boolean = () => true): void {
    for (const { description, loader } of this.layers) if (wanted(description.name, description.table)) loader.forget();
    for (const [name, raster] of this.rasters) if (wanted(name)) raster.refresh();
    this.update();
  }

  /** The features under a pixel: points, lines, then polygons from the smallest, so that none shields another. */
  hitsAt(pixel: Pixel): Hit[] {
    const hits: (Hit & { size: number })[] = [];
    const place = this.map.getCoordinateFromPixel(pixel);
    const collect: Parameters<OlMap["forEachFeatureAtPixel"]>[1] = (found, drawnOn) => {
      const layer = [...this.layers].find((each) => each.layer === drawnOn)?.description;
      const { owner, kind } = asDrawn<MapFeature>(found);
      const shape = found.getGeometry();
      // A polygon that the pointer is only near comes last.
      const area = shape instanceof Polygon && shape.intersectsCoordinate(place) ? shape.getArea() : Number.MAX_VALUE;
      const size = { point: -1, line: 0, polygon: area }[kind];
      if (layer) hits.push({ layer, feature: owner, size });
    };
    this.map.forEachFeatureAtPixel(pixel, collect, { hitTolerance: HIT_PIXELS });
    return hits.sort((a, b) => a.size - b.size);
  }

  moveTo({ zoom, latitude, longitude }: Position): void {
    this.map.getView().setCenter(fromLonLat([longitude, latitude]));
    this.map.getView().setZoom(zoom);
    this.update();
  }

  /** Shows a box with `meters` around it, at a scale at which something with this `range` is drawn. */
  fit(
    box: Box,
    { meters = 0, range = {}, padding = 48 }: { meters?: number; range?: Range; padding?: number } = {},
  ): void {
    const view = this.map.getView();
    const stretch = stretchAt((box[1] + box[3]) / 2);
    view.fit(buffer(extentOf(box), meters * stretch), { maxZoom: CLOSEST_FIT, padding: Array(4).fill(padding) });
    this.zoomInto(range);
  }

  /** Zooms only as far as is needed for something with this range to be drawn. */
  zoomInto(range: Range): void {
    const view = this.map.getView();
    const stretch = stretchAt(toLonLat(view.getCenter() ?? [0, 0])[1] ?? 0);
    const zoomAt = (scale: number | undefined): number | undefined =>
      scale && view.getZoomForResolution(scale * STANDARD_PIXEL * stretch);
    const farthest = Math.max(range.minZoom ?? 0, zoomAt(range.maxScale) ?? 0) + 0.01;
    const closest = Math.min(range.maxZoom ?? 30, zoomAt(range.minScale) ?? 30) - 0.01;
    view.setZoom(Math.min(Math.max(view.getZoom() ?? 0, farthest), closest));
    this.update();
  }

  zoomBy(steps: number, around?: number[]): void {
    const view = this.map.getView();
    const duration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 200;
    view.animate({ zoom: (view.getZoom() ?? 0) + steps, center: around ?? view.getCenter(), duration });
  }

  get visibleExtent(): Extent | undefined {
    return this.extent;
  }

  private add(description: LayerDescription, zIndex: number, query?: LayerQuery): FeatureLayer {
    const added = new FeatureLayer(description, () => this.publish(), query);
    added.layer.setZIndex(zIndex);
    added.labels.setZIndex(zIndex + 1);
    added.marks.setZIndex(Z.marks);
    this.map.getLayers().extend([added.layer, added.labels, added.marks]);
    this.layers.add(added);
    return added;
  }

  private ownLayers(): FeatureLayer[] {
    return [...this.layers].filter(({ description }) => this.description.layers.includes(description));
  }

  private update(): void {
    const [view, size] = [this.map.getView(), this.map.getSize()];
    const [center, resolution] = [view.getCenter(), view.getResolution()];
    if (!center || !resolution || !size?.every(Boolean)) return;
    const [longitude = 0, latitude = 0] = toLonLat(center);
    // A repeated copy of the world looks the same as the real one, on which snapping and reshaping work.
    const real = fromLonLat([longitude, latitude]);
    if (Math.abs((real[0] ?? 0) - (center[0] ?? 0)) > 1) view.setCenter(real);
    const [zoom, theme, known] = [view.getZoom() ?? 0, currentTheme(), this.painter.viewing];
    const metersPerPixel = resolution / stretchAt(latitude);
    if (theme !== known.theme || zoom !== known.zoom || Math.abs(metersPerPixel / known.metersPerPixel - 1) > 0.01) {
      this.painter = new Painter({ theme, zoom, metersPerPixel, scale: metersPerPixel / STANDARD_PIXEL }, ACCENT);
      for (const layer of this.map.getAllLayers()) layer.changed();
    }
    const extent = (this.extent = view.calculateExtent(size));
    for (const layer of this.layers) layer.update(this.painter.viewing, extent);
    this.publish({ ...this.painter.viewing, latitude, longitude, bbox: boxOfExtent(extent) });
  }

  private noteRaster(name: string, failed: boolean): void {
    if (failed === this.failedRasters.has(name)) return;
    this.failedRasters[failed ? "add" : "delete"](name);
    this.publish();
  }

  private publish(view = this.state.get().view): void {
    const { bases, overlays } = this.description;
    const rasters = [...bases, ...overlays].filter(
      ({ name }) => this.failedRasters.has(name) && this.rasters.get(name)?.layer.getVisible(),
    );
    const failed = [...this.layers].filter(({ status }) => status === "failed").map(({ description }) => description);
    this.state.set({
      view,
      statuses: Object.fromEntries(this.ownLayers().map(({ description, status }) => [description.name, status])),
      failures: [...failed, ...rasters].map(({ label }) => label),
      busy: !view || this.map.getView().getAnimating() || [...this.layers].some(({ loader }) => loader.loading),
    });
  }
}

/** How many units of web Mercator a metre on the ground takes. */
function stretchAt(latitude: number): number {
  return 1 / Math.cos((Math.min(Math.abs(latitude), 85) * Math.PI) / 180);
}
