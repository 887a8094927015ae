import { derived } from "@/lib/config/current";
import { entriesOf } from "./map-shape";
import { currentMap } from "./section";

/** The outside servers that the map's pictures come from, as sources for a content security policy. */
export function mapOrigins(): string[] {
  return derived("mapOrigins", () => {
    const { config, layers } = currentMap();
    const rasters = [...entriesOf(config.bases), ...entriesOf(config.overlays)];
    const paints = [...layers.values()].flatMap(({ description: { style, selectedStyle = [], unsavedStyle = [] } }) => [
      ...style.flatMap((rule) => rule.paints),
      ...selectedStyle,
      ...unsavedStyle,
    ]);
    const addresses = [
      ...rasters.flatMap(([, { url, hosts }]) => [url, ...hosts]),
      ...paints.flatMap((paint) => paint.mark?.image ?? []),
    ];
    return [...new Set(addresses.flatMap(originsOf))];
  });
}

/** A host such as `{a-c}.example.org` is several. One that depends on a feature's values is none. */
function originsOf(address: string): string[] {
  const origin = /^https?:\/\/[^/?#]+/.exec(address)?.[0] ?? "";
  const [range = "", first = "a", last = "a"] = /\{(\w)-(\w)\}/.exec(origin) ?? [];
  const letters = Array.from({ length: last.charCodeAt(0) - first.charCodeAt(0) + 1 }, (_, step) =>
    String.fromCharCode(first.charCodeAt(0) + step),
  );
  const hosts = range ? letters.map((letter) => origin.replace(range, letter)) : [origin];
  return hosts.filter((host) => /^https?:\/\/[\w.-]+(:\d+)?$/.test(host));
}
