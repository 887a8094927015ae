import Collection from "ol/Collection";
import { altKeyOnly, doubleClick, singleClick } from "ol/events/condition";
import Feature from "ol/Feature";
import DoubleClickZoom from "ol/interaction/DoubleClickZoom";
import Draw from "ol/interaction/Draw";
import Interaction from "ol/interaction/Interaction";
import Modify from "ol/interaction/Modify";
import Translate from "ol/interaction/Translate";
import VectorLayer from "ol/layer/Vector";
import type MapBrowserEvent from "ol/MapBrowserEvent";
import VectorSource from "ol/source/Vector";
import { createStore, type Store } from "@/components/ui/store";
import type { DrawingTool } from "@/lib/geo/description";
import type { Paint, Properties } from "@/lib/geo/style";
import type { Part } from "@/lib/geometry/parts";
import type { Message } from "@/lib/i18n/message";
import type { GeometryRules } from "@/lib/model/geometry-rules";
import { drawWith } from "./draw";
import type { Hit, MapCanvas } from "./map-canvas";
import { partOf, type Shape, shapeOf, VertexMemory } from "./projection";
import { isCollapsed, type Outcome, type Size, sizeOf, withAdded, withHole, withoutPartAt } from "./sketch-edits";
import { pointerStyle, sketchStyle } from "./sketch-style";
import { Snapping } from "./snapping";

export type Tool = DrawingTool | "modify" | "move" | "remove" | "take";

export interface SketchOptions {
  rules: GeometryRules;
  /** What a reset goes back to. */
  parts: Part[];
  /** Replace the usual look once something has changed. */
  unsavedPaints?: Paint[];
  properties?: Properties;
  /** Fetches the exact geometry of one of the features under the pointer. */
  take: (hits: Hit[]) => Promise<Outcome>;
}

export interface SketchState {
  parts: Part[];
  changed: boolean;
  tool: Tool | undefined;
  /** A line or polygon has been started and not finished. */
  drawing: boolean;
  canUndo: boolean;
  canRedo: boolean;
  size: Size;
  /** Why the last step was not taken. */
  problem: Message | undefined;
}

const REACH_PIXELS = 10;

/** One record's geometry while it is edited. Its history holds WGS 84, and the map only ever shows a copy. */
export class Sketch {
  readonly state: Store<SketchState>;
  readonly snapping: Snapping;
  private readonly features = new Collection<Feature<Shape>>();
  private readonly memory = new VertexMemory();
  private readonly layer: VectorLayer;
  private readonly removeLayer: () => void;
  private history: Part[][];
  private step = 0;
  private interaction: Interaction | undefined;
  private unfinished: Shape | undefined;

  constructor(
    private readonly canvas: MapCanvas,
    readonly options: SketchOptions,
  ) {
    const { parts } = options;
    const still = { changed: false, drawing: false, canUndo: false, canRedo: false };
    this.state = createStore<SketchState>({ ...still, parts, tool: undefined, size: sizeOf([]), problem: undefined });
    this.history = [parts];
    this.snapping = new Snapping(canvas);
    this.layer = new VectorLayer({
      source: new VectorSource({ features: this.features }),
      updateWhileInteracting: true,
      style: (feature) => {
        const { changed, tool } = this.state.get();
        const paints = changed ? options.unsavedPaints : undefined;
        return sketchStyle(feature, canvas.painter, {
          paints,
          properties: options.properties,
          handles: tool === "modify",
        });
      },
    });
    this.removeLayer = canvas.addOnTop(this.layer);
    this.allowDoubleClickZoom(false);
    this.show();
  }

  dispose(): void {
    this.use(undefined);
    this.snapping.dispose();
    this.removeLayer();
    this.allowDoubleClickZoom(true);
  }

  use(tool: Tool | undefined): void {
    if (this.interaction) this.canvas.map.removeInteraction(this.interaction);
    this.unfinished = undefined;
    this.interaction = tool && this.interactionFor(tool);
    if (this.interaction) this.canvas.map.addInteraction(this.interaction);
    this.snapping.raise();
    this.layer.changed();
    this.publish({ tool, problem: undefined });
  }

  /** Makes a step that can be undone, or says why not. */
  apply(outcome: Outcome): void {
    if (!Array.isArray(outcome)) return this.publish({ problem: outcome });
    if (JSON.stringify(outcome) === JSON.stringify(this.state.get().parts)) return;
    this.history = [...this.history.slice(0, this.step + 1), outcome];
    this.step += 1;
    this.show();
  }

  add(parts: Part[]): void {
    this.apply(withAdded(this.state.get().parts, parts, this.options.rules));
  }

