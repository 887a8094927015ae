import type { Actor } from "@/lib/access/actor";
import { expandTemplate, userLookup } from "@/lib/access/attributes";
import { findEntityFor, mayEver } from "@/lib/access/entities";
import { hasRole, isPermitted } from "@/lib/access/roles";
import { translateLabel, translateLabels } from "@/lib/config/labels";
import { narrowed } from "@/lib/filters/narrowed";
import { labelFor } from "@/lib/model/compile-field";
import type { Scheme } from "./compile-schemes";
import { BACKDROP, type MapDescription, type RasterDescription, type SchemeDescription } from "./description";
import { findLayerFor } from "./layer-access";
import { entriesOf, type MapConfig } from "./map-shape";
import { currentMap } from "./section";

/** All that a browser needs to show the map to this actor. */
export function describeMap(actor: Actor): MapDescription {
  const { config, start, layers, schemes, nearby } = currentMap();
  const found = [...layers.keys()].flatMap((name) => findLayerFor(actor, name) ?? []);
  const open = found.map(({ layer }) => layer.description);
  const bases = describeRasters(actor, config.bases);
  const [first] = open.some(({ backdrop }) => backdrop) ? [] : bases;
  const chosen = config.base === BACKDROP ? undefined : (bases.find(({ name }) => name === config.base) ?? first);
  const wanted = config.startLayers
    .flatMap((template) => expandTemplate(template, userLookup(actor)))
    .flatMap((names) => names.split(/\s*,\s*/));
  const atStart = <Item extends { name: string; backdrop?: boolean }>(item: Item): Item =>
    wanted.length === 0 || item.backdrop ? item : { ...item, visible: wanted.includes(item.name) };
  const description: MapDescription = {
    start,
    background: config.background,
    base: chosen?.name ?? BACKDROP,
    bases,
    overlays: describeRasters(actor, config.overlays).map(atStart),
    layers: open.map(atStart),
    schemes: [...schemes.values()].flatMap((scheme) => describeScheme(actor, scheme) ?? []),
    snapTolerance: config.snapTolerance,
    nearby: [...nearby.keys()].filter((name) => findEntityFor(actor, name)),
    narrowed: found.filter(({ entity }) => narrowed(actor, entity)).map(({ layer }) => layer.description.name),
  };
  return translateLabels(description, actor.locale);
}

function describeScheme(actor: Actor, { description, roles }: Scheme): SchemeDescription | undefined {
  if (roles && !hasRole(actor, ...roles)) return undefined;
  if (description.layer === undefined) {
    const combine = description.combine?.filter((name) => {
      const member = currentMap().schemes.get(name);
      return member && describeScheme(actor, member);
    });
    const may = { create: false, update: false, geometry: false };
    return combine?.length ? { ...description, combine, may } : undefined;
  }
  const entity = findLayerFor(actor, description.layer)?.entity;
  if (!entity) return undefined;
  const translated = (text: string | undefined): string | undefined => text && translateLabel(text, actor.locale);
  return {
    ...description,
    createButton: translated(description.createButton),
    popup: { ...description.popup, title: translated(description.popup.title) },
    may: {
      create: mayEver(actor, entity, "create"),
      update: mayEver(actor, entity, "update"),
      geometry: isPermitted(actor, entity.allow.geometry),
    },
  };
}

function describeRasters(actor: Actor, rasters: MapConfig["bases"]): RasterDescription[] {
  return entriesOf(rasters).flatMap(([name, { roles, hosts, label = labelFor(name), ...raster }]) =>
    roles && !hasRole(actor, ...roles) ? [] : [{ ...raster, name, label }],
  );
}
