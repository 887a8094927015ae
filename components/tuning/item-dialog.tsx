"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Notice } from "@/components/ui/notice";
import { refusalText } from "@/components/ui/use-save";
import { useUnsavedGuard } from "@/components/ui/use-unsaved-guard";
import type { Setting, SettingValue, TunedItem, TunedKind } from "@/lib/tuning/types";
import { type Changes, drafted, problemOf } from "./draft";
import { SettingControl } from "./setting-control";
import { useChange } from "./use-change";
import { useSettingText } from "./use-setting-text";

interface ItemDialogProps {
  kind: TunedKind;
  item: TunedItem;
  onClose: () => void;
}

/** Controls that are several inputs under one label. */
const GROUPS: Setting["control"][] = ["weights", "conditions", "lists"];

/** Edits one index, category, definition or language. An overridden setting says what the files have. */
export function ItemDialog({ kind, item, onClose }: ItemDialogProps): ReactNode {
  const [t, ui, textOf] = [useTranslations("tuning"), useTranslations("ui"), useSettingText()];
  const [changes, setChanges] = useState<Changes>({});
  const [isTried, setTried] = useState(false);
  const [isResetting, setResetting] = useState(false);
  const saving = useChange({ onDone: onClose, success: ui("saved") });
  const settings = item.settings.map((setting) => drafted(setting, item.settings, changes));
  const changed = settings.filter(
    ({ value }, at) => JSON.stringify(value) !== JSON.stringify(item.settings[at]?.value),
  );
  const fixed = settings.filter(
    ({ control, required, options = [] }) => control === "select" && required && options.length === 1,
  );
  const shown = settings.filter((setting) => !fixed.includes(setting) && hasChoices(setting));
  const canReset = item.added || item.settings.some(({ overridden }) => overridden);
  useUnsavedGuard(changed.length > 0);

  function save(): void {
    setTried(true);
    if (changed.length === 0) return onClose();
    if (settings.some(problemOf)) return;
    void saving.run(
      "PATCH",
      ["config", kind, item.name],
      Object.fromEntries(changed.map(({ key, value }) => [key, value])),
    );
  }

  function fieldOf(setting: (typeof settings)[number]): ReactNode {
    const { key, control, value, overridden, fileValue, most = 0 } = setting;
    const onChange = (next: SettingValue): void => setChanges({ ...changes, [key]: next });
    const label = t(`keys.${key}`);
    const hint = t.has(`help.${key}`) && t(`help.${key}`, { example: "/records/requests/${id}" });
    const help = overridden ? (
      <>
        {hint && <span className="mb-1 block">{hint}</span>}
        <Badge tone="info">{t("overridden")}</Badge>{" "}
        {t("inFiles", {
          value: textOf({ ...(item.settings.find((each) => each.key === key) ?? setting), value: fileValue }),
        })}
      </>
    ) : (
      hint
    );
    if (control === "switch") {
      return (
        <Checkbox
          key={key}
          {...{ label, help }}
          className="col-span-full"
          checked={value === true}
          onChange={({ target }) => onChange(target.checked)}
        />
      );
    }
    const problem = isTried && problemOf(setting);
    const isWide = GROUPS.includes(control) || control === "multi" || control === "text";
    return (
      <Field
        key={key}
        {...{ label, help }}
        required={control === "multi" && setting.required}
        error={problem ? t(`problems.${problem}`, { most }) : saving.fields[key]}
        group={GROUPS.includes(control)}
        className={isWide ? "col-span-full" : undefined}
      >
        <SettingControl setting={setting} placeholder={key === "label" ? item.label : undefined} onChange={onChange} />
      </Field>
    );
  }

  return (
    <>
      <FormDialog
        onClose={() => (changed.length === 0 || confirm(ui("leaveUnsaved"))) && onClose()}
        pending={saving.pending}
        error={refusalText(
          saving.error,
          shown.map(({ key }) => key),
        )}
        size="lg"
        title={item.label}
        description={fixed.map((setting) => `${t(`keys.${setting.key}`)}: ${textOf(setting)}`).join() || undefined}
        onSubmit={save}
        aside={
          canReset && (
            <Button variant="ghost" onClick={() => setResetting(true)}>
              {t(item.added ? "remove" : "reset")}
            </Button>
          )
        }
      >
        <div className="grid gap-4 sm:grid-cols-2">{shown.map(fieldOf)}</div>
      </FormDialog>
      {isResetting && <ResetDialog {...{ kind, item }} onDone={onClose} onClose={() => setResetting(false)} />}
    </>
  );
}

function ResetDialog({ kind, item, onDone, onClose }: ItemDialogProps & { onDone: () => void }): ReactNode {
  const t = useTranslations("tuning");
  const act = item.added ? "remove" : "reset";
  const saving = useChange({ onDone, success: t(`undoing.${act}.done`, { name: item.label }) });
  return (
    <ConfirmDialog
      danger
      title={t(`undoing.${act}.question`, { name: item.label })}
      description={t(`undoing.${act}.help`)}
      confirmLabel={t(act)}
      pending={saving.pending}
      onConfirm={() => void saving.run("DELETE", ["config", kind, item.name])}
      onClose={onClose}
    >
      {saving.error && <Notice tone="danger">{refusalText(saving.error)}</Notice>}
    </ConfirmDialog>
  );
}

/** A list with nothing to choose from and nothing chosen is left out. */
function hasChoices({ control, value, options = [], lists = [] }: Setting): boolean {
  if (control === "lists") return lists.length > 0;
  return (control !== "multi" && control !== "select") || options.length > 0 || [value ?? []].flat().length > 0;
}