  undo(): void {
    if (this.unfinished && this.interaction instanceof Draw) return this.interaction.removeLastPoint();
    this.step = Math.max(this.step - 1, 0);
    this.show();
  }

  redo(): void {
    this.step = Math.min(this.step + 1, this.history.length - 1);
    this.show();
  }

  reset(): void {
    this.abort();
    this.apply(this.options.parts);
  }

  /** Ends a line or polygon at its last vertex. One that has too few is dropped. */
  finish(): void {
    if (this.interaction instanceof Draw) this.interaction.finishDrawing();
  }

  abort(): void {
    if (this.interaction instanceof Draw) this.interaction.abortDrawing();
  }

  private interactionFor(tool: Tool): Interaction {
    const { features } = this;
    if (tool === "remove" || tool === "take")
      return new Interaction({ handleEvent: (event) => this.click(tool, event) });
    if (tool !== "modify" && tool !== "move") return this.drawing(tool);
    // A lone point is dragged as a vertex, so that it lands exactly where the pointer snaps.
    const lonePoint = features.getLength() === 1 && features.item(0).getGeometry()?.getType() === "Point";
    if (tool === "move" && !lonePoint) {
      const translate = new Translate({ features, hitTolerance: REACH_PIXELS });
      translate.on("translateend", () => this.takeOver());
      return translate;
    }
    const modify = new Modify({
      features,
      style: (feature) => pointerStyle(feature, this.canvas.painter),
      deleteCondition: (event) => doubleClick(event) || (altKeyOnly(event) && singleClick(event)),
    });
    // OpenLayers still works on the features after this event, so they are replaced a moment later.
    modify.on("modifyend", () => queueMicrotask(() => this.takeOver()));
    return modify;
  }

  private drawing(tool: DrawingTool): Draw {
    const draw = drawWith(tool, { style: (feature) => pointerStyle(feature, this.canvas.painter) });
    draw.on("drawstart", ({ feature }) => {
      this.unfinished = feature.getGeometry() as Shape;
      this.unfinished.on("change", () => this.publish());
      this.publish({ problem: undefined });
    });
    draw.on("drawabort", () => this.endDrawing());
    draw.on("drawend", ({ feature }) => {
      const part = this.partOf(feature.getGeometry() as Shape);
      this.endDrawing();
      if (isCollapsed(part)) return;
      if (tool === "donut" && part.type === "Polygon") return this.apply(withHole(this.state.get().parts, part));
      this.add([part]);
      const { kinds, maximum } = this.options.rules;
      const full = maximum === 1 || kinds[part.type === "Polygon" ? "polygon" : "line"]?.maximum === 1;
      if (full && tool !== "point") queueMicrotask(() => this.use("modify"));
    });
    return draw;
  }

  private endDrawing(): void {
    this.unfinished = undefined;
    this.publish();
  }

  private click(tool: "remove" | "take", event: MapBrowserEvent): boolean {
    if (event.type !== "click") return true;
    const reach = REACH_PIXELS * (this.canvas.map.getView().getResolution() ?? 1);
    if (tool === "remove")
      this.apply(withoutPartAt(this.state.get().parts, event.coordinate, reach) ?? this.state.get().parts);
    else
      void this.options
        .take(this.canvas.hitsAt(event.pixel))
        .then((taken) => (Array.isArray(taken) ? this.add(taken) : this.apply(taken)));
    return false;
  }

  /** Takes what an interaction did to the shapes on the map into the history. */
  private takeOver(): void {
    this.apply(this.shapes().map((shape) => this.partOf(shape)));
  }

  private partOf(shape: Shape): Part {
    return partOf(shape, this.memory, this.snapping.memory);
  }

  private shapes(): Shape[] {
    return this.features.getArray().flatMap((feature) => feature.getGeometry() ?? []);
  }

  private show(): void {
    const parts = this.history[this.step] ?? [];
    this.memory.remember(parts);
    this.features.clear();
    this.features.extend(parts.map((part) => new Feature(shapeOf(part))));
    for (const feature of this.features.getArray()) feature.on("change", () => this.publish());
    this.publish({ parts, changed: parts !== this.options.parts, problem: undefined });
  }

  private publish(changes: Partial<SketchState> = {}): void {
    const { unfinished, step } = this;
    this.state.set({
      ...this.state.get(),
      ...changes,
      drawing: unfinished !== undefined,
      canUndo: step > 0 || unfinished !== undefined,
      canRedo: step < this.history.length - 1 && !unfinished,
      size: sizeOf(unfinished ? [unfinished] : this.shapes()),
    });
  }

  private allowDoubleClickZoom(allowed: boolean): void {
    for (const each of this.canvas.map.getInteractions().getArray())
      if (each instanceof DoubleClickZoom) each.setActive(allowed);
  }
}
