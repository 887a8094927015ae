"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { MultiCombobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import type { Member } from "@/lib/catalogs/group-members";
import type { Choice, Node } from "@/lib/catalogs/hierarchy";
import { ChangeDialog } from "./change-dialog";
import { choiceSource } from "./choice-source";
import { addressWith } from "./tree-address";

interface GroupDialogProps {
  node: Node;
  onClose: () => void;
}

export function DeleteGroupDialog({ node, onClose }: GroupDialogProps): ReactNode {
  const t = useTranslations("catalogs");
  return (
    <ChangeDialog
      danger
      title={t("deleteTitle", { name: node.name })}
      description={t("group.deleteHelp")}
      changes={[{ kind: "deleteGroup", id: node.id }]}
      submitLabel={t("group.delete")}
      success={t("deleted", { name: node.name })}
      onSaved={() => (node.parent ? addressWith({}, { group: node.parent }) : "/admin/groups")}
      onClose={onClose}
    />
  );
}

export function AddMembersDialog({ node, onClose }: GroupDialogProps): ReactNode {
  const t = useTranslations("catalogs");
  const [users, setUsers] = useState<Choice[]>([]);
  return (
    <ChangeDialog
      title={t("members.addTitle", { name: node.name })}
      changes={users.map((user) => ({ kind: "addMember", group: node.id, user: user.value }))}
      submitLabel={t("members.add")}
      success={t("members.added", { count: users.length })}
      onClose={onClose}
    >
      <Field label={t("members.people")}>
        <MultiCombobox options={choiceSource("users")} value={users} onChange={setUsers} placeholder={t("find.user")} />
      </Field>
    </ChangeDialog>
  );
}

export function RemoveMemberDialog({ node, member, onClose }: GroupDialogProps & { member: Member }): ReactNode {
  const t = useTranslations("catalogs");
  return (
    <ChangeDialog
      title={t("members.removeTitle", { user: member.displayName, name: node.name })}
      changes={[{ kind: "removeMember", group: node.id, user: member.id }]}
      submitLabel={t("members.remove")}
      success={t("members.removed", { user: member.displayName })}
      onClose={onClose}
    />
  );
}
