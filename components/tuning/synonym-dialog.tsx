"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { toast } from "@/components/ui/toast";
import { FormDialog } from "@/components/ui/form-dialog";
import { refusalText } from "@/components/ui/use-save";
import type { Option } from "@/lib/fields/field";
import type { Synonym } from "@/lib/tuning/types";
import { useChange } from "./use-change";

interface SynonymDialogProps {
  /** What the form starts with. One that has `others` exists already. */
  synonym: Partial<Synonym>;
  languages: Option[];
  onClose: () => void;
}

export function SynonymDialog({
  synonym: { language, expression, others },
  languages,
  onClose,
}: SynonymDialogProps): ReactNode {
  const [t, ui] = [useTranslations("tuning"), useTranslations("ui")];
  const saving = useChange(() => {
    toast(ui("saved"));
    onClose();
  });
  const save = (form: FormData): void => {
    const words = String(form.get("others"))
      .split(/[,;]/)
      .map((word) => word.trim())
      .filter(Boolean);
    void saving.run("POST", ["synonyms", String(form.get("language") ?? language)], {
      expression: form.get("expression"),
      others: words,
    });
  };
  const remove = (): void => void saving.run("POST", ["synonyms", language ?? ""], { expression, others: [] });
  return (
    <FormDialog
      onClose={onClose}
      pending={saving.pending}
      error={refusalText(saving.error)}
      title={t(others ? "synonyms.edit" : "synonyms.add")}
      onSubmit={save}
      aside={
        others && (
          <Button variant="danger" onClick={remove}>
            {t("remove")}
          </Button>
        )
      }
    >
      <Field label={t("synonyms.expression")} required>
        <Input name="expression" required readOnly={others !== undefined} defaultValue={expression} />
      </Field>
      <Field label={t("synonyms.others")} help={t("severalValues")} required>
        <Input name="others" required autoFocus={expression !== undefined} defaultValue={others?.join(", ")} />
      </Field>
      <Field label={t("synonyms.language")}>
        <Select name="language" options={languages} disabled={others !== undefined} defaultValue={language} />
      </Field>
    </FormDialog>
  );
}
