"use client";

import type { Geometry } from "geojson";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { LayerDescription, MapDescription } from "@/lib/geo/description";
import { boxOf } from "@/lib/geometry/box";
import { joinParts, partsOf } from "@/lib/geometry/parts";
import type { MapCanvas } from "./canvas/map-canvas";
import { PICKER_FRAME } from "./map-placeholder";
import { MapView } from "./map-view";
import { NearbyList } from "./nearby-list";
import type { PlacePickerProps } from "./place-picker";
import { SketchToolbar } from "./sketch-toolbar";
import { startBox, usualLayers } from "./start-view";
import { useSketch } from "./use-sketch";
import { WithMap } from "./with-map";

export function PickerMap(props: PlacePickerProps): ReactNode {
  return (
    <WithMap className={PICKER_FRAME}>
      {(map) => {
        const layer = map.layers.find(({ name, entity }) => name === props.entity && entity === name);
        const scheme = map.schemes.find(({ name }) => name === props.entity);
        return layer && scheme?.may.geometry !== false && <Picker {...props} map={map} layer={layer} />;
      }}
    </WithMap>
  );
}

function Picker(props: PlacePickerProps & { map: MapDescription; layer: LayerDescription }): ReactNode {
  const { map, layer, entity, value, except } = props;
  const t = useTranslations("map");
  const [canvas, setCanvas] = useState<MapCanvas>();
  const kinds = Object.keys(layer.rules.kinds) as (keyof typeof layer.rules.kinds)[];
  const tools = map.schemes.find(({ name }) => name === entity)?.tools ?? kinds;
  const tool = value && tools[0] !== "point" ? "modify" : tools[0];
  const sketch = useSketch(canvas, { layer, id: except, geometry: value, tool, snap: false });

  const open = useEffectEvent(async (opened: MapCanvas) => {
    opened.show(map.base, usualLayers(map));
    if (value) opened.fit(boxOf(value), { meters: 60 });
    else opened.fit(await startBox(map, [...usualLayers(map), layer.name]), { padding: 0 });
  });
  useEffect(() => void (canvas && open(canvas)), [canvas]);

  const report = useEffectEvent((drawn: Geometry | null) => isSame(drawn, value) || props.onChange(drawn));
  useEffect(() => {
    let reported = sketch?.state.get().parts;
    return sketch?.state.subscribe(() => {
      const { parts } = sketch.state.get();
      if (parts !== reported) report(joinParts(parts));
      reported = parts;
    });
  }, [sketch]);
  // The form may change the value by itself, as when it is emptied for another record.
  useEffect(() => sketch?.apply(partsOf(value)), [sketch, value]);

  return (
    <div className="flex flex-col gap-2">
      <MapView
        map={map}
        label={t("place")}
        embedded
        canvas={canvas}
        onCanvas={setCanvas}
        shown={[map.base, ...usualLayers(map)]}
        className={PICKER_FRAME}
      >
        {canvas && sketch && <SketchToolbar canvas={canvas} sketch={sketch} tools={tools} compact />}
      </MapView>
      {canvas && map.nearby.includes(entity) && (
        <NearbyList canvas={canvas} entity={entity} geometry={value} except={except} />
      )}
    </div>
  );
}

function isSame(a: Geometry | null, b: Geometry | null): boolean {
  return JSON.stringify(partsOf(a)) === JSON.stringify(partsOf(b));
}
