import { useState } from "react";
import { usualLayers } from "@/components/map/start-view";
import { useUrlState } from "@/components/ui/use-url-state";
import { BACKDROP, type MapDescription, type SchemeDescription } from "@/lib/geo/description";
import { type Editor, editorsOf } from "./address";

export interface Visibility {
  base: string;
  /** Layers and overlays. */
  shown: string[];
  /** Those that are being worked on, and so cannot be switched off. */
  forced: string[];
  setBase: (name: string) => void;
  setShown: (name: string, on: boolean) => void;
}

/** What the map shows. The address holds how that differs from the configuration. */
export function useVisibility(
  map: MapDescription,
  scheme: SchemeDescription | undefined,
  edited: Editor | undefined,
): Visibility {
  const { params, setParams } = useUrlState();
  const [visited, setVisited] = useState<string[]>([]);
  const fresh = (scheme ? [scheme.name, ...(scheme.combine ?? [])] : []).filter((name) => !visited.includes(name));
  if (fresh.length > 0) setVisited([...visited, ...fresh]);

  const lasting = map.schemes.filter(({ name, displayPermanent, displayOnInactive }) =>
    scheme ? displayPermanent && visited.includes(name) : displayOnInactive,
  );
  const layersOf = (name: string | undefined): string[] => editorsOf(map, name).map(({ layer }) => layer.name);
  const usual = [...usualLayers(map), ...lasting.flatMap(({ name }) => layersOf(name))];
  // The address follows a moment later, and a checkbox must not spring back meanwhile.
  const inAddress = { on: params.getAll("on"), off: params.getAll("off") };
  const seen = JSON.stringify(inAddress);
  const [toggled, setToggled] = useState({ ...inAddress, seen });
  if (toggled.seen !== seen) setToggled({ ...inAddress, seen });
  const { on, off } = toggled;
  const chosen = params.get("base");
  const known = chosen === BACKDROP || map.bases.some(({ name }) => name === chosen);
  const change: typeof setParams = (changes) => setParams(changes, { replace: true, shallow: true });
  return {
    base: chosen && known ? chosen : map.base,
    shown: [...new Set([...usual, ...on])].filter((name) => !off.includes(name)),
    forced: [...layersOf(scheme?.name), ...(edited ? [edited.layer.name] : [])],
    setBase: (name) => change({ base: name === map.base ? null : name }),
    setShown(name, wanted) {
      const listed = (names: string[], now: boolean): string[] => [
        ...names.filter((each) => each !== name),
        ...(now ? [name] : []),
      ];
      const next = {
        on: listed(on, wanted && !usual.includes(name)),
        off: listed(off, !wanted && usual.includes(name)),
      };
      setToggled({ ...next, seen });
      change(next);
    },
  };
}
