"use client";

import { Ellipsis, Printer, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { IconButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { Workspace } from "@/lib/editors/workspace";

const DeleteDialog = onDemand(() => import("@/components/grid/delete-dialog").then((module) => module.DeleteDialog));

export function RecordMenu({
  workspace: { entity, record, rights },
  onDeleted,
}: {
  workspace: Workspace;
  onDeleted: () => void;
}): ReactNode {
  const [t, ui] = [useTranslations("records"), useTranslations("ui")];
  const [deleting, setDeleting] = useState(false);
  return (
    <>
      <Menu
        align="end"
        label={ui("moreActions")}
        trigger={
          <IconButton variant="secondary" label={ui("moreActions")}>
            <Ellipsis />
          </IconButton>
        }
      >
        <MenuItem icon={<Printer />} onSelect={() => print()}>
          {t("print")}
        </MenuItem>
        {rights.delete && (
          <MenuItem danger icon={<Trash2 />} onSelect={() => setDeleting(true)}>
            {ui("delete")}
          </MenuItem>
        )}
      </Menu>
      {deleting && (
        <DeleteDialog
          entity={entity}
          targets={[{ id: record.id, version: record.version }]}
          onDeleted={onDeleted}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}
