"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { MultiCombobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import type { Node } from "@/lib/catalogs/hierarchy";
import { FormDialog } from "@/components/ui/form-dialog";
import { type RecordChoice, recordSource } from "./record-source";
import { refusalText, useSave } from "@/components/ui/use-save";

export function AddRecordsDialog({ category, onClose }: { category: Node; onClose: () => void }): ReactNode {
  const t = useTranslations("catalogs");
  const [chosen, setChosen] = useState<RecordChoice[]>([]);
  const body = { records: chosen.map(({ entity, id }) => ({ entity, id })), categories: { add: [category.id] } };
  const save = useSave(() => api<{ changed: number }>("/record-links", { body }), {
    success: ({ changed }) => t("contents.added", { count: changed }),
    onClose,
  });
  return (
    <FormDialog
      title={t("contents.addTitle", { name: category.name })}
      description={t("contents.addHelp")}
      submitLabel={t("contents.add")}
      onSubmit={save.run}
      onClose={onClose}
      pending={save.pending}
      disabled={chosen.length === 0}
      error={refusalText(save.error)}
    >
      <Field label={t("contents.title")}>
        <MultiCombobox options={recordSource()} value={chosen} onChange={setChosen} placeholder={t("find.record")} />
      </Field>
    </FormDialog>
  );
}
