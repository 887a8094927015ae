"use client";

import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { MultiCombobox, type Option } from "@/components/ui/combobox";
import { Input } from "@/components/ui/input";
import type { AttributeRow } from "./user-draft";

const ROW = "grid grid-cols-[minmax(0,1fr)_minmax(0,2fr)_auto] items-start gap-2";

interface AttributesEditorProps {
  value: AttributeRow[];
  onChange: (value: AttributeRow[]) => void;
  /** What configured queries give for this user. */
  queried: AttributeRow[];
}

export function AttributesEditor({ value, onChange, queried }: AttributesEditorProps): ReactNode {
  const t = useTranslations("users");
  const ui = useTranslations("ui");
  const asOption = (text: string): Option => ({ value: text, label: text });
  return (
    <div className="flex flex-col gap-2">
      {queried.map(({ name, values }) => (
        <div key={name} className="flex flex-wrap items-center gap-x-3 gap-y-1 rounded-md bg-subtle px-2.5 py-1.5">
          <span className="font-medium">{name}</span>
          <span className="min-w-0 flex-1 wrap-anywhere">{values.join(", ") || t("none")}</span>
          <Badge>{t("fromQuery")}</Badge>
        </div>
      ))}
      {value.map((row, index) => (
        <div key={index} className={ROW}>
          <Input
            aria-label={t("attributeName")}
            placeholder={t("attributeName")}
            maxLength={100}
            autoFocus={row.name === ""}
            value={row.name}
            onChange={({ target }) => onChange(value.with(index, { ...row, name: target.value }))}
          />
          <MultiCombobox
            aria-label={t("attributeValues", { name: row.name })}
            placeholder={t("typeValue")}
            options={[]}
            create={asOption}
            value={row.values.map(asOption)}
            onChange={(chosen) => onChange(value.with(index, { ...row, values: chosen.map((option) => option.value) }))}
          />
          <IconButton label={ui("removeItem", { name: row.name })} onClick={() => onChange(value.toSpliced(index, 1))}>
            <X />
          </IconButton>
        </div>
      ))}
      <Button
        size="sm"
        icon={<Plus />}
        className="self-start"
        onClick={() => onChange([...value, { name: "", values: [] }])}
      >
        {t("addAttribute")}
      </Button>
    </div>
  );
}
