"use client";

import { ArrowDown, ArrowUp, Ellipsis, FolderInput, Lock, LockOpen, Pencil, Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { refreshPage } from "@/components/ui/refresh";
import { api } from "@/components/ui/api";
import { Button, IconButton } from "@/components/ui/button";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { useApiAction } from "@/components/ui/use-action";
import type { Node } from "@/lib/catalogs/hierarchy";
import {
  CreateDialog,
  DeleteCategoryDialog,
  DeleteGroupDialog,
  MoveDialog,
  PrivacyDialog,
  RenameDialog,
} from "./lazy-dialogs";
import type { NodeKind } from "./node-dialogs";

/** Creates a catalog, or a group at the top level. */
export function NewTopButton({ kind }: { kind: NodeKind }): ReactNode {
  const t = useTranslations("catalogs");
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="primary" icon={<Plus />} onClick={() => setOpen(true)}>
        {t(`${kind}.newTop`)}
      </Button>
      {open && <CreateDialog kind={kind} onClose={() => setOpen(false)} />}
    </>
  );
}

interface NodeActionsProps {
  kind: NodeKind;
  node: Node;
  parent: Node | undefined;
  /** For a category: the ids at its level in order, and whether it holds neither records nor subcategories. */
  category?: { siblings: string[]; empty: boolean };
}

export function NodeActions({ kind, node, parent, category }: NodeActionsProps): ReactNode {
  const t = useTranslations("catalogs");
  const ui = useTranslations("ui");
  const [dialog, setDialog] = useState<"create" | "rename" | "move" | "privacy" | "delete">();
  const shared = { kind, node, onClose: () => setDialog(undefined) };
  const siblings = category?.siblings ?? [];
  const index = siblings.indexOf(node.id);
  const reorder = useApiAction(
    (before: string | undefined) =>
      api(`/categories/${node.id}`, { method: "PATCH", body: { before: before ?? null } }),
    { success: t("moved", { name: node.name }), onSuccess: refreshPage },
  );
  return (
    <>
      <Button icon={<Plus />} onClick={() => setDialog("create")}>
        {t(`${kind}.newChild`)}
      </Button>
      <Menu
        label={ui("moreActions")}
        align="end"
        trigger={
          <IconButton variant="secondary" label={ui("moreActions")}>
            <Ellipsis />
          </IconButton>
        }
      >
        <MenuItem icon={<Pencil />} onSelect={() => setDialog("rename")}>
          {t("rename")}…
        </MenuItem>
        <MenuItem icon={<FolderInput />} onSelect={() => setDialog("move")}>
          {t("move")}…
        </MenuItem>
        {category && (
          <>
            <MenuItem icon={<ArrowUp />} disabled={index <= 0} onSelect={() => reorder.run(siblings[index - 1])}>
              {t("moveUp")}
            </MenuItem>
            <MenuItem
              icon={<ArrowDown />}
              disabled={index === siblings.length - 1}
              onSelect={() => reorder.run(siblings[index + 2])}
            >
              {t("moveDown")}
            </MenuItem>
            {(parent || node.private) && (
              <MenuItem icon={node.private ? <LockOpen /> : <Lock />} onSelect={() => setDialog("privacy")}>
                {t(`privacy.${node.private ? "inherit" : "restrict"}.action`)}…
              </MenuItem>
            )}
          </>
        )}
        <MenuSeparator />
        <MenuItem danger icon={<Trash2 />} onSelect={() => setDialog("delete")}>
          {t(`${kind}.delete`)}…
        </MenuItem>
      </Menu>
      {dialog === "create" && <CreateDialog {...shared} />}
      {dialog === "rename" && <RenameDialog {...shared} />}
      {dialog === "move" && <MoveDialog {...shared} />}
      {dialog === "privacy" && <PrivacyDialog {...shared} />}
      {dialog === "delete" &&
        (category ? (
          <DeleteCategoryDialog {...shared} parent={parent} empty={category.empty} />
        ) : (
          <DeleteGroupDialog {...shared} />
        ))}
    </>
  );
}
