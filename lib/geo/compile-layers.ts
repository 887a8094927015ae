import path from "node:path";
import { currentConfig } from "@/lib/config/current";
import { locateIn } from "@/lib/config/merge";
import type { ConfigPath, Report } from "@/lib/config/report";
import { STORED_PREFIX } from "@/lib/config/stored";
import { checkRowFilter } from "@/lib/model/compile-entity";
import { type Entity, shownFields } from "@/lib/model/entity";
import { KINDS } from "@/lib/model/geometry-rules";
import { checkEntity, currentModel } from "@/lib/model/model";
import { compileRowFilter, type RowFilter, type RowFilterConfig } from "@/lib/model/row-filter";
import { findNamed } from "@/lib/model/tables";
import { settings } from "@/lib/settings/settings";
import { colorFor, colorOf, compilePaints, compileStyle } from "./compile-style";
import type { LayerDescription } from "./description";
import { entriesOf, type LayerConfig, layerShape, type MapConfig } from "./map-shape";
import { readSld } from "./sld";
import { columnsIn, type StyleRule } from "./style";
import { type StyleConfig, styleShape } from "./style-shape";

export interface Layer {
  description: LayerDescription;
  roles: string[] | undefined;
  rows: RowFilter;
  maxFeatures: number;
  /** The fields that its styles read, by the name that they use. */
  properties: Record<string, string>;
}

/** The configured layers, and one of its own name for every other entity with geometry. In drawing order. */
export async function compileLayers(config: MapConfig, report: Report): Promise<Map<string, Layer>> {
  const configured = entriesOf(config.layers);
  const layers: Layer[] = [];
  for (const [name, layer] of configured) {
    const own = report.at("layers", name);
    const entity = checkEntity(layer.entity ?? name, own.at("entity"));
    if (entity && !entity.geometry) own.error(`The entity ${entity.name} has no geometry.`);
    else if (entity) layers.push(await compileLayer(name, layer, entity, config, report));
  }
  for (const entity of currentModel().entities.values()) {
    if (!entity.geometry || config.layers[entity.name]) continue;
    const sibling = layers.find(({ description }) => description.table === entity.tableId);
    const layer = await compileLayer(entity.name, layerShape.parse({}), entity, config, report);
    const listed = entity.published && !sibling && config.layers[entity.name] !== false;
    Object.assign(layer.description, { listed, visible: listed });
    if (sibling && !sibling.description.backdrop) borrowStyle(layer, sibling, entity);
    layers.push(layer);
  }
  layers.sort((a, b) => heightOf(a) - heightOf(b));
  return new Map(layers.map((layer) => [layer.description.name, layer]));
}

export async function compileRows(config: RowFilterConfig, entity: Entity, report: Report): Promise<RowFilter> {
  const { tables } = currentModel();
  const errors = report.errorCount();
  const rows = compileRowFilter(config, entity.table, tables, report);
  if (tables) await checkRowFilter(rows, report.at("filter"));
  return report.errorCount() > errors ? { ...rows, joins: [], conditions: [], clauses: ["FALSE"] } : rows;
}

async function compileLayer(
  name: string,
  layer: LayerConfig,
  entity: Entity,
  config: MapConfig,
  around: Report,
): Promise<Layer> {
  const report = around.at("layers", name);
  const { style, place } = findStyle(name, layer, config, report.at("style"));
  const color = colorOf(style) ?? colorFor(entity.base ?? name);
  const rules = (await sldOf(style, place, around)) ?? compileStyle(style, entity, color);
  const [selectedStyle, unsavedStyle] = [layer.selectedStyle, layer.unsavedStyle].map(
    (paint) => paint && compilePaints(paint, entity, color),
  );
  const { backdrop, minZoom, maxZoom, minScale, maxScale } = layer;
  const description: LayerDescription = {
    name,
    label: layer.label ?? entity.label,
    entity: entity.name,
    table: entity.tableId,
    rules: (entity.geometry as NonNullable<Entity["geometry"]>).rules,
    backdrop,
    listed: true,
    visible: layer.visible,
    selectable: layer.selectable ?? !backdrop,
    snap: layer.snap,
    ...{ minZoom, maxZoom, minScale, maxScale },
    ...{ color, style: rules, selectedStyle, unsavedStyle },
    styleField: layer.styleField && shownName(entity, layer.styleField, report.at("styleField")),
  };
  const properties = columnsIn([rules, selectedStyle, unsavedStyle]).flatMap((written) => {
    const field = shownName(entity, written, report.at("style"));
    return field ? [[written, field]] : [];
  });
  const rows = await compileRows(layer, entity, report);
  return {
    description,
    roles: layer.roles,
    rows,
    maxFeatures: layer.maxFeatures,
    properties: Object.fromEntries(properties),
  };
}

function findStyle(
  name: string,
  { style }: LayerConfig,
  { styles }: MapConfig,
  report: Report,
): { style: StyleConfig; place: ConfigPath } {
  if (typeof style !== "string") return { style: style ?? styleShape.parse({}), place: ["layers", name, "style"] };
  const found = Object.hasOwn(styles, style) ? styles[style] : undefined;
  if (!found) report.unknown("style", style, Object.keys(styles));
  return { style: found ?? styleShape.parse({}), place: ["styles", style] };
}

async function sldOf({ sld }: StyleConfig, place: ConfigPath, report: Report): Promise<StyleRule[] | undefined> {
  if (!sld) return undefined;
  const { file } = locateIn(currentConfig().documents, ["map", ...place, "sld"]);
  const folder = file.startsWith(STORED_PREFIX) ? (settings().configFolder ?? ".") : path.dirname(file);
  return readSld(path.resolve(/* turbopackIgnore: true */ folder, sld), report.at(...place, "sld"));
}

/** A hidden field must not reach the browser through a style. */
function shownName(entity: Entity, written: string, report: Report): string | undefined {
  const name = findNamed(shownFields(entity), written)?.name;
  if (!name && !entity.table.assumed) report.warn(`${entity.name} shows no field "${written}", so it counts as empty.`);
  return name;
}

function borrowStyle(layer: Layer, { description: { style, color }, properties }: Layer, entity: Entity): void {
  Object.assign(layer.description, { style, color });
  const shown = Object.entries(properties).filter(([, name]) => findNamed(shownFields(entity), name));
  layer.properties = Object.fromEntries(shown);
}

/** The backdrop keeps the order written. Above it lie polygons, then lines, then points. */
function heightOf({ description: { backdrop, rules } }: Layer): number {
  return backdrop ? -KINDS.length : -KINDS.findLastIndex((kind) => rules.kinds[kind]);
}
