import type Feature from "ol/Feature";
import Snap from "ol/interaction/Snap";
import VectorSource from "ol/source/Vector";
import { createStore } from "@/components/ui/store";
import type { LayerDescription, LayerView } from "@/lib/geo/description";
import { inRange } from "@/lib/geo/style";
import { partsOf } from "@/lib/geometry/parts";
import { drawnParts } from "./drawn";
import type { MapCanvas } from "./map-canvas";
import { VertexMemory } from "./projection";
import { ViewLoader } from "./view-loader";

export interface SnapSettings {
  on: boolean;
  /** In pixels. */
  tolerance: number;
  layers: string[];
}

export interface SnapState extends SnapSettings {
  busy: boolean;
  /** The labels of chosen layers that cannot be snapped to in this view. */
  missing: string[];
}

interface Target {
  layer: LayerDescription;
  loader: ViewLoader;
  view?: LayerView;
}

const choices = new WeakMap<MapCanvas, Partial<SnapSettings>>();

/** Pulls the pointer to the vertices and edges of other features. It loads their exact geometry, not the drawn one. */
export class Snapping {
  readonly state = createStore<SnapState>({ on: false, tolerance: 10, layers: [], busy: false, missing: [] });
  memory = new VertexMemory();
  private readonly source = new VectorSource<Feature>();
  private readonly stopFollowing: () => void;
  private targets: Target[] = [];
  private interaction: Snap | undefined;
  private isExcluded: (layer: LayerDescription, id: string) => boolean = () => false;

  constructor(private readonly canvas: MapCanvas) {
    this.stopFollowing = canvas.state.subscribe(() => this.follow());
  }

  /** What the user chose for an earlier feature on this map goes before the usual settings. */
  start(usual: SnapSettings, isExcluded: (layer: LayerDescription, id: string) => boolean): void {
    this.isExcluded = isExcluded;
    this.configure({ ...usual, ...choices.get(this.canvas) });
  }

  change(changes: Partial<SnapSettings>): void {
    choices.set(this.canvas, { ...choices.get(this.canvas), ...changes });
    this.configure({ ...this.state.get(), ...changes });
  }

  private configure({ on, tolerance, layers }: SnapSettings): void {
    this.clear();
    this.state.set({ ...this.state.get(), on, tolerance, layers });
    const chosen = this.canvas.description.layers.filter(({ name }) => on && layers.includes(name));
    this.targets = chosen.map((layer) => {
      const loader = new ViewLoader(layer.name, { exact: "true" }, (view) => {
        target.view = view;
        this.gather();
      });
      const target: Target = { layer, loader };
      return target;
    });
    this.interaction = on ? new Snap({ source: this.source, pixelTolerance: tolerance }) : undefined;
    this.raise();
    this.follow();
  }

  /** It changes pointer events for the interactions that were added before it, so it must come after them. */
  raise(): void {
    if (!this.interaction) return;
    const interactions = this.canvas.map.getInteractions();
    interactions.remove(this.interaction);
    interactions.push(this.interaction);
  }

  dispose(): void {
    this.stopFollowing();
    this.clear();
  }

  private clear(): void {
    for (const { loader } of this.targets) loader.forget();
    if (this.interaction) this.canvas.map.removeInteraction(this.interaction);
    this.source.clear();
  }

  /** A layer that is not drawn at this scale is not snapped to either. */
  private follow(): void {
    const [{ view }, extent] = [this.canvas.state.get(), this.canvas.visibleExtent];
    if (!view || !extent) return;
    const left = this.targets.filter((target) => !inRange(target.layer, view));
    for (const { loader } of this.targets.filter((target) => !left.includes(target))) loader.load(extent, view.zoom);
    const stale = left.some((target) => target.view);
    for (const target of left) {
      target.loader.forget();
      target.view = undefined;
    }
    if (stale) this.gather();
    else this.publish();
  }

  private gather(): void {
    const features = this.targets.flatMap(({ layer, view }) =>
      (view?.features ?? []).filter(({ id = "" }) => !this.isExcluded(layer, id)),
    );
    this.memory = new VertexMemory();
    this.memory.remember(features.flatMap(({ geometry }) => partsOf(geometry)));
    this.source.clear();
    this.source.addFeatures(features.flatMap(({ geometry }) => drawnParts(geometry, undefined)));
    this.publish();
  }

  private publish(): void {
    const missing = this.targets.filter(({ loader, view }) => loader.failed || view?.detail === "tooMany");
    const busy = this.targets.some(({ loader }) => loader.loading);
    this.state.set({ ...this.state.get(), busy, missing: missing.map(({ layer }) => layer.label) });
  }
}
