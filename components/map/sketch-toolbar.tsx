"use client";

import clsx from "clsx";
import { Keyboard, Redo2, RotateCcw, Trash2, Undo2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { useShortcut } from "@/components/ui/use-shortcut";
import type { DrawingTool } from "@/lib/geo/description";
import { boxOf } from "@/lib/geometry/box";
import { joinParts, type Part } from "@/lib/geometry/parts";
import type { MapCanvas } from "./canvas/map-canvas";
import type { Sketch, Tool } from "./canvas/sketch";
import { CoordinatesDialog } from "./coordinates-dialog";
import { FLOATING } from "./map-view";
import { SnapControls } from "./snap-controls";
import { ToolIcon } from "./tool-icons";
import { useGeometryMessage } from "./use-geometry-message";
import { useSizes } from "./use-sizes";
import { useStore } from "./use-store";

interface SketchToolbarProps {
  canvas: MapCanvas;
  sketch: Sketch;
  tools: readonly DrawingTool[];
  /** Only what placing a record needs. */
  compact?: boolean;
}

export const TOOLBAR = clsx(FLOATING, "flex max-w-full flex-wrap items-center gap-0.5 p-0.5");

export function SketchToolbar({ canvas, sketch, tools, compact }: SketchToolbarProps): ReactNode {
  const t = useTranslations("map");
  const { parts, tool, changed, canUndo, canRedo } = useStore(sketch.state);
  const [typing, setTyping] = useState(false);
  const { rules } = sketch.options;
  useSketchKeys(canvas, sketch);

  const onlyPoints = !rules.kinds.line && !rules.kinds.polygon;
  const reshaping: Tool[] = onlyPoints ? [] : ["modify"];
  const editing: Tool[] = compact ? reshaping : [...reshaping, "move", "remove", "take"];
  const isUsable = (each: Tool): boolean =>
    each === "donut"
      ? parts.some(({ type }) => type === "Polygon")
      : !["modify", "move", "remove"].includes(each) || parts.length > 0;
  const button = (each: Tool): ReactNode => (
    <IconButton
      key={each}
      label={t(`tools.${each}`)}
      aria-pressed={tool === each}
      disabled={!isUsable(each)}
      onClick={() => sketch.use(tool === each ? undefined : each)}
    >
      <ToolIcon tool={each} />
    </IconButton>
  );

  function applyTyped(typed: Part[]): void {
    sketch.apply(typed);
    setTyping(false);
    const geometry = joinParts(typed);
    if (geometry) canvas.fit(boxOf(geometry), { meters: 40 });
  }

  return (
    <>
      <div role="group" aria-label={t("drawingTools")} className={TOOLBAR}>
        {tools.map(button)}
        <IconButton label={t("typeCoordinates")} onClick={() => setTyping(true)}>
          <Keyboard />
        </IconButton>
        {editing.length > 0 && <Divider />}
        {editing.map(button)}
        <Divider />
        <IconButton label={t("undo")} disabled={!canUndo} onClick={() => sketch.undo()}>
          <Undo2 />
        </IconButton>
        {compact ? (
          <IconButton label={t("clearPlace")} disabled={parts.length === 0} onClick={() => sketch.apply([])}>
            <Trash2 />
          </IconButton>
        ) : (
          <>
            <IconButton label={t("redo")} disabled={!canRedo} onClick={() => sketch.redo()}>
              <Redo2 />
            </IconButton>
            <IconButton label={t("resetShape")} disabled={!changed} onClick={() => sketch.reset()}>
              <RotateCcw />
            </IconButton>
            <Divider />
            <SnapControls snapping={sketch.snapping} layers={canvas.description.layers} />
          </>
        )}
      </div>
      <SketchStatus sketch={sketch} />
      {typing && (
        <CoordinatesDialog parts={parts} rules={rules} onApply={applyTyped} onClose={() => setTyping(false)} />
      )}
    </>
  );
}

export function Divider(): ReactNode {
  return <span className="mx-0.5 h-5 border-l" />;
}

/** What the tool does next, the size of the shape, and why a step was refused. */
function SketchStatus({ sketch }: { sketch: Sketch }): ReactNode {
  const t = useTranslations("map");
  const [say, sizes] = [useGeometryMessage(), useSizes()];
  const { tool, drawing, size, problem } = useStore(sketch.state);
  const { missing } = useStore(sketch.snapping.state);
  const measured = [size.area > 0 && sizes.area(size.area), size.length > 0 && sizes.length(size.length)].filter(
    Boolean,
  );
  if (!tool && !problem && measured.length === 0) return null;
  const open = drawing && (tool === "line" || tool === "polygon" || tool === "donut");
  return (
    <div
      className={clsx(
        FLOATING,
        "pointer-events-none! flex min-h-8 max-w-full flex-wrap items-center gap-x-3 px-2.5 py-0.5 text-xs",
      )}
    >
      {measured.length > 0 && (
        <output aria-live="off" aria-label={t("size")} className="font-medium tabular-nums">
          {measured.join(" · ")}
        </output>
      )}
      <span role="status" className={problem ? "text-danger" : "text-muted"}>
        {problem ? say(problem) : tool && t(open ? "hints.finish" : `hints.${tool}`)}
      </span>
      {tool && missing.length > 0 && (
        <span className="text-warning">{t("snap.missing", { layers: missing.join(", ") })}</span>
      )}
      {open && (
        <Button size="sm" className="pointer-events-auto -mr-2" onClick={() => sketch.finish()}>
          {t("finish")}
        </Button>
      )}
    </div>
  );
}

/** The keys work while the focus is on the map or its tools, so that a text box keeps its own undo. */
function useSketchKeys(canvas: MapCanvas, sketch: Sketch): void {
  const t = useTranslations("map");
  const group = { group: t("title") };
  useShortcut("mod+z", t("undo"), undefined, group);
  useShortcut(["mod+shift+z", "mod+y"], t("redo"), undefined, group);
  useShortcut("enter", t("finishDrawing"), undefined, group);
  useShortcut("escape", t("abortDrawing"), undefined, group);
  useEffect(() => {
    const frame = canvas.map.getTargetElement()?.closest<HTMLElement>("[data-map]");
    const handle = (event: KeyboardEvent): void => {
      if ((event.target as Element).closest("dialog, [popover]")) return;
      const [key, mod] = [event.key.toLowerCase(), event.ctrlKey || event.metaKey];
      const { drawing } = sketch.state.get();
      if (mod && (key === "y" || (key === "z" && event.shiftKey))) sketch.redo();
      else if (mod && key === "z") sketch.undo();
      else if (drawing && key === "enter") sketch.finish();
      else if (drawing && key === "backspace") sketch.undo();
      else if (drawing && key === "escape") sketch.abort();
      else return;
      event.preventDefault();
    };
    frame?.addEventListener("keydown", handle);
    return () => frame?.removeEventListener("keydown", handle);
  }, [canvas, sketch]);
}
