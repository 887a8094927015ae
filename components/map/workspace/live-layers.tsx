"use client";

import { type ReactNode, useEffect, useRef } from "react";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { useChanges } from "@/components/offline/use-changes";

/** On a busy desk, a layer would otherwise load without pause. */
const CALM_MS = 3000;

/** Draws other people's changes, as the table under the map lists them. */
export function LiveLayers({ canvas }: { canvas: MapCanvas }): ReactNode {
  const tables = new Map(canvas.description.layers.map(({ entity, table }) => [entity, table]));
  return [...tables].map(([entity, table]) => <LiveTable key={entity} {...{ canvas, entity, table }} />);
}

function LiveTable({ canvas, entity, table }: { canvas: MapCanvas; entity: string; table: string }): null {
  const waiting = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(waiting.current), []);
  useChanges(entity, () => {
    waiting.current ??= setTimeout(() => {
      waiting.current = undefined;
      canvas.refresh((_, drawn) => drawn === table);
    }, CALM_MS);
  });
  return null;
}
