import { buffer, containsExtent, type Extent, getHeight, getWidth } from "ol/extent";
import { api } from "@/components/ui/api";
import type { LayerView } from "@/lib/geo/description";
import { boxOfExtent } from "./projection";

export type LayerQuery = Record<string, string | undefined>;

/** How far beyond the view features are loaded, as a share of its shorter side, so that a small pan needs no more. */
const MARGIN = 0.2;

export function layerPath(layer: string, part: "features" | "extent" | "rows"): string {
  return `/map/layers/${encodeURIComponent(layer)}/${part}`;
}

/** Loads a layer's features for a view, unless it has them. Only the latest request counts. */
export class ViewLoader {
  loading = false;
  failed = false;
  private held: { extent: Extent; zoom: number } | undefined;
  private request: AbortController | undefined;

  constructor(
    private readonly layer: string,
    private readonly query: LayerQuery,
    private readonly onSettled: (view: LayerView | undefined) => void,
  ) {}

  load(visible: Extent, exactZoom: number): void {
    const zoom = Math.round(exactZoom);
    if (this.held?.zoom === zoom && containsExtent(this.held.extent, visible)) return;
    this.forget();
    const extent = buffer(visible, MARGIN * Math.min(getWidth(visible), getHeight(visible)));
    const { signal } = (this.request = new AbortController());
    [this.held, this.loading, this.failed] = [{ extent, zoom }, true, false];
    const query = { ...this.query, bbox: boxOfExtent(extent).join(), zoom };
    void api<LayerView>(layerPath(this.layer, "features"), { query, signal })
      .catch(() => undefined)
      .then((view) => {
        if (signal.aborted) return;
        [this.loading, this.failed] = [false, !view];
        if (!view) this.held = undefined;
        this.onSettled(view);
      });
  }

  forget(): void {
    this.request?.abort();
    [this.held, this.loading, this.failed] = [undefined, false, false];
  }
}
