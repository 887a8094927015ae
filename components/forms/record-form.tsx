"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import { Button } from "@/components/ui/button";
import { useShortcut } from "@/components/ui/use-shortcut";
import { useUnsavedGuard } from "@/components/ui/use-unsaved-guard";
import type { Labels } from "@/lib/fields/description";
import { onDemand } from "./on-demand";
import { FailureNotice } from "./failure-notice";
import { FormFields } from "./form-fields";
import { RecordDetails } from "./record-details";
import { useLabels } from "./use-labels";
import { type RecordFormOptions, useRecordForm } from "./use-record-form";
import { useReferences } from "./use-references";

const ConflictDialog = onDemand(() => import("./conflict-dialog").then((module) => module.ConflictDialog));

const CONTROL = ":is(input, select, textarea, button):not([hidden], :disabled)";

export interface RecordFormProps extends RecordFormOptions {
  labels?: Labels;
  readOnly?: boolean;
  autoFocus?: boolean;
  /** Offers to go on with another new record. */
  repeatable?: boolean;
  /** Without it, the form offers to discard what was typed. */
  onCancel?: () => void;
  onUnsavedChange?: (unsaved: boolean) => void;
  /** More buttons, at the start of the footer. */
  actions?: ReactNode;
  /** Styles the footer, which sticks to the bottom of whatever scrolls. */
  footerClassName?: string;
  /** Shown under the fields. */
  children?: ReactNode;
}

/** The form of any entity. It saves through the API, and whatever goes wrong, what was typed stays. */
export function RecordForm(props: RecordFormProps): ReactNode {
  const { entity, record, labels, readOnly, actions, children } = props;
  if (!readOnly || !record) return <EditableForm {...props} />;
  return (
    <div className="flex flex-col gap-3.5">
      <RecordDetails entity={entity} record={record} labels={labels} />
      {children}
      {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
    </div>
  );
}

function EditableForm(props: RecordFormProps): ReactNode {
  const { entity, autoFocus, repeatable, onCancel, actions, footerClassName = "bg-surface", children } = props;
  const [t, ui] = [useTranslations("forms"), useTranslations("ui")];
  const form = useRecordForm(props);
  const { base, unsaved, attention, conflict, failure } = form;
  const [labels, learn] = useLabels(entity, [form.values], props.labels);
  const change = useReferences(form, learn);
  const element = useRef<HTMLFormElement>(null);
  const more = repeatable && !base;
  const overtaken = base && props.record && props.record.version > base.version;

  useUnsavedGuard(unsaved);
  useShortcut("mod+s", t("saveShortcut"), () => void form.submit(), { group: t("shortcuts") });
  const reportUnsaved = useEffectEvent((now: boolean) => props.onUnsavedChange?.(now));
  useEffect(() => {
    reportUnsaved(unsaved);
    return () => reportUnsaved(false);
  }, [unsaved]);
  useEffect(() => {
    if (!attention && !autoFocus) return;
    const holder = attention ? `[data-field="${CSS.escape(attention.field)}"]` : "[data-field]";
    if (attention || !element.current?.contains(document.activeElement)) {
      element.current?.querySelector<HTMLElement>(`${holder} ${CONTROL}`)?.focus();
    }
  }, [attention, autoFocus]);

  function handleKey(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || !["s", "Enter"].includes(event.key)) return;
    event.preventDefault();
    void form.submit(more && event.shiftKey);
  }

  return (
    <>
      <form
        ref={element}
        noValidate
        // Until the page's script has loaded, this method makes Enter do nothing rather than reload the page.
        method="dialog"
        aria-label={entity.singular}
        onKeyDown={handleKey}
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (event.target === event.currentTarget) void form.submit();
        }}
        className="flex min-w-0 flex-col gap-3.5 **:scroll-mb-16"
      >
        <FormFields
          entity={entity}
          form={{ ...form, change }}
          labels={labels}
          onLabels={learn}
          omit={props.through?.field}
        />
        {children}
        {failure && <FailureNotice entity={entity} failure={failure} shown={form.editable.map(({ name }) => name)} />}
        <div
          className={clsx(
            "bottom-0 z-1 flex flex-wrap items-center gap-2 border-t py-3",
            (unsaved || !base || onCancel) && "sticky",
            footerClassName,
          )}
        >
          <Button type="submit" variant={unsaved || !base ? "primary" : "secondary"} pending={form.saving}>
            {ui(base ? "save" : "create")}
          </Button>
          {more && <Button onClick={() => void form.submit(true)}>{t("createAnother")}</Button>}
          {onCancel && (
            <Button variant="ghost" onClick={onCancel}>
              {ui("cancel")}
            </Button>
          )}
          {!onCancel && base && unsaved && (
            <Button variant="ghost" onClick={form.discard}>
              {t("discard")}
            </Button>
          )}
          <span role="status" className={clsx("flex-1 text-xs", overtaken ? "text-warning" : "text-muted")}>
            {base && unsaved && t(overtaken ? "overtaken" : "unsaved")}
          </span>
          {actions}
        </div>
      </form>
      {conflict && (
        <ConflictDialog
          entity={entity}
          conflict={conflict}
          labels={labels}
          onResolve={(kept) => void form.resolve(kept)}
          onClose={form.dismissConflict}
        />
      )}
    </>
  );
}
