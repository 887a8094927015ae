import type { Geometry } from "geojson";
import { useEffect, useState } from "react";
import type { Hit, MapCanvas } from "@/components/map/canvas/map-canvas";
import { api, errorBodyOf } from "@/components/ui/api";
import { toast } from "@/components/ui/toast";
import { useUrlState } from "@/components/ui/use-url-state";
import type { SelectedInLayer } from "@/lib/geo/description";

export interface FeatureName {
  layer: string;
  id: string;
}

export interface Selection {
  /** The feature whose record is open. It is in the address. */
  focus: FeatureName | undefined;
  hovered: FeatureName | undefined;
  /** By layer. The map and the tables share it. */
  ids: Record<string, string[]>;
  /** What was picked on the map, for the list beside it. */
  listed: SelectedInLayer[] | undefined;
  /** By layer, the features that the user has taken off the map. */
  hidden: Record<string, string[]>;
  setFocus: (feature: FeatureName | undefined) => void;
  setHovered: (feature: FeatureName | undefined) => void;
  setIds: (layer: string, ids: string[]) => void;
  setHidden: (layer: string, ids: string[]) => void;
  pick: (hits: Hit[], adding: boolean) => void;
  enclose: (shape: Geometry, layers: string[]) => Promise<void>;
  clear: () => void;
}

/** `edited` is left off every layer of its table, since the sketch draws it. */
export function useSelection(
  canvas: MapCanvas | undefined,
  edited: { table: string; id?: string } | undefined,
): Selection {
  const { params, setParams } = useUrlState();
  const [hovered, setHovered] = useState<FeatureName>();
  const [{ ids, listed }, setChosen] = useState<Pick<Selection, "ids" | "listed">>({ ids: {}, listed: undefined });
  const [hidden, setHidden] = useState<Selection["hidden"]>({});
  const [clicked, setClicked] = useState<Hit>();
  const [layer, id] = [params.get("layer"), params.get("selected")];
  const [editedTable, editedId] = [edited?.table, edited?.id];

  useEffect(() => {
    canvas?.forEachLayer((each) => {
      const { name, table } = each.description;
      each.hide([...(hidden[name] ?? []), ...(editedId && table === editedTable ? [editedId] : [])]);
      each.mark(
        [...(ids[name] ?? []), ...(id && name === layer ? [id] : [])],
        hovered?.layer === name ? hovered.id : undefined,
      );
    });
  }, [canvas, ids, hidden, hovered, layer, id, editedTable, editedId]);

  function setFocus(feature: FeatureName | undefined): void {
    if ((feature?.layer ?? null) === layer && (feature?.id ?? null) === id) return;
    setParams({ layer: feature?.layer, selected: feature?.id }, { shallow: true });
  }

  function list(selected: SelectedInLayer[] | undefined): void {
    const entries = (selected ?? []).map((part) => [part.layer, part.records.map((record) => record.id)]);
    setChosen({ ids: Object.fromEntries(entries), listed: selected });
    setFocus(undefined);
  }

  return {
    focus: layer && id ? { layer, id } : undefined,
    ...{ hovered, ids, listed, hidden, setFocus },
    setHovered: (next) => setHovered((now) => (now?.layer === next?.layer && now?.id === next?.id ? now : next)),
    setIds: (name, chosen) => setChosen({ ids: { ...ids, [name]: chosen }, listed: undefined }),
    setHidden: (name, chosen) => setHidden({ ...hidden, [name]: chosen }),
    pick(hits, adding) {
      const [top] = hits;
      if (!top) return adding ? undefined : list(undefined);
      const focused = clicked?.layer.name === layer && clicked.feature.id === id ? toggled([], clicked) : [];
      if (adding) return list(toggled(listed ?? focused, top));
      // Features that lie on top of each other in one layer can be told apart only in a list.
      const stacked = [
        ...new Map(
          hits.filter((hit) => hit.layer.name === top.layer.name).map((hit) => [hit.feature.id, hit]),
        ).values(),
      ];
      if (stacked.length > 1 && top.feature.geometry.type === "Point") return list(stacked.reduce(toggled, []));
      setChosen({ ids: {}, listed: undefined });
      setClicked(top);
      setFocus({ layer: top.layer.name, id: top.feature.id ?? "" });
    },
    enclose: (geometry, layers) =>
      api<{ selected: SelectedInLayer[] }>("/map/selection", { body: { layers, geometry } }).then(
        ({ selected }) => list(selected),
        (error: unknown) =>
          toast(errorBodyOf(error).fields?.geometry ?? errorBodyOf(error).message, { tone: "danger" }),
      ),
    clear: () => setChosen({ ids: {}, listed: undefined }),
  };
}

function toggled(listed: SelectedInLayer[], { layer, feature: { id = "", title = id } }: Hit): SelectedInLayer[] {
  const before = listed.find((part) => part.layer === layer.name)?.records ?? [];
  const others = before.filter((record) => record.id !== id);
  const records = others.length < before.length ? others : [...before, { id, title }];
  const rest = listed.filter((part) => part.layer !== layer.name);
  return records.length > 0 ? [...rest, { layer: layer.name, total: records.length, records }] : rest;
}
