"use client";

import { X } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { FailureNotice } from "@/components/forms/failure-notice";
import { FieldControl } from "@/components/forms/field-control";
import { useLabels } from "@/components/forms/use-labels";
import { useFieldMessage } from "@/components/forms/use-message";
import { api } from "@/components/ui/api";
import { Button, IconButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { settlePendingInput } from "@/components/ui/pending-input";
import { Select } from "@/components/ui/select";
import { useApiAction } from "@/components/ui/use-action";
import type { EntityDescription, FieldDescription, ShownRecord } from "@/lib/fields/description";
import { isEditable, isFileField, type Values } from "@/lib/fields/field";
import { fromTyped, toTyped, type Typed } from "@/lib/fields/typed";
import type { Target } from "./selection-bar";
import { useTargets } from "./use-targets";

interface BulkEditDialogProps {
  entity: EntityDescription;
  targets: Target[];
  onSaved: (records: ShownRecord[]) => void;
  onStale: () => void;
  onClose: () => void;
}

/** Gives some fields the same value in all of the selected records. */
export function BulkEditDialog({ entity, targets, onSaved, onStale, onClose }: BulkEditDialogProps): ReactNode {
  const [t, ui] = [useTranslations("grid"), useTranslations("ui")];
  const [locale, say] = [useLocale(), useFieldMessage()];
  const [entries, setEntries] = useState(new Map<string, Typed>());
  const [tried, setTried] = useState(false);
  const [labels, learn] = useLabels(entity, []);
  const { records, warning, onError } = useTargets(entity, targets, onStale);
  const offered = entity.fields.filter((field) => isEditable(field, {}) && !isFileField(field));
  const chosen = [...entries].flatMap(([name, typed]) =>
    offered
      .filter((field) => field.name === name)
      .map((field) => ({ field, typed, ...fromTyped(field, typed, locale) })),
  );
  const values: Values = Object.fromEntries(chosen.map(({ field, value }) => [field.name, value ?? null]));
  const save = useApiAction(
    () =>
      api<{ records: ShownRecord[] }>(`/bulk/${encodeURIComponent(entity.name)}/update`, { body: { records, values } }),
    { quiet: true, onError, onSuccess: (answer) => onSaved(answer.records) },
  );

  function add(field: FieldDescription | undefined): void {
    const needed = offered.filter((other) => field?.lookup?.cascade.includes(other.name) || other === field);
    setEntries(
      new Map([
        ...entries,
        ...needed
          .filter(({ name }) => !entries.has(name))
          .map((each) => [each.name, toTyped(each, null, locale)] as const),
      ]),
    );
  }

  return (
    <Dialog
      title={t("bulk.title", { count: targets.length })}
      description={t("bulk.text")}
      onClose={onClose}
      onSubmit={() => {
        const complain = settlePendingInput();
        if (complain) return complain();
        setTried(true);
        if (chosen.length > 0 && chosen.every(({ problem }) => !problem)) void save.run();
      }}
      footer={
        <>
          <Button onClick={onClose}>{ui("cancel")}</Button>
          <Button type="submit" variant="primary" disabled={chosen.length === 0} pending={save.pending}>
            {t("bulk.save", { count: targets.length })}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-3.5">
        <Field label={t("bulk.add")}>
          <Select
            value=""
            placeholder={t("bulk.choose")}
            options={offered
              .filter(({ name }) => !entries.has(name))
              .map(({ name, label }) => ({ value: name, label }))}
            onChange={(event) => add(offered.find(({ name }) => name === event.target.value))}
          />
        </Field>
        {chosen.map(({ field, typed, value, problem }) => (
          <div key={field.name} className="flex items-start gap-1">
            <Field
              label={field.label}
              className="flex-1"
              help={value === null && !problem ? t("bulk.emptied") : undefined}
              error={tried && problem ? say(problem) : save.fields[field.name]}
            >
              <FieldControl
                {...{ entity, field, values, labels }}
                onLabels={learn}
                value={typed}
                onChange={(next) => setEntries(new Map(entries).set(field.name, next))}
              />
            </Field>
            <IconButton
              label={ui("removeItem", { name: field.label })}
              className="mt-6.5"
              onClick={() => setEntries(new Map([...entries].filter(([name]) => name !== field.name)))}
            >
              <X />
            </IconButton>
          </div>
        ))}
        {warning ? (
          <Notice tone="warning">{warning}</Notice>
        ) : (
          save.error && <FailureNotice entity={entity} failure={save.error} shown={[...entries.keys()]} />
        )}
      </div>
    </Dialog>
  );
}
