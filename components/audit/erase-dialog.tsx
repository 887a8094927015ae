"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Combobox, type Option } from "@/components/ui/combobox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { RadioGroup } from "@/components/ui/radio-group";
import { refreshPage } from "@/components/ui/refresh";
import { Select } from "@/components/ui/select";
import { toast } from "@/components/ui/toast";
import { useApiAction } from "@/components/ui/use-action";
import type { FilterChoices } from "@/lib/history/choices";
import { peopleOptions, type RecordOption, recordOptions, recordWithId, typedName } from "./options";

export interface Erasable {
  entities: FilterChoices["entities"];
  /** Whoever the log is showing is filled in. */
  user: Option | null;
  record: RecordOption | null;
}

export function EraseDialog({ entities, onClose, ...shown }: Erasable & { onClose: () => void }): ReactNode {
  const [t, ui] = [useTranslations("audit"), useTranslations("ui")];
  const isOffered = (name: string | undefined): boolean => entities.some(({ value }) => value === name);
  const [user, setUser] = useState(shown.user);
  const [record, setRecord] = useState(isOffered(shown.record?.entity) ? shown.record : null);
  const [entity, setEntity] = useState(record?.entity ?? (isOffered("contacts") ? "contacts" : entities[0]?.value));
  const [kind, setKind] = useState(record ? "record" : "user");
  const [unknown, setUnknown] = useState<Option | null>(null);
  const chosen = kind === "user" ? user : record;
  const body = kind === "user" ? { user: user?.value } : { entity, id: record?.id };
  const erase = useApiAction(() => api<{ events: number }>("/audit/erasures", { body }), {
    quiet: true,
    onSuccess({ events }) {
      if (events === 0) return setUnknown(chosen);
      toast(t("erase.done", { count: events }));
      onClose();
      refreshPage();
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
          <Button variant="danger" disabled={!chosen} pending={erase.pending} onClick={() => erase.run()}>
            {t("erase.confirm")}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-4">
        <Field label={t("erase.who")}>
          <RadioGroup
            options={["user", "record"].map((value) => ({ value, label: t(`erase.${value}`) }))}
            value={kind}
            onChange={setKind}
          />
        </Field>
        {kind === "user" ? (
          <Field label={t("filters.user")}>
            <Combobox
              options={peopleOptions}
              create={typedName}
              createLabel={(name) => t("filters.typedName", { name })}
              value={user}
              onChange={setUser}
            />
          </Field>
        ) : (
          <div className="grid grid-cols-[2fr_3fr] gap-3">
            <Field label={t("filters.entity")}>
              <Select
                options={entities}
                value={entity}
                onChange={({ target }) => {
                  setEntity(target.value);
                  setRecord(null);
                }}
              />
            </Field>
            <Field label={t("filters.id")}>
              <Combobox
                options={recordOptions(entity, entities)}
                create={(id) => recordWithId(entity, id)}
                createLabel={(id) => t("filters.typedId", { id })}
                placeholder={t("filters.recordHint")}
                value={record}
                onChange={setRecord}
              />
            </Field>
          </div>
        )}
        {erase.error ? (
          <Notice tone="danger">{erase.error.message}</Notice>
        ) : chosen && chosen === unknown ? (
          <Notice tone="warning">{t("erase.noMatch", { name: chosen.label })}</Notice>
        ) : (
          <Notice>{t(`erase.${kind}Help`)}</Notice>
        )}
      </div>
    </Dialog>
  );
}
