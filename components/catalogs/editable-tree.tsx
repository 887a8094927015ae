"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { refreshPage } from "@/components/ui/refresh";
import { api } from "@/components/ui/api";
import { useApiAction } from "@/components/ui/use-action";
import { MoveDialog } from "./lazy-dialogs";
import type { TreeProps } from "./tree";
import type { Move } from "./tree-moves";
import { TreePanel } from "./tree-panel";

/** A new order changes nobody's access and is saved at once. A new parent shows its effect first. */
export function EditableTree(props: Omit<TreeProps, "onMove"> & { children?: ReactNode }): ReactNode {
  const t = useTranslations("catalogs");
  const [move, setMove] = useState<Move>();
  const reorder = useApiAction(
    ({ node, before }: Move) => api<{ name: string }>(`/categories/${node.id}`, { method: "PATCH", body: { before } }),
    { success: ({ name }) => t("moved", { name }), onSuccess: refreshPage },
  );

  function handleMove(next: Move): void {
    if ((next.parent?.id ?? null) !== next.node.parent) setMove(next);
    // Groups are listed by name.
    else if (props.kind === "category") void reorder.run(next);
  }

  return (
    <>
      <TreePanel {...props} onMove={handleMove} />
      {move && <MoveDialog kind={props.kind} node={move.node} move={move} onClose={() => setMove(undefined)} />}
    </>
  );
}
