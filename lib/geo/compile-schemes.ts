import type { Report } from "@/lib/config/report";
import { readSection } from "@/lib/config/section";
import { labelFor } from "@/lib/model/compile-field";
import { entitiesSection } from "@/lib/model/entity-shape";
import { currentModel } from "@/lib/model/model";
import type { Layer } from "./compile-layers";
import { DRAWING_TOOLS, kindDrawnBy, type SchemeDescription } from "./description";
import { entriesOf, type MapConfig, type SchemeConfig, schemeShape } from "./map-shape";
import { compileStart } from "./start";

export interface Scheme {
  description: Omit<SchemeDescription, "may">;
  roles: string[] | undefined;
}

/** The configured schemes, and one of its own name for every other entity with geometry. */
export async function compileSchemes(
  config: MapConfig,
  layers: Map<string, Layer>,
  report: Report,
): Promise<Map<string, Scheme>> {
  const schemes = new Map<string, Scheme>();
  const implied = [...currentModel().entities.keys()].filter((name) => layers.has(name) && !config.schemes[name]);
  const all = [...entriesOf(config.schemes), ...implied.map((name) => [name, schemeShape.parse({})] as const)];
  for (const [name, settings] of all) {
    const scheme = await compileScheme(name, settings, config, layers, report.at(name));
    if (scheme) schemes.set(name, scheme);
    // It stays for the links of the entity's own pages.
    if (scheme && config.schemes[name] === false) scheme.description.published = false;
  }
  for (const [name, { description }] of schemes) {
    description.combine &&= description.combine.filter((member, at) => {
      const found = schemes.get(member)?.description;
      const own = report.at(name, "combine", at);
      if (found?.combine) own.error(`"${member}" is a combination itself.`);
      else if (!found && !config.schemes[member]) own.unknown("scheme", member, schemes.keys());
      return found && !found.combine;
    });
  }
  return schemes;
}

async function compileScheme(
  name: string,
  { roles, start, ...settings }: SchemeConfig,
  config: MapConfig,
  layers: Map<string, Layer>,
  report: Report,
): Promise<Scheme | undefined> {
  const refreshLayers = settings.refreshLayers.filter((each, at) => {
    const known = layers.has(each) || Boolean(config.overlays[each] || config.bases[each]);
    if (!known) report.at("refreshLayers", at).warn(`There is no layer or overlay "${each}" to load again.`);
    return known;
  });
  const common = { ...settings, name, refreshLayers, start: await compileStart(start, report.at("start")) };
  if (settings.combine) {
    const label = settings.label ?? labelFor(name);
    return { roles, description: { ...common, label, layer: undefined, published: true, tools: [] } };
  }
  const layerName = settings.layer ?? name;
  const layer = layers.get(layerName)?.description;
  const entity = layer && currentModel().entities.get(layer.entity);
  // A layer or an entity with errors has been reported already.
  const written = config.layers[layerName] || Object.hasOwn(readSection(entitiesSection), layerName);
  if (!layer && !written) report.at("layer").unknown("layer", layerName, layers.keys());
  if (!layer || !entity) return undefined;
  const tools = (settings.tools ?? DRAWING_TOOLS).filter((tool, at) => {
    const suits = layer.rules.kinds[kindDrawnBy(tool)] !== undefined;
    if (!suits && settings.tools) report.at("tools", at).warn(`${entity.name} cannot store what "${tool}" draws.`);
    return suits;
  });
  const description = {
    ...common,
    label: settings.label ?? layer.label,
    layer: layerName,
    published: entity.published,
    tools: [...new Set(tools)],
    customStyle: settings.customStyle && layer.styleField !== undefined,
  };
  return { roles, description };
}
