import { z } from "zod";
import { nameShape, oneOrMany, rolesShape, scalarShape, textShape } from "@/lib/config/shapes";
import { rowFilterShape } from "@/lib/model/row-filter";
import { DRAWING_TOOLS } from "./description";
import { colorShape, paintOnlyShape, rangeShape, styleShape } from "./style-shape";

const addressShape = z
  .string()
  .regex(
    /^https?:\/\/([\w-]|\.|\{\w-\w\})+(:\d+)?([/?]\S*)?$/,
    "Write an address that starts with https:// or http://.",
  );

const rasterShape = {
  type: z.enum(["xyz", "wms", "wmts"]),
  label: textShape.optional(),
  url: addressShape.describe("For xyz, with {z}, {x} and {y}. For wms, the service. For wmts, its capabilities."),
  attribution: textShape.optional().describe("Plain text, shown on the map."),
  attributionUrl: addressShape.optional(),
  layers: oneOrMany(textShape).default([]).describe("For wms and wmts."),
  format: z.string().optional(),
  version: textShape.optional().describe("Of the WMS."),
  tiled: z.boolean().default(true).describe("Asks a WMS for tiles, and not for one picture a view."),
  matrixSet: z.string().optional().describe("Of the WMTS. One in web Mercator by default."),
  maxZoom: z.int().optional().describe("The deepest zoom that has tiles. Closer views enlarge those."),
  hosts: z.array(addressShape).default([]).describe("Other servers that its pictures come from."),
  roles: rolesShape.optional(),
};

const baseShape = z.strictObject(rasterShape);

const overlayShape = z.strictObject({
  ...rasterShape,
  visible: z.boolean().default(true),
  opacity: z.number().min(0).max(1).default(1),
});

const startShape = z.strictObject({
  extent: z.tuple([z.number(), z.number(), z.number(), z.number()]).describe("West, south, east, north."),
  srid: z.int().positive().default(4326),
});

export const layerShape = z.strictObject({
  entity: z.string().optional().describe("The layer's own name by default."),
  label: textShape.optional(),
  roles: rolesShape.optional(),
  backdrop: z.boolean().default(false).describe("Makes it part of the built-in base map."),
  visible: z.boolean().default(true),
  selectable: z.boolean().optional().describe("On by default, except in the backdrop."),
  snap: z.boolean().default(false).describe("Drawing snaps to it from the start."),
  maxFeatures: z.int().min(1).max(20_000).default(5000).describe("A view with more shows them as counted groups."),
  ...rangeShape,
  style: z.union([z.string(), styleShape]).optional().describe("A name under styles, or a style."),
  selectedStyle: paintOnlyShape.optional(),
  unsavedStyle: paintOnlyShape.optional(),
  styleField: z.string().optional().describe("A column with each feature's own style, as JSON in Mapbender's keys."),
  ...rowFilterShape,
});

export const schemeShape = z.strictObject({
  layer: z.string().optional().describe("The layer that it edits. The scheme's own name by default."),
  label: textShape.optional(),
  roles: rolesShape.optional(),
  combine: z.array(z.string()).optional().describe("Other schemes, to show together."),
  columns: z
    .array(z.strictObject({ field: z.string(), label: textShape, width: textShape.optional() }))
    .optional()
    .describe("Replaces the columns of the table."),
  tools: z.array(z.enum(DRAWING_TOOLS)).optional().describe("By default, all that suit the geometry."),
  currentExtent: z.boolean().default(true).describe("The table starts with only what is in view."),
  allowChangeVisibility: z.boolean().default(true),
  displayPermanent: z.boolean().default(false).describe("Its layer stays on after a switch to another scheme."),
  displayOnInactive: z.boolean().default(false).describe("Its layer stays on when no scheme is chosen."),
  continueDrawing: z.boolean().default(false).describe("Starts the next feature once a new one is saved."),
  customStyle: z.boolean().default(false).describe("Lets users style a feature. Its layer needs styleField."),
  refreshLayers: z.array(z.string()).default([]).describe("Layers and overlays to load again after a change."),
  zoomBuffer: z.number().positive().optional().describe("Metres to show around a feature that is zoomed to."),
  createButton: textShape.optional().describe("The label of a button on the map that starts a new feature."),
  popup: z.strictObject({ title: textShape.optional(), width: z.string().optional() }).default({}),
  copy: z
    .union([
      z.literal(false),
      z.preprocess(
        (value) => (value === true ? {} : value),
        z.strictObject({
          values: z.record(z.string(), scalarShape.nullable()).default({}).describe("For fields that are empty."),
          overwrite: z.boolean().default(false).describe("Uses values for filled fields too."),
        }),
      ),
    ])
    .prefault({}),
  start: startShape.optional().describe("Where the map goes while the scheme has no features."),
});

const nearbyShape = z.strictObject({
  label: textShape.optional(),
  meters: z.number().positive().max(10_000).default(150),
  ...rowFilterShape,
});

/** `false` removes an entry that another file, or an entity with geometry, brings. */
function named<T>(shape: z.ZodType<T>): z.ZodType<Record<string, T | false>> {
  const entry = z.preprocess((value) => value ?? {}, z.union([z.literal(false), shape]));
  return z.record(nameShape, entry).default({});
}

export const mapShape = z.strictObject({
  start: startShape.optional().describe("Where the map opens. Around the visible layers by default."),
  background: colorShape.default({ light: "#f1f0eb", dark: "#1a1c21" }),
  base: z.string().optional().describe("The base that is shown first. The backdrop by default, if there is one."),
  startLayers: oneOrMany(z.string())
    .default([])
    .describe("The layers and overlays that are on at first, such as ${user.layers}. Without any, each one's visible."),
  bases: named(baseShape),
  overlays: named(overlayShape),
  styles: z.record(nameShape, styleShape).default({}),
  layers: named(layerShape),
  schemes: named(schemeShape),
  snapTolerance: z.int().min(1).max(50).default(12).describe("In pixels."),
  nearby: named(nearbyShape).describe("By entity: which records to list around a new one's place."),
});

export type MapConfig = z.output<typeof mapShape>;
export type LayerConfig = z.output<typeof layerShape>;
export type SchemeConfig = z.output<typeof schemeShape>;
export type StartConfig = z.output<typeof startShape>;

export function entriesOf<T>(entries: Record<string, T | false>): [string, T][] {
  return Object.entries(entries).filter((entry): entry is [string, T] => entry[1] !== false);
}
