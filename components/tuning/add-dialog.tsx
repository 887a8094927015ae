"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { FormDialog } from "@/components/ui/form-dialog";
import { refusalText } from "@/components/ui/use-save";
import type { Option } from "@/lib/fields/field";
import type { TunedKind } from "@/lib/tuning/types";
import { useChange } from "./use-change";

/** What a new item cannot be without. */
export interface Basis {
  key: "entity" | "index" | "categories";
  options: Option[];
}

interface AddDialogProps {
  kind: TunedKind;
  basis: Basis;
  taken: string[];
  /** With the new item's name, when there is one. */
  onClose: (added?: string) => void;
}

export function AddDialog({ kind, basis: { key, options }, taken, onClose }: AddDialogProps): ReactNode {
  const t = useTranslations("tuning");
  const [label, setLabel] = useState("");
  const [chosen, setChosen] = useState(options[0]?.value ?? "");
  const [isTried, setTried] = useState(false);
  const name =
    label
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("_")
      .slice(0, 100) ?? "";
  const saving = useChange({ onDone: () => onClose(name) });
  const isTaken = taken.includes(name) && !saving.pending;
  // A definition applies as soon as it exists, so it starts with everything and takes nothing from anybody.
  const body = {
    [key]: key === "categories" ? options.map(({ value }) => value) : chosen,
    ...(kind !== "indexes" && { label }),
  };
  return (
    <FormDialog
      pending={saving.pending}
      error={refusalText(saving.error)}
      title={t(`add.${kind}`)}
      onClose={() => onClose()}
      description={t(`about.${kind}`)}
      submitLabel={t("continue")}
      onSubmit={() => {
        setTried(true);
        if (name && !isTaken) void saving.run("PATCH", ["config", kind, name], body);
      }}
    >
      <Field
        label={t("name")}
        required
        error={isTaken ? t("taken") : isTried && !name ? t("problems.name") : undefined}
      >
        <Input required maxLength={100} value={label} onChange={({ target }) => setLabel(target.value)} />
      </Field>
      {key !== "categories" && (
        <Field label={t(`keys.${key}`)}>
          <Select options={options} value={chosen} onChange={({ target }) => setChosen(target.value)} />
        </Field>
      )}
    </FormDialog>
  );
}
