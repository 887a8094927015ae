"use client";

import { useTranslations } from "next-intl";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef } from "react";
import { ConflictDialog } from "@/components/forms/conflict-dialog";
import { FailureNotice } from "@/components/forms/failure-notice";
import { FormFields } from "@/components/forms/form-fields";
import { holdTyping } from "@/components/forms/hold-typing";
import { sendRecord } from "@/components/forms/save-record";
import { useLabels } from "@/components/forms/use-labels";
import { useRecordForm } from "@/components/forms/use-record-form";
import { Button } from "@/components/ui/button";
import { useUnsavedGuard } from "@/components/ui/use-unsaved-guard";
import type { EntityDescription, Labels, ShownRecord } from "@/lib/fields/description";

const CONTROL = ":is(input, select, textarea, button):not([hidden], :disabled)";

interface CellEditorProps {
  entity: EntityDescription;
  record: ShownRecord;
  field: string;
  labels: Labels;
  onSaved: (record: ShownRecord) => Promise<void>;
  /** `step` says where the focus goes: this cell, or the one before or after. Without it, the focus has gone elsewhere. */
  onClose: (step?: number) => void;
}

/** A form for one cell, with any list that depends on it. Enter saves, Tab saves and moves on, and Escape gives up. */
export function CellEditor({
  entity: whole,
  record,
  field,
  labels: known,
  onSaved,
  onClose,
}: CellEditorProps): ReactNode {
  const ui = useTranslations("ui");
  const names = [field, ...whole.fields.filter((each) => each.lookup?.cascade.includes(field)).map(({ name }) => name)];
  const entity: EntityDescription = { ...whole, form: names.map((name) => ({ type: "field", name })) };
  const element = useRef<HTMLDivElement>(null);
  const step = useRef<number>(undefined);
  const form = useRecordForm({
    entity,
    record,
    save: (input) => holdTyping(element.current, () => sendRecord(entity.name, record.id, input)),
    onSaved: (saved) => {
      onClose(step.current);
      void onSaved(saved);
    },
  });
  const [labels, learn] = useLabels(entity, [form.values], known);
  useUnsavedGuard(form.unsaved);

  function finish(next?: number): void {
    step.current = next;
    if (form.hasChanges()) void form.submit();
    else onClose(next);
  }

  useLayoutEffect(() => {
    const control = element.current?.querySelector<HTMLElement>(CONTROL);
    control?.focus();
    if (control instanceof HTMLInputElement) control.select();
    element.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [form.attention]);

  const pressedOutside = useEffectEvent(() => form.conflict || finish());
  useEffect(() => {
    const watch = ({ target }: PointerEvent): void =>
      void (element.current?.contains(target as Node) || pressedOutside());
    document.addEventListener("pointerdown", watch);
    return () => document.removeEventListener("pointerdown", watch);
  }, []);

  function handleKey(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    if (form.conflict || event.nativeEvent.isComposing) return;
    // Date pickers use Tab between their parts.
    const tabLeaves =
      form.editable.length === 1 && target.matches("select, textarea, input:not([type^=date], [type=time])");
    if (event.key === "Escape") onClose(0);
    else if (event.key === "Tab" && tabLeaves) finish(event.shiftKey ? -1 : 1);
    else if (event.key === "Enter" && (event.ctrlKey || event.metaKey || !target.matches("textarea, button")))
      finish(0);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={element}
      onKeyDown={handleKey}
      className="flex flex-col gap-2 rounded-lg border bg-raised p-2 shadow-popup"
    >
      <FormFields entity={entity} form={form} labels={labels} onLabels={learn} />
      {form.failure && (
        <FailureNotice entity={entity} failure={form.failure} shown={form.editable.map(({ name }) => name)} />
      )}
      <div className="flex gap-1">
        <Button size="sm" variant="primary" pending={form.saving} onClick={() => finish(0)}>
          {ui("save")}
        </Button>
        <Button size="sm" variant="ghost" onClick={() => onClose(0)}>
          {ui("cancel")}
        </Button>
      </div>
      {form.conflict && (
        <ConflictDialog
          entity={whole}
          conflict={form.conflict}
          labels={labels}
          onResolve={(kept) => void form.resolve(kept)}
          onClose={form.dismissConflict}
        />
      )}
    </div>
  );
}
