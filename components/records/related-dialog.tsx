"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { RecordForm } from "@/components/forms/record-form";
import type { Through } from "@/components/forms/save-record";
import { DeleteDialog } from "@/components/grid/delete-dialog";
import { Button, LinkButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { toast } from "@/components/ui/toast";
import { useFetched } from "@/components/ui/use-fetched";
import type { LinksView } from "@/lib/catalogs/record-links";
import { entityPath, recordHref } from "@/lib/fields/addresses";
import type { EntityDescription, GridRow } from "@/lib/fields/description";
import type { Values } from "@/lib/fields/field";
import { inPhrase } from "@/lib/fields/wording";
import { NewRecord } from "./new-record";

interface RelatedDialogProps {
  entity: EntityDescription;
  /** Absent for a new record. */
  row: GridRow | undefined;
  through: Through;
  initialValues: Values;
  /** With the id of a record that was edited, or with none after one was added or deleted. */
  onChanged: (savedId?: string) => void;
  onClose: () => void;
}

export function RelatedDialog({
  entity,
  row,
  through,
  initialValues,
  onChanged,
  onClose,
}: RelatedDialogProps): ReactNode {
  const [t, ui] = [useTranslations("records"), useTranslations("ui")];
  const locale = useLocale();
  const [unsaved, setUnsaved] = useState(false);
  const [deleting, setDeleting] = useState(false);
  const links = useFetched<LinksView>(row ? undefined : entityPath(entity.name, "links")).value;
  const leave = (): void => void ((!unsaved || confirm(ui("leaveUnsaved"))) && onClose());
  const shared = {
    entity,
    through,
    onCancel: leave,
    onUnsavedChange: setUnsaved,
    footerClassName: "-bottom-5! -mx-5 mt-1.5 -mb-5 flex-row-reverse bg-subtle px-5",
  };
  return (
    <Dialog title={row ? entity.singular : t("add", { singular: inPhrase(entity.singular, locale) })} onClose={leave}>
      {row ? (
        <RecordForm
          {...shared}
          record={row.record}
          readOnly={!row.rights.update}
          onSaved={({ id }) => {
            onClose();
            onChanged(id);
          }}
          actions={
            <>
              <LinkButton variant="ghost" href={recordHref(entity.name, row.record.id)}>
                {t("beside.open")}
              </LinkButton>
              {row.rights.delete && (
                <Button variant="ghost" onClick={() => setDeleting(true)}>
                  {ui("delete")}
                </Button>
              )}
            </>
          }
        />
      ) : (
        <NewRecord
          {...shared}
          repeatable
          links={links}
          initialValues={initialValues}
          onSaved={(_, more) => {
            if (!more) onClose();
            toast(t("added", { singular: entity.singular }));
            onChanged();
          }}
        />
      )}
      {deleting && row && (
        <DeleteDialog
          entity={entity}
          targets={[{ id: row.record.id, version: row.record.version }]}
          onClose={() => setDeleting(false)}
          onDeleted={() => {
            onClose();
            onChanged();
          }}
        />
      )}
    </Dialog>
  );
}
