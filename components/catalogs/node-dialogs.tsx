"use client";

import { useTranslations } from "next-intl";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Checkbox } from "@/components/ui/checkbox";
import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import type { AccessChange } from "@/lib/catalogs/access-changes";
import type { Choice, Node } from "@/lib/catalogs/hierarchy";
import { ChangeDialog } from "./change-dialog";
import { choiceSource } from "./choice-source";
import { NameDialog } from "./name-dialog";
import { addressWith, openParam } from "./tree-address";
import type { Move } from "./tree-moves";

// Creating, renaming and moving work alike for categories and groups.

export type NodeKind = "category" | "group";

export interface NodeDialogProps {
  kind: NodeKind;
  node: Node;
  onClose: () => void;
}

const ROUTES = { category: "categories", group: "groups" } as const;

/** Without `node`, the new one stands at the top level. */
export function CreateDialog({ kind, node, onClose }: Omit<NodeDialogProps, "node"> & { node?: Node }): ReactNode {
  const t = useTranslations("catalogs");
  const params = useSearchParams();
  const [isPrivate, setPrivate] = useState(false);
  const open = params.get("open")?.split(".");
  return (
    <NameDialog
      title={t(`${kind}.${node ? "newChild" : "newTop"}`)}
      description={node && t("inside", { name: node.name })}
      submitLabel={t("create")}
      save={(name) =>
        api<{ id: string }>(`/${ROUTES[kind]}`, {
          body: { name, parent: node?.id, ...(isPrivate && { private: true }) },
        })
      }
      onSaved={({ id }) => addressWith({}, { [kind]: id, open: open && openParam(node ? [...open, node.id] : open) })}
      onClose={onClose}
    >
      {kind === "category" && node && (
        <Checkbox
          label={t("private")}
          help={t("privateHelp")}
          checked={isPrivate}
          onChange={({ target }) => setPrivate(target.checked)}
        />
      )}
    </NameDialog>
  );
}

export function RenameDialog({ kind, node, onClose }: NodeDialogProps): ReactNode {
  const t = useTranslations("catalogs");
  return (
    <NameDialog
      title={t("renameTitle", { name: node.name })}
      description={kind === "group" ? t("group.renameHelp") : undefined}
      submitLabel={t("rename")}
      initialName={node.name}
      save={(name) => api(`/${ROUTES[kind]}/${node.id}`, { method: "PATCH", body: { name } })}
      onClose={onClose}
    />
  );
}

/** A drag or a key brings its destination in `move`. Otherwise the dialog asks for one. */
export function MoveDialog({ kind, node, move, onClose }: NodeDialogProps & { move?: Move }): ReactNode {
  const t = useTranslations("catalogs");
  const top: Choice = { value: "", label: t(`${kind}.topLevel`) };
  const start = move && (move.parent ? { value: move.parent.id, label: move.parent.name } : top);
  const [target, setTarget] = useState<Choice | null>(start ?? null);
  const [parent, before] = [target?.value || null, target?.value === start?.value ? move?.before : undefined];
  const change: AccessChange =
    kind === "group"
      ? { kind: "moveGroup", id: node.id, parent }
      : { kind: "updateCategory", id: node.id, parent, before };

  async function destinations(text: string, signal: AbortSignal): Promise<Choice[]> {
    const found = await choiceSource(ROUTES[kind])(text, signal);
    const choices = top.label.toLowerCase().includes(text.toLowerCase()) ? [top, ...found] : found;
    return choices.filter(({ value }) => value !== node.id && value !== (node.parent ?? ""));
  }

  return (
    <ChangeDialog
      title={t("moveTitle", { name: node.name })}
      description={t(`${kind}.moveHelp`)}
      changes={target ? [change] : []}
      submitLabel={t("move")}
      success={t("moved", { name: node.name })}
      onSaved={() => addressWith({}, { [kind]: node.id })}
      onClose={onClose}
    >
      <Field label={t("moveInto")}>
        <Combobox
          options={destinations}
          value={target}
          onChange={setTarget}
          clearable={false}
          placeholder={t(`find.${kind}`)}
        />
      </Field>
    </ChangeDialog>
  );
}
