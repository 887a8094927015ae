"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { MultiCombobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { RadioGroup } from "@/components/ui/radio-group";
import type { LinkKind } from "@/lib/access/predicate";
import type { Choice } from "@/lib/catalogs/hierarchy";
import { choiceSource } from "./choice-source";
import { FormDialog } from "@/components/ui/form-dialog";
import { valuesOf } from "./link-values";
import { refusalText, useSave } from "@/components/ui/use-save";

interface BulkLinksDialogProps {
  records: { entity: string; id: string }[];
  kinds: [LinkKind, ...LinkKind[]];
  /** Starts the list of what to remove, for a move out of a category. */
  leaving?: Choice;
  onDone?: () => void;
  onClose: () => void;
}

export function BulkLinksDialog({ records, kinds, leaving, onDone, onClose }: BulkLinksDialogProps): ReactNode {
  const t = useTranslations("links");
  const [kind, setKind] = useState(kinds[0]);
  const [chosen, setChosen] = useState({ add: [] as Choice[], remove: leaving ? [leaving] : [] });
  const body = { records, [kind]: { add: valuesOf(chosen.add), remove: valuesOf(chosen.remove) } };
  const save = useSave(() => api<{ changed: number }>("/record-links", { body }), {
    success: ({ changed }) => t("changed", { count: changed }),
    onSaved: () => void onDone?.(),
    onClose,
  });
  return (
    <FormDialog
      title={t("bulkTitle", { count: records.length })}
      description={t("bulkHelp")}
      submitLabel={t("save")}
      onSubmit={save.run}
      onClose={onClose}
      pending={save.pending}
      disabled={chosen.add.length + chosen.remove.length === 0}
      error={refusalText(save.error)}
    >
      {kinds.length > 1 && (
        <RadioGroup
          inline
          label={t("whatToChange")}
          options={kinds.map((value) => ({ value, label: t(`kinds.${value}`) }))}
          value={kind}
          onChange={(next) => {
            setKind(next);
            setChosen({ add: [], remove: [] });
          }}
        />
      )}
      {(["add", "remove"] as const).map((side) => (
        <Field key={side} label={t(`${side}.${kind}`)}>
          <MultiCombobox
            options={choiceSource(kind === "team" ? "users" : kind, {
              for: side === "add" ? "create" : "update",
              entity: records[0]?.entity,
            })}
            value={chosen[side]}
            onChange={(choices) => setChosen({ ...chosen, [side]: choices })}
            placeholder={t("typeToFind")}
          />
        </Field>
      ))}
    </FormDialog>
  );
}
