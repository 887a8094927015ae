"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { refusalText } from "@/components/ui/use-save";
import type { Option } from "@/lib/fields/field";
import type { Synonym } from "@/lib/tuning/types";
import { useChange } from "./use-change";

export interface SynonymChoices {
  synonyms: Synonym[];
  languages: Option[];
}

interface SynonymDialogProps extends SynonymChoices {
  /** What the form starts with. One that has `others` exists already. */
  synonym: Partial<Synonym>;
  onClose: () => void;
}

export function SynonymDialog({ synonym, synonyms, languages, onClose }: SynonymDialogProps): ReactNode {
  const [t, ui] = [useTranslations("tuning"), useTranslations("ui")];
  const isNew = !synonym.others;
  const [expression, setExpression] = useState(synonym.expression ?? "");
  const [text, setText] = useState(synonym.others?.join(", ") ?? "");
  const offered = languages.find(({ value }) => value === synonym.language) ?? languages[0];
  const [language, setLanguage] = useState(offered?.value ?? "");
  const [isTried, setTried] = useState(false);
  const saving = useChange({ onDone: onClose, success: ui("saved") });
  const words = text
    .split(/[,;]/)
    .map((word) => word.trim())
    .filter(Boolean);
  const isSame = (other: Synonym): boolean =>
    other.language === language && other.expression.toLowerCase() === expression.trim().toLowerCase();
  // Adding to an expression that has synonyms already must not replace them.
  const earlier = (isNew && synonyms.find(isSame)?.others) || [];
  const send = (others: string[]): void => void saving.run("POST", ["synonyms", language], { expression, others });
  const missing = (isEmpty: boolean): string | undefined => (isTried && isEmpty ? t("problems.expression") : undefined);

  return (
    <FormDialog
      onClose={onClose}
      pending={saving.pending}
      error={refusalText(saving.error, ["expression"])}
      title={t(isNew ? "synonyms.add" : "synonyms.edit")}
      onSubmit={() => {
        setTried(true);
        if (expression.trim() && words.length > 0) send([...new Set([...earlier, ...words])]);
      }}
      aside={
        !isNew && (
          <Button variant="ghost" onClick={() => send([])}>
            {t("remove")}
          </Button>
        )
      }
    >
      <Field label={t("synonyms.expression")} required error={missing(!expression.trim()) ?? saving.fields.expression}>
        <Input
          disabled={!isNew}
          maxLength={200}
          value={expression}
          onChange={({ target }) => setExpression(target.value)}
        />
      </Field>
      <Field
        label={t("synonyms.others")}
        help={earlier.length > 0 ? t("synonyms.besides", { others: earlier.join(", ") }) : t("severalValues")}
        required
        error={missing(words.length === 0)}
      >
        <Input
          ref={synonym.expression ? focusSoon : undefined}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </Field>
      <Field label={t("synonyms.language")}>
        <Select
          options={languages}
          disabled={!isNew}
          value={language}
          onChange={({ target }) => setLanguage(target.value)}
        />
      </Field>
    </FormDialog>
  );
}

/** The dialog focuses its first control as it opens, and here that one is filled in already. */
function focusSoon(input: HTMLInputElement | null): void {
  queueMicrotask(() => input?.focus());
}
