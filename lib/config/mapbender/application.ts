import { from } from "./output";
import type { Source } from "./source";

/** Where an application's map opens. */
export function startOf(application: Source): unknown {
  const elements = application.at("elements").members();
  const map = elements.flatMap((region) => region.members()).find((element) => element.at("srs").text());
  const corners = map && (map.at("extents").given ? map.at("extents").at("start") : map.at("extent_start"));
  const extent = corners?.members().flatMap((corner) => corner.number() ?? []);
  const srid = Number(/\d+$/.exec(map?.at("srs").text() ?? "")?.[0]);
  return corners && extent?.length === 4 && srid > 0 ? from(corners, { extent, srid }) : undefined;
}

/** An application's WMS sources by name. They start switched off, so that no outside server is asked unbidden. */
export function convertOverlays(application: Source): [string, unknown][] {
  const layersets = application.at("layersets").members();
  const sources = layersets.filter(({ key }) => key !== "overview").flatMap((layerset) => layerset.members());
  return sources.flatMap((source): [string, unknown][] => {
    const url = source.at("url").text() ?? "";
    const shown = source
      .at("layers")
      .members()
      .filter((layer) => layer.at("visible").flag() !== false);
    const layers = shown.flatMap((layer) => layer.at("name").text() ?? []);
    if (!/^https?:\/\/[\w.-]+(:\d+)?(\/|\?|$)/.test(url) || layers.length === 0) return [];
    const overlay = {
      type: "wms",
      label: source.at("title").text(),
      url,
      layers,
      version: source.at("version").text(),
      format: source.at("format").text(),
      tiled: source.at("tiled").flag() ?? false,
      opacity: Math.min(Math.max((source.at("opacity").number() ?? 100) / 100, 0), 1),
      visible: false,
    };
    return [[overlayName(source.key), from(source, overlay)]];
  });
}

export function overlayName(written: string): string {
  return written.replace(/^[.-]|[^\p{L}\p{N}_.-]+/gu, "_").slice(0, 100);
}
