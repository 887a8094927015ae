import ImageLayer from "ol/layer/Image";
import TileLayer from "ol/layer/Tile";
import ImageWMS from "ol/source/ImageWMS";
import TileWMS from "ol/source/TileWMS";
import type WMTS from "ol/source/WMTS";
import XYZ from "ol/source/XYZ";
import type { RasterDescription } from "@/lib/geo/description";

/** A base or an overlay from another server. Nothing is asked of that server until it is first shown. */
export class Raster {
  readonly layer: TileLayer | ImageLayer<ImageWMS>;
  private opened = false;

  constructor(
    private readonly description: RasterDescription,
    private readonly onOutcome: (failed: boolean) => void,
  ) {
    const options = { visible: false, opacity: description.opacity };
    this.layer = description.type === "wms" && !description.tiled ? new ImageLayer(options) : new TileLayer(options);
  }

  show(visible: boolean): void {
    this.layer.setVisible(visible);
    if (!visible || this.opened) return;
    this.opened = true;
    this.open().catch(() => {
      this.opened = false;
      this.onOutcome(true);
    });
  }

  refresh(): void {
    const source = this.layer.getSource();
    // A changed address gets past the browser's cache.
    if (source instanceof TileWMS || source instanceof ImageWMS) source.updateParams({ _: Date.now() });
    else if (source) source.refresh();
    else this.show(this.layer.getVisible());
  }

  private async open(): Promise<void> {
    const { type, url, layers, format, version, maxZoom } = this.description;
    const params = {
      LAYERS: layers.join(","),
      ...(format && { FORMAT: format }),
      ...(version && { VERSION: version }),
    };
    if (this.layer instanceof ImageLayer) {
      const source = new ImageWMS({ url, params });
      source.on(["imageloadend", "imageloaderror"], ({ type: event }) => this.onOutcome(event.endsWith("error")));
      return this.layer.setSource(source);
    }
    const sources = {
      xyz: () => new XYZ({ url, maxZoom }),
      wms: () => new TileWMS({ url, params }),
      wmts: () => this.wmts(),
    };
    const source = await sources[type]();
    source.addEventListener("tileloadend", () => this.onOutcome(false));
    source.addEventListener("tileloaderror", () => this.onOutcome(true));
    this.layer.setSource(source);
  }

  private async wmts(): Promise<WMTS> {
    const { url, layers, matrixSet, format } = this.description;
    const [{ default: Source, optionsFromCapabilities }, { default: Capabilities }, answer] = await Promise.all([
      import("ol/source/WMTS"),
      import("ol/format/WMTSCapabilities"),
      fetch(url),
    ]);
    const wanted = {
      layer: layers[0],
      ...(matrixSet ? { matrixSet } : { projection: "EPSG:3857" }),
      ...(format && { format }),
    };
    const options = optionsFromCapabilities(new Capabilities().read(await answer.text()), wanted);
    if (!options) throw new Error(`The WMTS has no layer ${layers[0]}.`);
    return new Source(options);
  }
}
