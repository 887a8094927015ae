"use client";

import clsx from "clsx";
import { Lasso, MousePointer2, SquareDashed } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { FLOATING } from "@/components/map/map-view";
import { Divider, TOOLBAR } from "@/components/map/sketch-toolbar";
import { ToolIcon } from "@/components/map/tool-icons";
import { useStore } from "@/components/map/use-store";
import { Button, IconButton } from "@/components/ui/button";
import { useShortcut } from "@/components/ui/use-shortcut";
import type { Editor } from "./address";
import type { EditStart } from "./use-edit-session";
import type { PickingTool } from "./use-picking";

interface BrowseToolbarProps {
  canvas: MapCanvas;
  /** Those of the chosen scheme. */
  editors: Editor[];
  tool: PickingTool;
  onTool: (tool: PickingTool) => void;
  onEdit: (edit: EditStart) => void;
}

const PICKING = [
  { name: "click", Icon: MousePointer2 },
  { name: "box", Icon: SquareDashed },
  { name: "polygon", Icon: Lasso },
] as const;

/** The ways to select, and the chosen scheme's ways to start a new feature. */
export function BrowseToolbar({ canvas, editors, tool, onTool, onEdit }: BrowseToolbarProps): ReactNode {
  const t = useTranslations("map");
  const { statuses } = useStore(canvas.state);
  const editor = editors.length === 1 ? editors[0] : undefined;
  const tools =
    editor?.scheme.may.create && editor.scheme.may.geometry
      ? editor.scheme.tools.filter((each) => each !== "donut")
      : [];
  const unseen = editors.find(({ layer }) => statuses[layer.name] === "outOfRange")?.layer;
  useShortcut("escape", t("stopSelecting"), () => onTool("click"), { group: t("title"), enabled: tool !== "click" });
  return (
    <>
      <div role="group" aria-label={t("mapTools")} className={TOOLBAR}>
        {PICKING.map(({ name, Icon }) => (
          <IconButton key={name} label={t(`select.${name}`)} aria-pressed={tool === name} onClick={() => onTool(name)}>
            <Icon />
          </IconButton>
        ))}
        {tools.length > 0 && <Divider />}
        {tools.map((each) => (
          <IconButton key={each} label={t(`tools.${each}`)} onClick={() => editor && onEdit({ ...editor, tool: each })}>
            <ToolIcon tool={each} />
          </IconButton>
        ))}
      </div>
      {tool !== "click" && (
        <p role="status" className={clsx(FLOATING, "pointer-events-none! px-2.5 py-2 text-xs text-muted")}>
          {t(`select.${tool}Hint`)}
        </p>
      )}
      {unseen && (
        <div role="status" className={clsx(FLOATING, "flex items-center gap-2 py-0.5 pr-0.5 pl-2.5 text-xs")}>
          {t("notAtThisScale", { layer: unseen.label })}
          <Button size="sm" onClick={() => canvas.zoomInto(unseen)}>
            {t("showLayer")}
          </Button>
        </div>
      )}
    </>
  );
}
