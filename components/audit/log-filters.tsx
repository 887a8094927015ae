"use client";

import clsx from "clsx";
import { Search, SlidersHorizontal, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button, LinkButton } from "@/components/ui/button";
import { Combobox, type Option } from "@/components/ui/combobox";
import { useDateFormat } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { useHydrated } from "@/components/ui/use-hydrated";
import { type UrlChanges, useUrlState } from "@/components/ui/use-url-state";
import type { FilterChoices } from "@/lib/history/choices";
import type { LogFilter } from "./addresses";
import { peopleOptions, type RecordOption, recordOptions, recordWithId, typedName } from "./options";
import { dayOf, endOf, startOf, startOfLast } from "./period";

const TYPING_PAUSE_MS = 350;
const PERIODS = [1, 7, 30];

interface LogFiltersProps {
  filter: LogFilter;
  choices: FilterChoices;
  /** The filter's user and record, by name. */
  user: Option | null;
  record: RecordOption | null;
}

export function LogFilters({ filter, choices, user, record }: LogFiltersProps): ReactNode {
  const t = useTranslations("audit");
  const formatDate = useDateFormat();
  const hydrated = useHydrated();
  const { setParams } = useUrlState();
  const [unfolded, setUnfolded] = useState(Object.keys(filter).some((name) => name !== "q"));
  const change = (changes: UrlChanges, replace = false): void => setParams({ ...changes, event: null }, { replace });
  const { from, to, cause } = filter;
  const [firstDay, lastDay] = [from, to].map((moment) => (moment && hydrated ? dayOf(moment) : ""));
  const isPartOfDay = hydrated && from && to && from.includes("T") && from !== startOf(dayOf(from));

  return (
    <div role="search" aria-label={t("filters.label")} className="flex flex-col gap-3">
      <div className="grid grid-cols-2 gap-3 @3xl:grid-cols-4">
        <div className="col-span-2 flex items-end gap-2 @3xl:col-span-1">
          <Field label={t("filters.text")} className="flex-1">
            <PausingInput
              type="search"
              icon={<Search />}
              placeholder={t("filters.textHint")}
              value={filter.q ?? ""}
              onSettled={(q) => change({ q }, true)}
            />
          </Field>
          <Button
            className="@3xl:hidden"
            icon={<SlidersHorizontal />}
            aria-expanded={unfolded}
            onClick={() => setUnfolded(!unfolded)}
          >
            {t("filters.label")}
          </Button>
        </div>
        <div className={clsx(unfolded ? "contents" : "hidden @3xl:contents")}>
          <Field label={t("filters.user")}>
            <Combobox
              options={peopleOptions}
              create={typedName}
              placeholder={t("filters.anyone")}
              createLabel={(name) => t("filters.typedName", { name })}
              value={user}
              onChange={(chosen) => change({ user: chosen?.value })}
            />
          </Field>
          <Field label={t("filters.action")}>
            <Select
              placeholder={t("filters.anyAction")}
              value={filter.concern ? `concern:${filter.concern}` : (filter.action ?? "")}
              onChange={({ target: { value } }) => {
                const [, concern] = value.split("concern:");
                change({ concern, action: concern ? null : value });
              }}
            >
              <Options
                label={t("filters.pickedOut")}
                options={choices.concerns.map((each) => ({ ...each, value: `concern:${each.value}` }))}
              />
              <Options label={t("filters.action")} options={choices.actions} />
            </Select>
          </Field>
          <Field label={t("filters.entity")}>
            <Select
              placeholder={t("filters.anything")}
              value={filter.entity ?? ""}
              onChange={({ target }) => change({ entity: target.value, field: null, id: null })}
            >
              <Options label={t("filters.records")} options={choices.entities} />
              <Options label={t("filters.administration")} options={choices.subjects} />
            </Select>
          </Field>
          <Field label={t("filters.id")}>
            <Combobox
              options={recordOptions(filter.entity, choices.entities)}
              create={(id) => recordWithId(filter.entity, id)}
              createLabel={(id) => t("filters.typedId", { id })}
              placeholder={t("filters.anyRecord")}
              value={record}
              onChange={(chosen) => change({ id: chosen?.id, entity: chosen?.entity ?? filter.entity })}
            />
          </Field>
          <Field label={t("filters.field")} className="col-span-2 @3xl:col-span-1">
            <Select
              placeholder={t("filters.anyField")}
              options={choices.fields}
              value={filter.field ?? ""}
              onChange={({ target }) => change({ field: target.value })}
            />
          </Field>
          <Field label={t("filters.from")}>
            <PausingInput
              type="date"
              max="9999-12-31"
              value={firstDay ?? ""}
              onSettled={(day) => change({ from: day && startOf(day) })}
            />
          </Field>
          <Field label={t("filters.to")}>
            <PausingInput
              type="date"
              max="9999-12-31"
              value={lastDay ?? ""}
              onSettled={(day) => change({ to: day && endOf(day) })}
            />
          </Field>
        </div>
      </div>
      <div className="flex flex-wrap gap-2">
        {PERIODS.map((days) => {
          const pressed = hydrated && from === startOfLast(days) && (!to || to >= startOfLast(1));
          return (
            <Button
              key={days}
              size="sm"
              aria-pressed={pressed}
              onClick={() => change({ from: pressed ? null : startOfLast(days), to: null })}
            >
              {t("filters.lastDays", { days })}
            </Button>
          );
        })}
        {cause && (
          <Button size="sm" icon={<X />} onClick={() => change({ cause: null })}>
            {t("filters.cause")}
          </Button>
        )}
        {isPartOfDay && (
          <Button size="sm" icon={<X />} onClick={() => change({ from: null, to: null })}>
            {t("filters.span", { from: formatDate(from), to: formatDate(to) })}
          </Button>
        )}
        {Object.keys(filter).length > 0 && (
          <LinkButton size="sm" variant="ghost" href="/audit" className="ml-auto">
            {t("filters.clear")}
          </LinkButton>
        )}
      </div>
    </div>
  );
}

function Options({ label, options }: { label: string; options: FilterChoices["actions"] }): ReactNode {
  return (
    <optgroup label={label}>
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </optgroup>
  );
}

type PausingInputProps = ComponentProps<typeof Input> & { value: string; onSettled: (value: string) => void };

/** Reports its text once typing pauses, and follows `value` when that changes for another reason, such as Back. */
function PausingInput({ value, onSettled, ...rest }: PausingInputProps): ReactNode {
  const [state, setState] = useState({ seen: value, text: value, sent: value });
  if (state.seen !== value)
    setState(value === state.sent ? { ...state, seen: value } : { seen: value, text: value, sent: value });
  const { text, sent } = state;
  const settle = useEffectEvent(() => {
    setState({ ...state, sent: text });
    onSettled(text);
  });
  useEffect(() => {
    if (text === sent) return;
    const timer = setTimeout(() => settle(), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text, sent]);
  return (
    <Input
      {...rest}
      maxLength={500}
      value={text}
      onChange={({ target }) => setState({ ...state, text: target.value })}
    />
  );
}
