"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Combobox, type Option } from "@/components/ui/combobox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { useApiAction } from "@/components/ui/use-action";
import type { FilterChoices } from "@/lib/history/choices";
import type { LogFilter } from "./addresses";
import { peopleOptions, typedName } from "./people";

interface EraseDialogProps {
  entities: FilterChoices["entities"];
  /** Whoever the log is showing is filled in. */
  filter: LogFilter;
  onClose: () => void;
}

export function EraseDialog({ entities, filter, onClose }: EraseDialogProps): ReactNode {
  const t = useTranslations("audit");
  const ui = useTranslations("ui");
  const router = useRouter();
  const shown = entities.some(({ value }) => value === filter.entity) ? filter : {};
  const [kind, setKind] = useState(shown.id ? "record" : "user");
  const [user, setUser] = useState<Option | null>(filter.user ? typedName(filter.user) : null);
  const [record, setRecord] = useState({ entity: shown.entity ?? "contacts", id: shown.id ?? "" });
  const body = kind === "user" ? user && { user: user.value } : record.id.trim() && { ...record, id: record.id.trim() };
  const erase = useApiAction(() => api<{ events: number }>("/audit/erasures", { body }), {
    success: ({ events }) => t("erase.done", { count: events }),
    onSuccess({ events }) {
      if (events === 0) return;
      onClose();
      router.refresh();
    },
  });
  return (
    <Dialog
      title={t("erase.title")}
      description={t("erase.description")}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>{ui("cancel")}</Button>
          <Button variant="danger" disabled={!body} pending={erase.pending} onClick={() => erase.run()}>
            {t("erase.confirm")}
          </Button>
        </>
      }
    >
      <div className="grid grid-cols-2 gap-3">
        <Field label={t("erase.who")} help={t(`erase.${kind}Help`)} className="col-span-2">
          <Select
            options={["user", "record"].map((value) => ({ value, label: t(`erase.${value}`) }))}
            value={kind}
            onChange={({ target }) => setKind(target.value)}
          />
        </Field>
        {kind === "user" ? (
          <Field label={t("filters.user")} className="col-span-2">
            <Combobox options={peopleOptions} create={typedName} value={user} onChange={setUser} />
          </Field>
        ) : (
          <>
            <Field label={t("filters.entity")}>
              <Select
                options={entities}
                value={record.entity}
                onChange={({ target }) => setRecord({ ...record, entity: target.value })}
              />
            </Field>
            <Field label={t("filters.id")}>
              <Input value={record.id} onChange={({ target }) => setRecord({ ...record, id: target.value })} />
            </Field>
          </>
        )}
      </div>
    </Dialog>
  );
}
