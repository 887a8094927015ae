"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useApiAction } from "@/components/ui/use-action";
import { entityPath } from "@/lib/fields/addresses";
import type { GridSettings, GridView } from "@/lib/fields/description";

interface SaveViewDialogProps {
  entity: string;
  name: string;
  settings: GridSettings;
  onSaved: (view: GridView) => void;
  onClose: () => void;
}

export function SaveViewDialog({ entity, name, settings, onSaved, onClose }: SaveViewDialogProps): ReactNode {
  const [t, ui] = [useTranslations("grid"), useTranslations("ui")];
  const save = useApiAction(
    (typed: string) => api<GridView>(entityPath(entity, "views"), { body: { name: typed, settings } }),
    {
      quiet: true,
      success: t("views.saved"),
      onSuccess: onSaved,
    },
  );
  return (
    <Dialog
      size="sm"
      title={t("views.saveTitle")}
      description={t("views.saveText")}
      onClose={onClose}
      onSubmit={(form) => void save.run(String(form.get("name")))}
      footer={
        <>
          <Button onClick={onClose}>{ui("cancel")}</Button>
          <Button type="submit" variant="primary" pending={save.pending}>
            {ui("save")}
          </Button>
        </>
      }
    >
      <Field label={t("views.name")} required error={save.fields.name ?? save.error?.message}>
        <Input name="name" defaultValue={name} maxLength={100} autoComplete="off" />
      </Field>
    </Dialog>
  );
}
