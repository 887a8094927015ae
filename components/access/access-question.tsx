"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { choiceSource } from "@/components/catalogs/choice-source";
import { recordAddress } from "@/components/catalogs/record-address";
import { recordSource } from "@/components/catalogs/record-source";
import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { useUrlState } from "@/components/ui/use-url-state";
import type { Named } from "@/lib/access/actor";
import type { RecordName } from "@/lib/catalogs/explain";
import type { Choice } from "@/lib/catalogs/hierarchy";
import type { Person } from "@/lib/catalogs/subject";

interface AccessQuestionProps {
  user: Person | undefined;
  positions: Named[];
  worksIn: string | undefined;
  /** Absent where only a user is asked for. */
  records?: { entities: Choice[]; entity: string | undefined; chosen: RecordName | undefined };
}

/** Chooses the record and the user that the page is about. The address holds both, so an answer can be linked to. */
export function AccessQuestion({ user, positions, worksIn, records }: AccessQuestionProps): ReactNode {
  const t = useTranslations("access");
  const { setParams } = useUrlState();
  const chosen = records?.chosen;
  return (
    <div className="flex flex-wrap gap-3">
      {records && (
        <>
          <Field label={t("entity")} className="grow basis-44 @2xl:grow-0">
            <Select
              placeholder={t("catalogRecords")}
              options={records.entities}
              value={records.entity ?? ""}
              onChange={({ target }) => setParams({ entity: target.value, id: null, start: null })}
            />
          </Field>
          <Field label={t("record")} className="grow basis-72">
            <Combobox
              placeholder={t("findRecord")}
              options={recordSource(records.entity)}
              value={chosen ? { ...chosen, value: recordAddress(chosen), label: chosen.title } : null}
              onChange={(record) =>
                setParams({ entity: record?.entity ?? records.entity, id: record?.id, start: null })
              }
            />
          </Field>
        </>
      )}
      <Field label={t("user")} className="grow basis-56 @2xl:grow-0">
        <Combobox
          placeholder={t("findUser")}
          options={choiceSource("users")}
          value={user ? { value: user.id, label: user.displayName } : null}
          onChange={(choice) => setParams({ user: choice?.value, organization: null })}
        />
      </Field>
      {positions.length > 1 && (
        <Field label={t("workingIn")} className="grow basis-48 @2xl:grow-0">
          <Select
            options={positions.map(({ id, name }) => ({ value: id, label: name }))}
            value={worksIn}
            onChange={({ target }) => setParams({ organization: target.value })}
          />
        </Field>
      )}
    </div>
  );
}
