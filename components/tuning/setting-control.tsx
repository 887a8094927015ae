"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { MultiCombobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { Option } from "@/lib/fields/field";
import type { EditedCondition, Setting, SettingValue } from "@/lib/tuning/types";
import { Conditions } from "./conditions";

interface SettingControlProps {
  setting: Setting;
  value: SettingValue;
  onChange: (value: SettingValue) => void;
}

/** The input for any setting but a switch, which carries its own label. */
export function SettingControl({ setting, value, onChange }: SettingControlProps): ReactNode {
  const t = useTranslations("tuning");
  const { control, options = [], lists = [] } = setting;
  if (control === "multi") return <Several options={options} value={value as string[]} onChange={onChange} />;
  if (control === "conditions")
    return <Conditions fields={options} value={value as EditedCondition[]} onChange={onChange} />;
  if (control === "select") {
    const placeholder = setting.value === null ? t("none") : undefined;
    return (
      <Select
        {...{ options, placeholder }}
        value={String(value ?? "")}
        onChange={({ target }) => onChange(target.value || null)}
      />
    );
  }
  if (control === "weights") {
    const weights = value as Record<string, number>;
    return (
      <div className="grid grid-cols-3 gap-2">
        {options.map(({ value: name, label }) => (
          <Field key={name} label={label}>
            <Input
              type="number"
              min={0}
              max={100}
              step="any"
              defaultValue={weights[name]}
              onChange={({ target }) => onChange({ ...weights, [name]: Number(target.value) })}
            />
          </Field>
        ))}
      </div>
    );
  }
  if (control === "lists") {
    const chosen = value as Record<string, string[]>;
    return lists.map((list) => (
      <Field key={list.value} label={list.label}>
        <Several
          options={list.options}
          value={chosen[list.value] ?? []}
          onChange={(next) => onChange({ ...chosen, [list.value]: next })}
        />
      </Field>
    ));
  }
  const read = (text: string): SettingValue => (text === "" ? null : control === "number" ? Number(text) : text);
  return (
    <Input
      type={control}
      step="any"
      defaultValue={String(value ?? "")}
      onChange={({ target }) => onChange(read(target.value))}
    />
  );
}

function Several({
  options,
  value,
  onChange,
}: {
  options: Option[];
  value: string[];
  onChange: (value: string[]) => void;
}): ReactNode {
  const chosen = value.map((name) => options.find((option) => option.value === name) ?? { value: name, label: name });
  return (
    <MultiCombobox options={options} value={chosen} onChange={(next) => onChange(next.map((option) => option.value))} />
  );
}
