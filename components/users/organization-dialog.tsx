"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { FormDialog } from "@/components/ui/form-dialog";
import { refusalText, useSave } from "@/components/ui/use-save";
import { api } from "@/components/ui/api";
import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import type { OrganizationUse } from "@/lib/directory/organizations";
import { nodeOption } from "./node-option";

/** An organization to edit, or the place for a new one. */
export interface OrganizationDraft {
  id?: string;
  name: string;
  parent: string | null;
}

interface OrganizationDialogProps {
  draft: OrganizationDraft;
  organizations: OrganizationUse[];
  onClose: () => void;
}

export function OrganizationDialog({ draft, organizations, onClose }: OrganizationDialogProps): ReactNode {
  const t = useTranslations("users");
  const ui = useTranslations("ui");
  const [name, setName] = useState(draft.name);
  const [parent, setParent] = useState(draft.parent);
  const save = useSave(
    () =>
      api(draft.id ? `/organizations/${draft.id}` : "/organizations", {
        method: draft.id ? "PATCH" : "POST",
        body: { name, parent },
      }),
    { success: ui("saved"), onClose },
  );

  // The list names each organization before those under it.
  const branch = new Set([draft.id]);
  for (const node of organizations) if (node.parent && branch.has(node.parent)) branch.add(node.id);
  const options = organizations.filter(({ id }) => !branch.has(id)).map(nodeOption);
  const [before, after] = [chainOf(draft.parent, organizations), chainOf(parent, organizations)];
  const moves = {
    gain: after.filter((node) => !before.includes(node)),
    lose: before.filter((node) => !after.includes(node)),
  };

  return (
    <FormDialog
      title={draft.id ? t("organization.edit", { name: draft.name }) : t("organization.add")}
      submitLabel={draft.id ? ui("save") : t("organization.add")}
      onSubmit={save.run}
      pending={save.pending}
      error={refusalText(save.error, ["name", "parent"])}
      onClose={onClose}
    >
      <Field label={t("organization.name")} required error={save.fields.name}>
        <Input maxLength={200} value={name} onChange={({ target }) => setName(target.value)} />
      </Field>
      <Field label={t("organization.parent")} error={save.fields.parent}>
        <Combobox
          placeholder={t("organization.top")}
          options={options}
          value={options.find(({ value }) => value === parent) ?? null}
          onChange={(chosen) => setParent(chosen?.value ?? null)}
        />
      </Field>
      {draft.id && parent !== draft.parent && (
        <Notice tone="warning" title={t("organization.moveEffect")}>
          {Object.entries(moves).flatMap(([kind, nodes]) =>
            nodes.map((node) => (
              <p key={node.id}>
                {t(`organization.${kind}`, { name: node.name, users: node.users, branch: draft.name })}
              </p>
            )),
          )}
        </Notice>
      )}
    </FormDialog>
  );
}

/** An organization and all those above it. */
function chainOf(id: string | null, organizations: OrganizationUse[]): OrganizationUse[] {
  const node = organizations.find((each) => each.id === id);
  return node ? [node, ...chainOf(node.parent, organizations)] : [];
}
