"use client";

import { Pencil, Trash2, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Button, IconButton } from "@/components/ui/button";
import type { EntityDescription, ShownRecord } from "@/lib/fields/description";

const BulkEditDialog = onDemand(() => import("./bulk-edit-dialog").then((module) => module.BulkEditDialog));

/** A record, and the version of it that the user saw. */
export interface Target {
  id: string;
  version: number | "any";
}

interface SelectionBarProps {
  entity: EntityDescription;
  count: number;
  targets: () => Target[];
  mayEdit: boolean;
  onDelete?: () => void;
  onSaved: (records: ShownRecord[]) => void;
  onStale: () => void;
  onClear: () => void;
  children?: ReactNode;
}

export function SelectionBar(props: SelectionBarProps): ReactNode {
  const { entity, count, onDelete } = props;
  const [t, ui] = [useTranslations("grid"), useTranslations("ui")];
  const [editing, setEditing] = useState<Target[]>();
  return (
    <div
      role="group"
      aria-label={t("selection")}
      className="flex min-h-8 flex-wrap items-center gap-1.5 self-start rounded-lg bg-accent-soft px-1 py-0.5"
    >
      <IconButton size="sm" label={t("clearSelection")} onClick={props.onClear}>
        <X />
      </IconButton>
      <span role="status" className="mr-2 font-medium text-accent-ink">
        {t("selected", { count })}
      </span>
      {props.mayEdit && (
        <Button size="sm" icon={<Pencil className="size-3.5" />} onClick={() => setEditing(props.targets())}>
          {ui("edit")}
        </Button>
      )}
      {props.children}
      {onDelete && (
        <Button size="sm" icon={<Trash2 className="size-3.5" />} onClick={onDelete}>
          {ui("delete")}
        </Button>
      )}
      {editing && (
        <BulkEditDialog
          entity={entity}
          targets={editing}
          onStale={props.onStale}
          onClose={() => setEditing(undefined)}
          onSaved={(records) => {
            setEditing(undefined);
            props.onSaved(records);
          }}
        />
      )}
    </div>
  );
}
