"use client";

import { Building2, CornerDownRight, Ellipsis, Pencil, Plus, Trash2 } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useSave } from "@/components/ui/use-save";
import { api } from "@/components/ui/api";
import { Button, IconButton } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Menu, MenuItem } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Named } from "@/lib/access/actor";
import type { OrganizationUse } from "@/lib/directory/organizations";
import { OrganizationDialog, type OrganizationDraft } from "./organization-dialog";

export function OrganizationsScreen({ organizations }: { organizations: OrganizationUse[] }): ReactNode {
  const t = useTranslations("users");
  const ui = useTranslations("ui");
  const format = useFormatter();
  const [draft, setDraft] = useState<OrganizationDraft>();
  const [doomed, setDoomed] = useState<Named>();
  return (
    <>
      <PageHeader
        title={t("organizations")}
        description={t("organization.help")}
        actions={
          <Button variant="primary" icon={<Plus />} onClick={() => setDraft({ name: "", parent: null })}>
            {t("organization.add")}
          </Button>
        }
      />
      {organizations.length === 0 ? (
        <EmptyState icon={<Building2 />} title={t("organization.empty")} description={t("organization.emptyHelp")} />
      ) : (
        <Table label={t("organizations")}>
          <thead>
            <tr>
              <Th>{t("organization.name")}</Th>
              <Th numeric>{t("title")}</Th>
              <Th numeric>{t("organization.records")}</Th>
              <Th className="w-0">
                <span className="sr-only">{ui("moreActions")}</span>
              </Th>
            </tr>
          </thead>
          <tbody>
            {organizations.map(({ id, name, parent, path, users, records }) => (
              <Tr key={id}>
                <Td>
                  <span
                    className="flex items-center gap-2 font-medium wrap-anywhere"
                    style={{ paddingLeft: `${path.length * 1.25}rem` }}
                  >
                    {parent ? <CornerDownRight className="text-muted" /> : <Building2 className="text-muted" />}
                    {parent && <span className="sr-only">{path.join(" › ")} › </span>}
                    {name}
                  </span>
                </Td>
                <Td numeric>
                  <Link
                    href={`/admin/users?organization=${id}`}
                    prefetch={false}
                    aria-label={t("organization.usersOf", { name, users })}
                    className="link inline-block min-w-6 py-0.5"
                  >
                    {format.number(users)}
                  </Link>
                </Td>
                <Td numeric>{format.number(records)}</Td>
                <Td>
                  <Menu
                    align="end"
                    label={name}
                    trigger={
                      <IconButton size="sm" label={t("organization.actions", { name })}>
                        <Ellipsis />
                      </IconButton>
                    }
                  >
                    <MenuItem icon={<Pencil />} onSelect={() => setDraft({ id, name, parent })}>
                      {t("organization.renameOrMove")}
                    </MenuItem>
                    <MenuItem icon={<Plus />} onSelect={() => setDraft({ name: "", parent: id })}>
                      {t("organization.addUnder")}
                    </MenuItem>
                    <MenuItem danger icon={<Trash2 />} onSelect={() => setDoomed({ id, name })}>
                      {ui("delete")}
                    </MenuItem>
                  </Menu>
                </Td>
              </Tr>
            ))}
          </tbody>
        </Table>
      )}
      {draft && <OrganizationDialog draft={draft} organizations={organizations} onClose={() => setDraft(undefined)} />}
      {doomed && <DeleteDialog {...doomed} onClose={() => setDoomed(undefined)} />}
    </>
  );
}

function DeleteDialog({ id, name, onClose }: Named & { onClose: () => void }): ReactNode {
  const t = useTranslations("users");
  const ui = useTranslations("ui");
  const save = useSave(() => api(`/organizations/${id}`, { method: "DELETE" }), {
    success: t("organization.deleted", { name }),
    onClose,
  });
  return (
    <ConfirmDialog
      danger
      title={t("organization.deleteQuestion", { name })}
      description={t("organization.deleteHelp")}
      confirmLabel={ui("delete")}
      pending={save.pending}
      onConfirm={save.run}
      onClose={onClose}
    >
      {save.error && <Notice tone="danger">{save.error.message}</Notice>}
    </ConfirmDialog>
  );
}
