"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { ChangeDialog } from "@/components/catalogs/change-dialog";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { MultiCombobox, type Option } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import type { ListedNode } from "@/lib/directory/tree";
import type { User } from "@/lib/directory/user-shape";
import { nodeOption } from "./node-option";

/** A user's groups. A change shows which records they would gain or lose before it is saved. */
export function UserGroups({ user, groups }: { user: User; groups: ListedNode[] }): ReactNode {
  const t = useTranslations("users");
  const ui = useTranslations("ui");
  const [chosen, setChosen] = useState<Option[]>();
  const held = user.groups.map(nodeOption);
  const changesFrom = (kind: "addMember" | "removeMember", list: Option[], other: Option[]) =>
    list
      .filter(({ value }) => !other.some((option) => option.value === value))
      .map(({ value }) => ({ kind, group: value, user: user.id }));
  return (
    <Card
      title={t("groups")}
      description={t("groupsHelp")}
      actions={<Button onClick={() => setChosen(held)}>{t("changeGroups")}</Button>}
    >
      {held.length === 0 && <p className="text-muted">{t("noGroups")}</p>}
      <ul className="flex flex-wrap gap-1.5">
        {user.groups.map(({ id, name }) => (
          <li key={id}>
            <Link href={`/admin/groups?group=${id}`} className="block rounded-md border px-2 py-0.5 hover:bg-hover">
              {name}
            </Link>
          </li>
        ))}
      </ul>
      {chosen && (
        <ChangeDialog
          title={t("groupsOf", { name: user.displayName ?? user.name })}
          changes={[...changesFrom("addMember", chosen, held), ...changesFrom("removeMember", held, chosen)]}
          submitLabel={ui("save")}
          success={ui("saved")}
          onClose={() => setChosen(undefined)}
        >
          <Field label={t("groups")}>
            <MultiCombobox options={groups.map(nodeOption)} value={chosen} onChange={setChosen} />
          </Field>
        </ChangeDialog>
      )}
    </Card>
  );
}
