import type { Position } from "@/components/map/canvas/map-canvas";
import type { LayerQuery } from "@/components/map/canvas/view-loader";
import type { LayerDescription, MapDescription, SchemeDescription } from "@/lib/geo/description";

// What the address of the map page says.

export interface FoundPart {
  layer: LayerDescription;
  query: LayerQuery;
}

/** A scheme that edits one layer, as opposed to a combination. */
export interface Editor {
  scheme: SchemeDescription;
  layer: LayerDescription;
}

export function writePosition({ zoom, latitude, longitude }: Position): string {
  return [Number(zoom.toFixed(2)), Number(latitude.toFixed(7)), Number(longitude.toFixed(7))].join("_");
}

export function readPosition(text: string | null): Position | undefined {
  const [zoom = NaN, latitude = NaN, longitude = NaN] = (text ?? "").split("_").map(Number.parseFloat);
  return zoom >= 0 && Math.abs(latitude) <= 90 && Number.isFinite(longitude)
    ? { zoom, latitude, longitude }
    : undefined;
}

/** Each `entity` starts a part, to which the parameters after it belong. */
export function readFound(params: Iterable<[string, string]>, keys: string[], map: MapDescription): FoundPart[] {
  const parts: { entity: string; query: LayerQuery }[] = [];
  const leading: LayerQuery = {};
  for (const [name, value] of params) {
    if (name === "entity") parts.push({ entity: value, query: { ...(parts.length === 0 && leading) } });
    else if (keys.includes(name)) (parts.at(-1)?.query ?? leading)[name] = value;
  }
  return parts.flatMap(({ entity, query }) => {
    const layer = layerNamed(map, entity);
    return layer ? [{ layer, query }] : [];
  });
}

export function layerNamed(map: MapDescription, name: string | null | undefined): LayerDescription | undefined {
  return map.layers.find((layer) => layer.name === name);
}

/** The scheme of a name, or each of its members if it is a combination. */
export function editorsOf(map: MapDescription, name: string | null | undefined): Editor[] {
  const scheme = map.schemes.find((each) => each.name === name);
  if (scheme?.combine) return scheme.combine.flatMap((member) => editorsOf(map, member));
  const layer = layerNamed(map, scheme?.layer);
  return scheme && layer ? [{ scheme, layer }] : [];
}
