"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormDialog } from "@/components/ui/form-dialog";
import { refusalText, useSave } from "@/components/ui/use-save";

interface NameDialogProps<T> {
  title: string;
  description?: string;
  submitLabel: string;
  initialName?: string;
  save: (name: string) => Promise<T>;
  onSaved?: (value: T) => string | undefined;
  onClose: () => void;
  children?: ReactNode;
}

/** Asks for the name of a new or renamed category or group. */
export function NameDialog<T>({ initialName = "", save, onSaved, children, ...dialog }: NameDialogProps<T>): ReactNode {
  const t = useTranslations("catalogs");
  const [name, setName] = useState(initialName);
  const saving = useSave(() => save(name), { onSaved, onClose: dialog.onClose });
  return (
    <FormDialog
      {...dialog}
      size="sm"
      onSubmit={saving.run}
      pending={saving.pending}
      error={refusalText(saving.error, ["name"])}
    >
      <Field label={t("name")} required error={saving.fields.name}>
        <Input
          value={name}
          maxLength={200}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setName(target.value)}
        />
      </Field>
      {children}
    </FormDialog>
  );
}
