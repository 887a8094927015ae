"use client";

import clsx from "clsx";
import { Pencil } from "lucide-react";
import { useTranslations } from "next-intl";
import dynamic from "next/dynamic";
import { useRouter } from "next/navigation";
import { type ReactNode, useRef, useState } from "react";
import { FieldValue } from "@/components/forms/field-value";
import { RecordDetails } from "@/components/forms/record-details";
import { useValueText } from "@/components/forms/use-value-text";
import { useChanges } from "@/components/offline/use-changes";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Page, PageHeader } from "@/components/ui/page";
import { refreshPage } from "@/components/ui/refresh";
import { toast } from "@/components/ui/toast";
import { useShortcut } from "@/components/ui/use-shortcut";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import type { Workspace } from "@/lib/editors/workspace";
import { entityHref, recordHref } from "@/lib/fields/addresses";
import { fieldNamed } from "@/lib/fields/description";
import { fetchView } from "./fetch-view";
import { RecordFacts } from "./record-facts";
import { RecordMenu } from "./record-menu";
import { RecordTabs } from "./record-tabs";

// The server still renders it, but someone who only reads never fetches it.
const RecordForm = dynamic(() => import("@/components/forms/record-form").then((module) => module.RecordForm));

interface RecordWorkspaceProps {
  workspace: Workspace;
  /** Markdown fields, rendered by the server. */
  formatted: Record<string, ReactNode>;
  aside?: ReactNode;
}

/** A record's page. An article opens for reading; anything else that the user may change opens as its form. */
export function RecordWorkspace({ workspace, formatted, aside }: RecordWorkspaceProps): ReactNode {
  const { entity, record, labels, rights, referred } = workspace;
  const [t, ui, forms] = [useTranslations("records"), useTranslations("ui"), useTranslations("forms")];
  const router = useRouter();
  const textOf = useValueText();
  const isArticle = entity.fields.some((field) => field.control === "markdown");
  const [editing, setEditing] = useState(false);
  const [gone, setGone] = useState(false);
  const main = useRef<HTMLDivElement>(null);
  const titleField = fieldNamed(entity, entity.title);
  const title = (titleField && textOf(titleField, record.values, labels)) || record.id;
  const parent = referred.find(({ isParent }) => isParent);
  const way = parent ? recordHref(parent.entity, parent.id) : entityHref(entity.name);
  const status = entity.fields.find((field) =>
    field.options?.some(({ value, tone }) => tone && value === record.values[field.name]),
  );

  /** Rendering a record that is gone would replace the page, and with it anything typed. So this asks first. */
  async function refresh(): Promise<boolean> {
    const view = await fetchView(entity.name, record.id);
    if (view !== "unknown") setGone(view === "hidden");
    if (typeof view === "object") refreshPage();
    return view !== "hidden";
  }

  useChanges(entity.name, ({ ids, others }) => {
    if (!ids || ids.includes(record.id)) void refresh();
    else if (others) void fetchView(entity.name, record.id).then((view) => view === "hidden" && setGone(true));
  });

  async function afterSave(): Promise<void> {
    setEditing(false);
    const visible = await refresh();
    toast(visible ? ui("saved") : t("savedAndHidden"));
    if (!visible) router.replace(way);
  }

  function edit(): void {
    if (isArticle) setEditing(true);
    main.current
      ?.querySelector<HTMLElement>("[data-field] :is(input, select, textarea, button):not([hidden])")
      ?.focus();
  }
  useShortcut("e", t("edit"), edit, { group: forms("shortcuts"), enabled: rights.update });

  return (
    <Page width="full" className="max-w-440">
      <PageHeader
        title={title}
        breadcrumbs={[
          ...(parent ? [{ label: parent.title, href: way }] : []),
          { label: entity.label, href: parent ? `${way}?tab=${entity.name}` : way },
          ...(title !== record.id && fieldNamed(entity, entity.key)?.type === "text" ? [{ label: record.id }] : []),
        ]}
        badges={status && <FieldValue field={status} values={record.values} labels={labels} />}
        actions={
          <>
            {isArticle && rights.update && !editing && (
              <Button icon={<Pencil />} aria-keyshortcuts="E" onClick={edit}>
                {ui("edit")}
              </Button>
            )}
            <RecordMenu workspace={workspace} onDeleted={() => router.replace(way)} />
          </>
        }
      />
      {gone && <Notice tone="warning">{t("gone")}</Notice>}
      <div
        className={clsx(
          "grid items-start gap-x-8 gap-y-6",
          isArticle
            ? "@4xl:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]"
            : "@4xl:grid-cols-[minmax(27rem,4fr)_minmax(0,5fr)]",
        )}
      >
        <div
          ref={main}
          tabIndex={-1}
          // Out of a text box, the page's one-letter keys work again.
          onKeyDown={(event) => event.key === "Escape" && main.current?.focus({ preventScroll: true })}
          className="min-w-0 outline-none"
        >
          {rights.update && (editing || !isArticle) ? (
            <RecordForm
              {...{ entity, record, labels }}
              autoFocus={editing}
              onSaved={() => void afterSave()}
              onCancel={editing ? () => confirmLeave() && setEditing(false) : undefined}
            />
          ) : (
            <RecordDetails untitled {...{ entity, record, labels, formatted }} />
          )}
        </div>
        <div className="flex min-w-0 flex-col gap-6">
          <RecordTabs workspace={workspace} title={title} onChanged={() => void refresh()} />
          <div className="grid grid-cols-[repeat(auto-fit,minmax(min(19rem,100%),1fr))] items-start gap-4">
            <RecordFacts workspace={workspace} />
            {aside}
          </div>
        </div>
      </div>
    </Page>
  );
}
