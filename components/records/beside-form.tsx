"use client";

import clsx from "clsx";
import { Maximize2, MousePointerClick, Trash2, X } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useEffect, useState } from "react";
import { RecordForm } from "@/components/forms/record-form";
import { DeleteDialog } from "@/components/grid/delete-dialog";
import { Button, buttonClass, IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { toast } from "@/components/ui/toast";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import type { LinksView } from "@/lib/catalogs/record-links";
import { recordHref } from "@/lib/fields/addresses";
import type { EntityDescription } from "@/lib/fields/description";
import { inPhrase } from "@/lib/fields/wording";
import { fetchView } from "./fetch-view";
import { NewRecord } from "./new-record";

interface BesideFormProps {
  entity: EntityDescription;
  links: LinksView;
  /** Undefined for a new record, and null while none is open. */
  id: string | null | undefined;
  onShow: (id?: string) => void;
  onSaved: (id: string) => void;
  onListChanged: () => void;
}

/** The form next to a grid. */
export function BesideForm({ entity, links, id, onShow, onSaved, onListChanged }: BesideFormProps): ReactNode {
  const [t, ui, errors] = [useTranslations("records"), useTranslations("ui"), useTranslations("errors")];
  const locale = useLocale();
  const [view, setView] = useState<Awaited<ReturnType<typeof fetchView>>>();
  const [tries, setTries] = useState(0);
  const [deleting, setDeleting] = useState(false);
  useEffect(() => void (id && fetchView(entity.name, id).then(setView)), [entity.name, id, tries]);
  const shown = typeof view === "object" ? view : undefined;
  const title =
    id === undefined
      ? t("new", { singular: inPhrase(entity.singular, locale) })
      : String(shown?.record.values[entity.title] ?? entity.singular);

  return (
    <section
      aria-label={t("beside.title")}
      className={clsx(
        "flex min-h-0 w-full shrink-0 flex-col rounded-lg border @3xl:w-96 @6xl:w-lg",
        id === null && "@max-3xl:hidden",
      )}
    >
      {id === null ? (
        <EmptyState icon={<MousePointerClick />} title={t("beside.empty")} className="my-auto" />
      ) : (
        <div className="flex items-center gap-1 border-b py-2 pr-2 pl-4">
          <h2 className="min-w-0 flex-1 truncate text-base font-semibold">{title}</h2>
          {shown?.rights.delete && (
            <IconButton size="sm" label={ui("delete")} onClick={() => setDeleting(true)}>
              <Trash2 />
            </IconButton>
          )}
          {id && (
            <Link
              href={recordHref(entity.name, id)}
              prefetch={false}
              aria-label={t("beside.open")}
              title={t("beside.open")}
              className={buttonClass({ variant: "ghost", size: "sm" }, true)}
            >
              <Maximize2 />
            </Link>
          )}
          <IconButton size="sm" label={ui("close")} onClick={() => confirmLeave() && onShow()}>
            <X />
          </IconButton>
        </div>
      )}
      <div className={clsx("min-h-0 overflow-y-auto px-4 pt-4 empty:hidden", !shown?.rights.update && id && "pb-4")}>
        {id === undefined && (
          <NewRecord
            entity={entity}
            links={links}
            repeatable
            onSaved={(record, more) => {
              toast(t("created", { title: String(record.values[entity.title] ?? record.id) }));
              onListChanged();
              if (!more) onShow(record.id);
            }}
          />
        )}
        {id && !view && <SkeletonRows />}
        {view === "hidden" && <Notice>{errors("notFound")}</Notice>}
        {view === "unknown" && (
          <Notice tone="danger" actions={<Button onClick={() => setTries(tries + 1)}>{ui("retry")}</Button>}>
            {ui("unreachable")}
          </Notice>
        )}
        {shown && (
          <RecordForm
            entity={entity}
            record={shown.record}
            labels={shown.labels}
            readOnly={!shown.rights.update}
            onSaved={(record) => {
              setView({ ...shown, record });
              onSaved(record.id);
            }}
          />
        )}
      </div>
      {deleting && shown && (
        <DeleteDialog
          entity={entity}
          targets={[{ id: shown.record.id, version: shown.record.version }]}
          onClose={() => setDeleting(false)}
          onDeleted={() => {
            onListChanged();
            onShow();
          }}
        />
      )}
    </section>
  );
}
