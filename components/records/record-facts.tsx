"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FieldValue } from "@/components/forms/field-value";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import type { Workspace } from "@/lib/editors/workspace";
import { fieldsIn } from "@/lib/fields/description";
import { isEditable } from "@/lib/fields/field";
import { RecordList } from "./record-list";

/** The records that this one refers to, and what the server wrote that the form does not show. */
export function RecordFacts({ workspace: { entity, record, labels, referred } }: { workspace: Workspace }): ReactNode {
  const t = useTranslations("records");
  const shown = [...fieldsIn(entity.form), entity.key];
  const facts = entity.fields.filter(
    (field) =>
      !shown.includes(field.name) &&
      !field.hidden &&
      !field.reference &&
      !isEditable(field, record.values) &&
      record.values[field.name] != null,
  );
  if (facts.length + referred.length === 0) return null;
  return (
    <Card title={t("about")} flush>
      <div className="divide-y">
        {referred.length > 0 && (
          <RecordList
            items={referred.map((other) => ({
              ...other,
              detail: [other.role, other.detail].filter(Boolean).join(" · "),
            }))}
          />
        )}
        {facts.length > 0 && (
          <Details className="px-4 py-3">
            {facts.map((field) => (
              <Detail key={field.name} label={field.label}>
                <FieldValue field={field} values={record.values} labels={labels} />
              </Detail>
            ))}
          </Details>
        )}
      </div>
    </Card>
  );
}
