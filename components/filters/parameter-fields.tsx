"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Checkbox } from "@/components/ui/checkbox";
import { Combobox, MultiCombobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { RadioGroup } from "@/components/ui/radio-group";
import type { ErrorBody } from "@/lib/errors/error-body";
import type { Option } from "@/lib/fields/field";
import { isSet, type ParameterDescription, type ParameterValues, writeValues } from "@/lib/filters/parameter-types";
import { RangeInputs, Slider } from "./sliders";
import { TypedInput } from "./typed-input";

interface ParameterFieldsProps {
  parameters: ParameterDescription[];
  values: ParameterValues;
  onChange: (values: ParameterValues) => void;
  /** Why the server refused these values. */
  error?: ErrorBody;
  /** The form's route under /api/v1, which lists its parameters' choices. */
  path: string;
}

interface ControlProps {
  parameter: ParameterDescription;
  own: string[];
  set: (own: string[]) => void;
}

/** The fields of an attribute search or a data filter. */
export function ParameterFields({ parameters, values, onChange, error, path }: ParameterFieldsProps): ReactNode {
  /** A list that depends on a changed parameter starts again, and so do those that depend on it. */
  const changed = (all: ParameterValues, name: string, own: string[]): ParameterValues =>
    parameters
      .filter((other) => other.dependsOn.includes(name) && isSet(all[other.name]))
      .reduce((next, other) => changed(next, other.name, []), { ...all, [name]: own });

  const fields = parameters.map((parameter) => {
    const { name, label, help, required, dependsOn } = parameter;
    // Only a list reads its choices again when those that it depends on change.
    const control = dependsOn.length > 0 ? "list" : parameter.control;
    const props = { parameter, own: values[name] ?? [], set: (own: string[]) => onChange(changed(values, name, own)) };
    if (control === "check") {
      return (
        <Checkbox
          key={name}
          {...{ label, help }}
          checked={isSet(props.own)}
          onChange={({ target }) => props.set(target.checked ? ["true"] : [])}
        />
      );
    }
    const Control = CONTROLS[control];
    return (
      <Field
        key={name}
        {...{ label, help, required }}
        error={error?.fields?.[name]}
        group={!["text", "list", "slider"].includes(control)}
      >
        <Control
          {...props}
          {...{ parameters, values }}
          path={`${path}/parameters/${encodeURIComponent(name)}/options`}
        />
      </Field>
    );
  });
  const shownAtField = parameters.some(({ name, control }) => control !== "check" && error?.fields?.[name]);
  return (
    <>
      {fields}
      {error && !shownAtField && <Notice tone="danger">{error.message}</Notice>}
    </>
  );
}

const CONTROLS = { text: Text, list: List, radio: Radios, multicheck: Checks, slider: Slider, range: RangeInputs };

function Text({ parameter: { type, placeholder }, own, set }: ControlProps): ReactNode {
  return <TypedInput {...{ type, placeholder }} value={own[0] ?? ""} onChange={(value) => set([value])} />;
}

function List({
  parameter,
  own,
  set,
  parameters,
  values,
  path,
}: ControlProps & Pick<ParameterFieldsProps, "parameters" | "values" | "path">): ReactNode {
  const t = useTranslations("filters");
  const [picked, setPicked] = useState<Option[]>([]);
  const { dependsOn, options, multiple, allowNew, placeholder = t("any") } = parameter;
  const others = writeValues(Object.fromEntries(dependsOn.map((name) => [name, values[name] ?? []])));
  const chosen = own
    .filter(Boolean)
    .map((value) => [...picked, ...options].find((option) => option.value === value) ?? { value, label: value });
  const pick = (next: Option[]): void => {
    setPicked(next);
    set(next.map(({ value }) => value));
  };
  const awaited = parameters.find(({ name }) => dependsOn.includes(name) && !isSet(values[name]));
  const shared = {
    options: async (q: string, signal: AbortSignal) =>
      (await api<{ options: Option[] }>(path, { query: { q, values: others }, signal })).options,
    create: allowNew ? (value: string) => ({ value, label: value }) : undefined,
    disabled: awaited !== undefined,
    placeholder: awaited ? t("chooseFirst", { label: awaited.label }) : placeholder,
  };
  if (multiple) return <MultiCombobox key={others} {...shared} value={chosen} onChange={pick} />;
  return (
    <Combobox
      key={others}
      {...shared}
      clearable
      value={chosen[0] ?? null}
      onChange={(option) => pick(option ? [option] : [])}
    />
  );
}

function Radios({ parameter: { options, required }, own, set }: ControlProps): ReactNode {
  const t = useTranslations("filters");
  const any = { value: "", label: t("any") };
  return (
    <RadioGroup
      inline
      options={required ? options : [any, ...options]}
      value={own[0] ?? ""}
      onChange={(value) => set([value])}
    />
  );
}

function Checks({ parameter: { options }, own, set }: ControlProps): ReactNode {
  return (
    <div className="flex flex-wrap gap-x-4 gap-y-1.5">
      {options.map(({ value, label }) => (
        <Checkbox
          key={value}
          label={label}
          checked={own.includes(value)}
          onChange={({ target }) => set(target.checked ? [...own, value] : own.filter((other) => other !== value))}
        />
      ))}
    </div>
  );
}
