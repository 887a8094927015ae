"use client";

import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { RelativeTime, useDateFormat } from "@/components/ui/date-time";
import { Detail, Details } from "@/components/ui/details";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { useApiAction } from "@/components/ui/use-action";
import type { EventDetail, UndoPlan } from "@/lib/history/types";

interface UndoDialogProps {
  event: EventDetail;
  plan: UndoPlan;
  onClose: () => void;
  onUndone: () => void;
}

export function UndoDialog({ event, plan: offered, onClose, onUndone }: UndoDialogProps): ReactNode {
  const t = useTranslations("audit");
  const format = useFormatter();
  const formatDate = useDateFormat();
  const [{ kind, version, laterEdits, overwrites, related, asks }, setPlan] = useState(offered);
  const [values, setValues] = useState<Record<string, string>>({});
  const undo = useApiAction(() => api(`/audit/events/${event.event}/revert`, { body: { version, values } }), {
    quiet: true,
    success: t(`undo.${kind}.done`),
    onSuccess: onUndone,
    // Someone edited the record while this was open: show their edit, and ask again.
    onError: ({ details }) => details?.laterEdits && setPlan(details as unknown as UndoPlan),
  });
  return (
    <ConfirmDialog
      title={t(`undo.${kind}.title`)}
      description={t(`undo.${kind}.description`, { related })}
      confirmLabel={t(`undo.${kind}.button`)}
      danger={kind === "delete" || overwrites.length > 0}
      pending={undo.pending}
      onConfirm={() => undo.run()}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">
        <div className="flex flex-col gap-2 rounded-lg border p-3">
          <p className="font-medium wrap-anywhere">{event.title ?? event.id}</p>
          {kind === "revert" && (
            <Details>
              {event.differences.map(({ name, label, type, before }) => (
                <Detail key={name} label={label}>
                  <span className="line-clamp-3">
                    {before === null ? <i>{t("detail.empty")}</i> : type ? formatDate(before, "exact") : before}
                  </span>
                </Detail>
              ))}
            </Details>
          )}
        </div>
        {(laterEdits.length > 0 || overwrites.length > 0) && (
          <Notice tone="warning" title={t("undo.laterEdits")}>
            <ul className="my-1 list-disc space-y-1 pl-4">
              {laterEdits.map((edit) => (
                <li key={edit.event}>
                  {edit.sentence}, <RelativeTime value={edit.at} />
                </li>
              ))}
            </ul>
            {kind === "revert" && (
              <p>
                {overwrites.length > 0
                  ? t("undo.overwrites", { fields: String(format.list(overwrites)) })
                  : t("undo.keeps")}
              </p>
            )}
          </Notice>
        )}
        {asks.map(({ name, label, options }) => {
          const control = {
            value: values[name] ?? "",
            onChange: ({ target }: { target: { value: string } }) => setValues({ ...values, [name]: target.value }),
          };
          return (
            <Field key={name} label={label} required error={undo.fields[name]}>
              {options ? (
                <Select {...control} options={[{ value: "", label: "" }, ...options]} />
              ) : (
                <Input {...control} />
              )}
            </Field>
          );
        })}
        {undo.error && !asks.some(({ name }) => undo.fields[name]) && (
          <Notice tone="danger" title={undo.error.message}>
            {Object.entries(undo.fields).map(([name, problem]) => (
              <p key={name}>
                {event.differences.find((each) => each.name === name)?.label ?? name}: {problem}
              </p>
            ))}
          </Notice>
        )}
      </div>
    </ConfirmDialog>
  );
}
