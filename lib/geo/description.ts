import type { Feature, Geometry } from "geojson";
import type { Scalar } from "@/lib/fields/field";
import type { Box } from "@/lib/model/geometry-column";
import type { GeometryRules, Kind } from "@/lib/model/geometry-rules";
import type { Color, Paint, Properties, Range, StyleRule } from "./style";

// What a browser is told about the map. None of it holds SQL.

export const DRAWING_TOOLS = ["point", "line", "polygon", "rectangle", "circle", "ellipse", "donut"] as const;
export type DrawingTool = (typeof DRAWING_TOOLS)[number];

/** The base that is drawn from the site's own layers. */
export const BACKDROP = "backdrop";

export function kindDrawnBy(tool: DrawingTool): Kind {
  return tool === "point" || tool === "line" ? tool : "polygon";
}

export interface RasterDescription {
  name: string;
  label: string;
  type: "xyz" | "wms" | "wmts";
  url: string;
  attribution?: string;
  attributionUrl?: string;
  layers: string[];
  format?: string;
  version?: string;
  tiled: boolean;
  matrixSet?: string;
  maxZoom?: number;
  visible?: boolean;
  opacity?: number;
}

export interface LayerDescription extends Range {
  name: string;
  label: string;
  entity: string;
  /** Layers with the same one show the same rows. */
  table: string;
  rules: GeometryRules;
  backdrop: boolean;
  /** In the layer list. Others show only for a scheme or a link. */
  listed: boolean;
  visible: boolean;
  selectable: boolean;
  snap: boolean;
  color: Color;
  style: StyleRule[];
  selectedStyle?: Paint[];
  unsavedStyle?: Paint[];
  styleField?: string;
}

export interface SchemeDescription {
  name: string;
  label: string;
  /** In the scheme switcher. Otherwise only a link starts it. */
  published: boolean;
  /** Absent for a combination. */
  layer?: string;
  combine?: string[];
  columns?: { field: string; label: string; width?: string }[];
  tools: DrawingTool[];
  may: { create: boolean; update: boolean; geometry: boolean };
  currentExtent: boolean;
  allowChangeVisibility: boolean;
  displayPermanent: boolean;
  displayOnInactive: boolean;
  continueDrawing: boolean;
  customStyle: boolean;
  refreshLayers: string[];
  zoomBuffer?: number;
  createButton?: string;
  popup: { title?: string; width?: string };
  copy: false | { values: Record<string, Scalar | null>; overwrite: boolean };
  start?: Box;
}

export interface MapDescription {
  start?: Box;
  background: Color;
  base: string;
  bases: RasterDescription[];
  overlays: RasterDescription[];
  /** In the order in which they are drawn. */
  layers: LayerDescription[];
  schemes: SchemeDescription[];
  snapTolerance: number;
  /** The entities that list records around a new one's place. */
  nearby: string[];
  /** The layers that the user's data filters narrow. */
  narrowed: string[];
}

export interface MapFeature extends Feature<Geometry, Properties> {
  id?: string;
  /** What the record is called. */
  title?: string;
  /** The feature's own style. */
  paints?: Paint[];
  /** For a group, how many records it stands for. */
  count?: number;
}

export interface LayerView {
  type: "FeatureCollection";
  /** `tooMany` has no features, and answers only a request for exact ones. */
  detail: "exact" | "simplified" | "grouped" | "tooMany";
  features: MapFeature[];
}

export interface LayerExtent {
  /** Null when no record has a geometry. */
  extent: Box | null;
  count: number;
}

export interface SelectedInLayer {
  layer: string;
  total: number;
  /** The first of them. */
  records: { id: string; title: string }[];
}

export interface Nearby {
  label?: string;
  meters: number;
  total: number;
  /** The nearest of them. */
  records: { id: string; title: string; meters: number; geometry: Geometry }[];
}
