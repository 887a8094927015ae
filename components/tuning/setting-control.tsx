"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { EditedCondition, Setting, SettingValue } from "@/lib/tuning/types";
import { Conditions } from "./conditions";
import { Several } from "./several";

interface SettingControlProps {
  setting: Setting;
  placeholder?: string;
  onChange: (value: SettingValue) => void;
}

/** The input for any setting but a switch, which carries its own label. */
export function SettingControl({ setting, placeholder, onChange }: SettingControlProps): ReactNode {
  const t = useTranslations("tuning");
  const { control, value, options = [], lists = [], most } = setting;
  if (control === "multi") return <Several options={options} value={value as string[]} onChange={onChange} />;
  if (control === "conditions")
    return <Conditions fields={options} lists={lists} value={value as EditedCondition[]} onChange={onChange} />;
  if (control === "select") {
    return (
      <Select
        options={options}
        placeholder={value === null ? t("none") : undefined}
        value={String(value ?? "")}
        onChange={({ target }) => onChange(target.value || null)}
      />
    );
  }
  if (control === "weights") {
    const weights = value as Record<string, number>;
    return (
      <div className="grid grid-cols-2 gap-3 rounded-lg border bg-subtle p-3 sm:grid-cols-4">
        {options.map(({ value: name, label }) => (
          <Field key={name} label={label}>
            <Input
              type="number"
              min={0}
              max={most}
              step={0.25}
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
    const fields = lists.map((list) => (
      <Field key={list.value} label={list.label}>
        <Several
          options={list.options}
          value={chosen[list.value] ?? []}
          onChange={(next) => onChange({ ...chosen, [list.value]: next })}
        />
      </Field>
    ));
    return <div className="grid gap-3 rounded-lg border bg-subtle p-3 sm:grid-cols-2">{fields}</div>;
  }
  const read = (text: string): SettingValue => (text === "" ? null : control === "number" ? Number(text) : text);
  return (
    <Input
      type={control}
      placeholder={placeholder}
      {...(control === "number" && { min: 0, max: most, step: 0.05 })}
      defaultValue={String(value ?? "")}
      onChange={({ target }) => onChange(read(target.value))}
    />
  );
}
