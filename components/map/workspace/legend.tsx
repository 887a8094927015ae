"use client";

import { LineString, Point, Polygon } from "ol/geom";
import { toContext } from "ol/render";
import { type ReactNode, useEffect, useRef, useSyncExternalStore } from "react";
import { Painter } from "@/components/map/canvas/painter";
import type { Shape } from "@/components/map/canvas/projection";
import { currentTheme, watchTheme } from "@/components/map/canvas/theme";
import type { LayerDescription } from "@/lib/geo/description";
import type { Paint } from "@/lib/geo/style";
import type { Kind } from "@/lib/model/geometry-rules";

const SIDE = 18;
const LARGEST_MARK = 6;

// prettier-ignore
const SAMPLES: Record<Kind, Shape> = {
  point: new Point([9, 9]),
  line: new LineString([[2, 9], [16, 9]]),
  polygon: new Polygon([[[2.5, 3.5], [15.5, 3.5], [15.5, 14.5], [2.5, 14.5], [2.5, 3.5]]]),
};

/** What each of a layer's looks means. */
export function Legend({ layer }: { layer: LayerDescription }): ReactNode {
  return (
    <ul className="flex flex-wrap gap-x-3 gap-y-0.5 pb-1 pl-5.5 text-xs text-muted">
      {layer.style.map(
        ({ label, paints }, at) =>
          label && (
            <li key={at} className="flex items-center gap-1">
              <Swatch layer={layer} paints={paints} />
              {label}
            </li>
          ),
      )}
    </ul>
  );
}

/** A sample, drawn by the code that draws the map. */
export function Swatch({ layer, paints }: { layer: LayerDescription; paints: Paint[] }): ReactNode {
  const element = useRef<HTMLCanvasElement>(null);
  const theme = useSyncExternalStore(watchTheme, currentTheme);
  useEffect(() => {
    const context = element.current?.getContext("2d");
    if (!context) return;
    const [kind = "point"] = Object.keys(layer.rules.kinds) as Kind[];
    const painter = new Painter({ theme, zoom: 0, scale: 1, metersPerPixel: Infinity }, layer.color);
    const drawing = toContext(context, { size: [SIDE, SIDE] });
    const small = paints.map(({ mark, ...paint }) => ({
      ...paint,
      mark: mark && {
        ...mark,
        image: undefined,
        radius: Math.min(Math.max(Number(mark.radius) || 5, 4), LARGEST_MARK),
      },
    }));
    for (const style of painter.styles(small, kind)) {
      drawing.setStyle(style);
      drawing.drawGeometry(SAMPLES[style.getImage() ? "point" : kind]);
    }
  }, [layer, paints, theme]);
  return <canvas ref={element} aria-hidden width={SIDE} height={SIDE} className="shrink-0" />;
}
