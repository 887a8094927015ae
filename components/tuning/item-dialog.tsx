"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Switch } from "@/components/ui/switch";
import { FormDialog } from "@/components/ui/form-dialog";
import { refusalText } from "@/components/ui/use-save";
import type { SettingValue, TunedItem, TunedKind } from "@/lib/tuning/types";
import { SettingControl } from "./setting-control";
import { useChange } from "./use-change";
import { useSettingText } from "./use-setting-text";

/** Edits one index, category, definition or language. An overridden setting says what the files have. */
export function ItemDialog({
  kind,
  item,
  onClose,
}: {
  kind: TunedKind;
  item: TunedItem;
  onClose: () => void;
}): ReactNode {
  const [t, textOf] = [useTranslations("tuning"), useSettingText()];
  const [changes, setChanges] = useState<Record<string, SettingValue>>({});
  const saving = useChange(onClose);
  const path = ["config", kind, item.name];
  const canReset = item.added || item.settings.some(({ overridden }) => overridden);

  return (
    <FormDialog
      onClose={onClose}
      pending={saving.pending}
      error={refusalText(saving.error)}
      size="lg"
      title={item.label}
      onSubmit={() => void saving.run("PATCH", path, changes)}
      aside={
        canReset && (
          <Button variant={item.added ? "danger" : "ghost"} onClick={() => void saving.run("DELETE", path)}>
            {t(item.added ? "remove" : "reset")}
          </Button>
        )
      }
    >
      {item.settings.map((setting) => {
        const { key, control, overridden, fileValue } = setting;
        const value = key in changes ? (changes[key] ?? null) : setting.value;
        const onChange = (next: SettingValue): void => setChanges({ ...changes, [key]: next });
        const label = t(`keys.${key}`);
        const help = overridden ? (
          <>
            <Badge tone="info">{t("overridden")}</Badge>{" "}
            {t("inFiles", { value: textOf({ ...setting, value: fileValue }) })}
          </>
        ) : (
          t.has(`help.${key}`) && t(`help.${key}`)
        );
        if (control === "switch")
          return (
            <Switch
              key={key}
              {...{ label, help }}
              checked={value === true}
              onChange={({ target }) => onChange(target.checked)}
            />
          );
        return (
          <Field key={key} {...{ label, help }} group={["weights", "conditions", "lists"].includes(control)}>
            <SettingControl {...{ setting, value, onChange }} />
          </Field>
        );
      })}
    </FormDialog>
  );
}
