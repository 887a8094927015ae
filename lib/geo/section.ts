import { currentConfig, derived } from "@/lib/config/current";
import type { Report } from "@/lib/config/report";
import { defineSection } from "@/lib/config/section";
import type { Box } from "@/lib/model/geometry-column";
import { checkEntity } from "@/lib/model/model";
import type { RowFilter } from "@/lib/model/row-filter";
import { compileLayers, compileRows, type Layer } from "./compile-layers";
import { compileSchemes, type Scheme } from "./compile-schemes";
import { BACKDROP } from "./description";
import { entriesOf, type MapConfig, mapShape } from "./map-shape";
import { compileStart } from "./start";

export interface CompiledMap {
  config: MapConfig;
  start: Box | undefined;
  layers: Map<string, Layer>;
  schemes: Map<string, Scheme>;
  nearby: Map<string, { label: string | undefined; meters: number; rows: RowFilter }>;
}

export const mapSection = defineSection("map", mapShape, async (config, report) => {
  currentConfig().derived.set("map", await compileMap(config, report));
});

export function currentMap(): CompiledMap {
  return derived("map", () => {
    throw new Error("The map is not compiled yet.");
  });
}

async function compileMap(config: MapConfig, report: Report): Promise<CompiledMap> {
  checkRasters(config, report);
  const layers = await compileLayers(config, report);
  const schemes = await compileSchemes(config, layers, report.at("schemes"));
  const nearby: CompiledMap["nearby"] = new Map();
  for (const [name, { label, meters, ...filter }] of entriesOf(config.nearby)) {
    const own = report.at("nearby", name);
    const entity = checkEntity(name, own);
    if (entity?.geometry) nearby.set(name, { label, meters, rows: await compileRows(filter, entity, own) });
  }
  return { config, start: await compileStart(config.start, report.at("start")), layers, schemes, nearby };
}

function checkRasters(config: MapConfig, report: Report): void {
  const bases = [BACKDROP, ...entriesOf(config.bases).map(([name]) => name)];
  if (config.base && !bases.includes(config.base)) report.at("base").unknown("base", config.base, bases);
  for (const key of ["bases", "overlays"] as const) {
    for (const [name, { type, url, layers }] of entriesOf(config[key])) {
      const own = report.at(key, name);
      if (type !== "xyz" && layers.length === 0) own.error(`A ${type.toUpperCase()} needs "layers".`);
      if (type === "xyz" && ![/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(url))) {
        own.at("url").error("The address of tiles needs {z}, {x} and {y}.");
      }
    }
  }
}
