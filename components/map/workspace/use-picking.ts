import type { Geometry } from "geojson";
import Draw, { createBox } from "ol/interaction/Draw";
import { unByKey } from "ol/Observable";
import { useEffect, useEffectEvent } from "react";
import type { Hit, MapCanvas } from "@/components/map/canvas/map-canvas";
import { partOf, type Shape } from "@/components/map/canvas/projection";
import { pointerStyle } from "@/components/map/canvas/sketch-style";

export type PickingTool = "click" | "box" | "polygon";

interface Picking {
  /** Whether features of this layer can be picked. */
  accepts: (hit: Hit) => boolean;
  /** The layers that count where several draw one record: those whose tables are open. */
  preferred: string[];
  onHover: (hit: Hit | undefined) => void;
  /** With Shift, Ctrl or ⌘, the click is `adding` to the selection. */
  onClick: (hits: Hit[], adding: boolean) => void;
  onShape: (shape: Geometry) => void;
}

const STEPS_INTO_A_GROUP = 2;

/** What the pointer does while nothing is being drawn. Without a tool, it only pans. */
export function usePicking(canvas: MapCanvas | undefined, tool: PickingTool | undefined, picking: Picking): void {
  const hitsAt = useEffectEvent((on: MapCanvas, pixel: number[]) => {
    const hits = on.hitsAt(pixel).filter((hit) => hit.feature.count !== undefined || picking.accepts(hit));
    const preferred = hits.filter(({ layer }) => picking.preferred.includes(layer.name));
    return hits.map((hit) => preferred.find((other) => isSameRecord(hit, other)) ?? hit);
  });
  const hover = useEffectEvent(picking.onHover);
  const click = useEffectEvent(picking.onClick);
  const enclose = useEffectEvent(picking.onShape);

  useEffect(() => {
    const viewport = canvas?.map.getViewport();
    if (!canvas || !viewport || tool !== "click") return;
    const leave = (): void => {
      viewport.style.cursor = viewport.title = "";
      hover(undefined);
    };
    const keys = [
      canvas.map.on("pointermove", ({ pixel, dragging }) => {
        const [hit] = dragging ? [] : hitsAt(canvas, pixel);
        [viewport.style.cursor, viewport.title] = [hit ? "pointer" : "", hit?.feature.title ?? ""];
        hover(hit);
      }),
      canvas.map.on("singleclick", ({ pixel, coordinate, originalEvent: { shiftKey, ctrlKey, metaKey } }) => {
        const hits = hitsAt(canvas, pixel);
        if (hits[0]?.feature.count) canvas.zoomBy(STEPS_INTO_A_GROUP, coordinate);
        else
          click(
            hits.filter(({ feature }) => feature.id !== undefined),
            shiftKey || ctrlKey || metaKey,
          );
      }),
    ];
    viewport.addEventListener("pointerleave", leave);
    return () => {
      unByKey(keys);
      viewport.removeEventListener("pointerleave", leave);
      leave();
    };
  }, [canvas, tool]);

  useEffect(() => {
    if (!canvas || !tool || tool === "click") return;
    const draw = new Draw({
      ...(tool === "box" ? { type: "Circle", geometryFunction: createBox(), freehand: true } : { type: "Polygon" }),
      stopClick: true,
      style: (feature) => pointerStyle(feature, canvas.painter),
    });
    draw.on("drawend", ({ feature }) => enclose(partOf(feature.getGeometry() as Shape)));
    canvas.map.addInteraction(draw);
    return () => void canvas.map.removeInteraction(draw);
  }, [canvas, tool]);
}

function isSameRecord(a: Hit, b: Hit): boolean {
  return a.layer.table === b.layer.table && a.feature.id !== undefined && a.feature.id === b.feature.id;
}
