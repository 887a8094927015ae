"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { api, apiUrl } from "@/components/ui/api";
import { Combobox, MultiCombobox, type Option } from "@/components/ui/combobox";
import { RadioGroup } from "@/components/ui/radio-group";
import { Select } from "@/components/ui/select";
import { entityPath } from "@/lib/fields/addresses";
import { type FoundOption, labelKey } from "@/lib/fields/description";
import type { ControlProps } from "./control-props";
import { useValueText } from "./use-value-text";

/** A longer list gets a search box. */
const LONGEST_PLAIN_LIST = 15;

/** Radio buttons, a plain select or a searchable one. A stored value stays on offer when it has left the list. */
export function ChoiceControl(props: ControlProps): ReactNode {
  const { entity, field, value, values, labels, onChange, onLabels, stored } = props;
  const t = useTranslations("forms");
  const textOf = useValueText();
  const cascade = field.lookup?.cascade ?? [];
  const parents = Object.fromEntries(cascade.map((name) => [`for.${name}`, String(values[name] ?? "")]));
  const path = entityPath(entity.name, "fields", field.name, "options");
  const radios = field.control === "radio" && !field.multiple;
  const fetched = useFetchedOptions(radios && field.lookup ? apiUrl(path, parents) : undefined);

  const named = (item: string): Option => ({ value: item, label: textOf(field, values, labels, item) });
  const chosen = [value].flat().map(String).filter(Boolean);
  const listed = fetched ?? field.options ?? [];
  const kept = new Set([...(cascade.length > 0 ? [] : [stored ?? []].flat().map(String)), ...chosen]);
  const options = [
    ...listed,
    ...[...kept].filter((item) => item && !listed.some((each) => each.value === item)).map(named),
  ];
  const mayBeEmpty = !field.required && !field.filledByDatabase;

  if (radios) {
    const offered = mayBeEmpty ? [...options, { value: "", label: t("none") }] : options;
    return <RadioGroup inline={offered.length <= 4} options={offered} value={String(value)} onChange={onChange} />;
  }
  if (!field.lookup && !field.multiple && !field.allowNew && options.length <= LONGEST_PLAIN_LIST) {
    const placeholder = mayBeEmpty || value === "" ? (field.placeholder ?? "–") : undefined;
    return (
      <Select
        options={options}
        placeholder={placeholder}
        value={String(value)}
        onChange={(event) => onChange(event.target.value)}
      />
    );
  }

  async function search(q: string, signal: AbortSignal): Promise<FoundOption[]> {
    return (await api<{ options: FoundOption[] }>(path, { query: { ...parents, q }, signal })).options;
  }

  function pick(picked: Option[]): void {
    const fresh = picked.filter((option) => !chosen.includes(option.value));
    const names = fresh.map((option) => [labelKey(option.value, cascade, values), option.label]);
    if (field.lookup) onLabels({ [field.name]: Object.fromEntries(names) });
    onChange(field.multiple ? picked.map((option) => option.value) : (picked[0]?.value ?? ""));
  }

  const waitingFor = entity.fields.find(({ name }) => cascade.includes(name) && values[name] == null);
  const shared = {
    options: field.lookup ? search : options,
    create:
      field.allowNew || (!field.options && !field.lookup)
        ? (text: string) => ({ value: text, label: text })
        : undefined,
    keepsTyped: true,
    placeholder: waitingFor ? t("chooseFirst", { field: waitingFor.label }) : field.placeholder,
  };
  if (field.multiple) return <MultiCombobox<Option> {...shared} value={chosen.map(named)} onChange={pick} />;
  return (
    <Combobox<Option>
      {...shared}
      clearable={mayBeEmpty}
      value={chosen.map(named)[0] ?? null}
      onChange={(option) => pick(option ? [option] : [])}
    />
  );
}

function useFetchedOptions(url: string | undefined): FoundOption[] | undefined {
  const [answer, setAnswer] = useState<{ url: string; options: FoundOption[] }>();
  useEffect(() => {
    if (!url) return;
    const request = new AbortController();
    api<{ options: FoundOption[] }>(url.slice(apiUrl("").length), { signal: request.signal }).then(
      ({ options }) => setAnswer({ url, options }),
      // The chosen value still shows, and a save reports a lost connection.
      () => undefined,
    );
    return () => request.abort();
  }, [url]);
  return answer?.url === url ? answer?.options : undefined;
}
