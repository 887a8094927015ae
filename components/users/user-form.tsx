"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useState, useTransition } from "react";
import { api } from "@/components/ui/api";
import { Button, LinkButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { MultiCombobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { useApiAction } from "@/components/ui/use-action";
import { useShortcut } from "@/components/ui/use-shortcut";
import { useUnsavedGuard } from "@/components/ui/use-unsaved-guard";
import type { ListedNode } from "@/lib/directory/tree";
import type { User } from "@/lib/directory/user-shape";
import { AttributesEditor } from "./attributes-editor";
import { nodeOption } from "./node-option";
import { PositionsEditor } from "./positions-editor";
import { useRoleText } from "./role-label";
import { type AttributeRow, bodyOf, draftOf, type UserDraft } from "./user-draft";

interface UserFormProps {
  /** Absent for a new user. */
  user?: User;
  roles: string[];
  organizations: ListedNode[];
  /** Offered for a new user. Later changes go through the preview of their effect. */
  groups?: ListedNode[];
  queried?: AttributeRow[];
}

export function UserForm({ user, roles, organizations, groups, queried = [] }: UserFormProps): ReactNode {
  const t = useTranslations("users");
  const ui = useTranslations("ui");
  const roleText = useRoleText();
  const router = useRouter();
  const [settling, startTransition] = useTransition();
  // Only edits are held, so that what someone else changed meanwhile shows through and is not written back.
  const [edits, setEdits] = useState<Partial<UserDraft>>({});
  const start = draftOf(user, organizations);
  const draft = { ...start, ...edits };
  const dirty = JSON.stringify(draft) !== JSON.stringify(start);
  const isStranded =
    draft.roles.includes("agent") && !draft.roles.includes("admin") && draft.organizations.length === 0;
  const edit = (change: Partial<UserDraft>): void => setEdits((earlier) => ({ ...earlier, ...change }));

  const save = useApiAction(
    () =>
      user
        ? api<{ id: string }>(`/users/${user.id}`, {
            method: "PATCH",
            body: { ...bodyOf(edits), version: user.version },
          })
        : api<{ id: string }>("/users", { body: bodyOf(draft) }),
    {
      quiet: true,
      success: user ? ui("saved") : t("added", { name: draft.name }),
      onSuccess: ({ id }) =>
        startTransition(() => {
          if (!user) return router.push(`/admin/users/${id}?tab=sign-in`);
          router.refresh();
          setEdits({});
        }),
      onError: ({ details }) => details?.current && router.refresh(),
    },
  );
  const submit = (): void => void ((dirty || !user) && !settling && save.run());
  const errorOf = (part: string): string | undefined =>
    Object.entries(save.fields).find(([name]) => name.split(".")[0] === part)?.[1];
  useUnsavedGuard(dirty && !settling);
  useShortcut("mod+s", ui("save"), submit);

  return (
    <form
      noValidate
      className="rounded-lg border"
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <div className="grid gap-5 p-4 @xl:grid-cols-2">
        {!user && (
          <Field label={t("name")} help={t("nameHelp")} required error={errorOf("name")} className="col-span-full">
            <Input
              autoFocus
              autoComplete="off"
              autoCapitalize="none"
              maxLength={200}
              value={draft.name}
              onChange={({ target }) => edit({ name: target.value })}
            />
          </Field>
        )}
        <Field label={t("displayName")} error={errorOf("displayName")}>
          <Input
            autoComplete="off"
            maxLength={200}
            value={draft.displayName}
            onChange={({ target }) => edit({ displayName: target.value })}
          />
        </Field>
        <Field label={t("email")} error={errorOf("email")}>
          <Input
            type="email"
            autoComplete="off"
            value={draft.email}
            onChange={({ target }) => edit({ email: target.value })}
          />
        </Field>
        <Field group label={t("roles")} error={errorOf("roles")} className="col-span-full">
          <div className="grid gap-x-5 gap-y-1 @xl:grid-cols-2">
            {[...new Set([...roles, ...(user?.roles ?? [])])].map((role) => (
              <Checkbox
                key={role}
                {...roleText(role)}
                checked={draft.roles.includes(role)}
                onChange={({ target }) =>
                  edit({ roles: target.checked ? [...draft.roles, role] : draft.roles.filter((held) => held !== role) })
                }
              />
            ))}
          </div>
        </Field>
        <Field
          group
          label={t("positions")}
          help={
            isStranded ? (
              <span className="text-warning">
                {t(organizations.length > 0 ? "agentNeedsPosition" : "agentNeedsOrganization")}
              </span>
            ) : (
              t("positionsHelp")
            )
          }
          error={errorOf("organizations")}
          className="col-span-full"
        >
          <PositionsEditor
            organizations={organizations}
            value={draft.organizations}
            onChange={(value) => edit({ organizations: value })}
          />
        </Field>
        {groups && (
          <Field label={t("groups")} help={t("groupsHelp")} error={errorOf("groups")} className="col-span-full">
            <MultiCombobox
              options={groups.map(nodeOption)}
              value={draft.groups}
              onChange={(value) => edit({ groups: value })}
            />
          </Field>
        )}
        <Field
          group
          label={t("attributes")}
          help={t("attributesHelp")}
          error={errorOf("attributes") && t("attributeProblem")}
          className="col-span-full"
        >
          <AttributesEditor
            value={draft.attributes}
            queried={queried}
            onChange={(value) => edit({ attributes: value })}
          />
        </Field>
      </div>
      <div className="sticky bottom-0 flex flex-wrap items-center gap-2 rounded-b-lg border-t bg-subtle px-4 py-2.5">
        {save.error && (
          <Notice tone="danger" className="w-full">
            {save.error.message} {save.error.details?.current ? t("conflictHelp") : null}
          </Notice>
        )}
        <Button type="submit" variant="primary" disabled={user && !dirty} pending={save.pending || settling}>
          {user ? ui("save") : t("add")}
        </Button>
        {user ? (
          <Button
            variant="ghost"
            disabled={!dirty}
            onClick={() => {
              setEdits({});
              save.reset();
            }}
          >
            {t("discard")}
          </Button>
        ) : (
          <LinkButton variant="ghost" href="/admin/users">
            {ui("cancel")}
          </LinkButton>
        )}
      </div>
    </form>
  );
}
