"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Select } from "@/components/ui/select";
import type { ImportOptions } from "@/lib/transfer/import-options";
import type { Preview } from "@/lib/transfer/views";

interface ColumnsProps {
  preview: Preview;
  options: ImportOptions;
  onChange: (changes: Partial<ImportOptions>) => void;
  /** What is wrong with the mapping. */
  children: ReactNode;
}

/** In a new table, the column becomes a field of its own. No field can have this name. */
const OWN_FIELD = "+";
const SHAPE_PARTS = ["geometry", "longitude", "latitude"] as const;

/** Each column of the file beside the field that it fills. */
export function ColumnsCard({ preview, options, onChange, children }: ColumnsProps): ReactNode {
  const t = useTranslations("import");
  const { mapping } = preview.report;
  const stated = options.map ?? [];
  const choices = options.create
    ? [
        { value: OWN_FIELD, label: t("ownField") },
        ...SHAPE_PARTS.map((part) => ({ value: `@${part}`, label: t(`parts.${part}`) })),
      ]
    : preview.slots.map(({ name, label, required }) => ({ value: name, label: required ? `${label} *` : label }));

  function choose(column: string, field: string): void {
    // A field takes one column, so the one that had it is skipped from now on.
    const others = stated
      .filter((each) => each.column !== column)
      .map((each) => (each.field === field ? { ...each, field: "" } : each));
    onChange({ map: field === OWN_FIELD ? others : [...others, { column, field }] });
  }

  const used = mapping.filter(({ fields }) => fields.length > 0).length;
  return (
    <Card flush title={t("columns")} description={t("columnsUsed", { used, count: mapping.length })}>
      <div className="px-4 pt-3 empty:hidden">{children}</div>
      <ul className="grid gap-x-8 px-4 py-2 @4xl:grid-cols-2">
        {mapping.map(({ column, fields, guessed }, index) => {
          const found =
            options.create && fields.length > 0
              ? (fields.find((name) => name.startsWith("@")) ?? OWN_FIELD)
              : fields[0];
          const value = stated.find((each) => each.column === column)?.field ?? found ?? "";
          return (
            <li key={column} className="grid grid-cols-2 items-center gap-3 py-1.5">
              <div className="min-w-0">
                <div className="flex flex-wrap items-center gap-x-2">
                  <span className={value ? "truncate font-medium" : "truncate text-muted"}>{column}</span>
                  {guessed && <Badge tone="info">{t("guessed")}</Badge>}
                </div>
                <div className="min-h-4 truncate text-xs text-muted">{preview.examples[index]}</div>
              </div>
              <Select
                aria-label={t("fieldFor", { column })}
                value={value}
                options={choices}
                placeholder={t("skip")}
                className={value ? undefined : "[&>select]:text-muted"}
                onChange={(event) => choose(column, event.target.value)}
              />
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
