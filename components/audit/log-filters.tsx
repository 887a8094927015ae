"use client";

import clsx from "clsx";
import { Search, SlidersHorizontal, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button, LinkButton } from "@/components/ui/button";
import { Combobox } from "@/components/ui/combobox";
import { useDateFormat } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { useHydrated } from "@/components/ui/use-hydrated";
import { type UrlChanges, useUrlState } from "@/components/ui/use-url-state";
import type { FilterChoices } from "@/lib/history/choices";
import type { LogFilter } from "./addresses";
import { peopleOptions, typedName } from "./people";

const TYPING_PAUSE_MS = 350;

export function LogFilters({ filter, choices }: { filter: LogFilter; choices: FilterChoices }): ReactNode {
  const t = useTranslations("audit");
  const formatDate = useDateFormat();
  const hydrated = useHydrated();
  const { setParams } = useUrlState();
  const [unfolded, setUnfolded] = useState(Object.keys(filter).some((name) => name !== "q"));
  const change = (changes: UrlChanges, replace = false): void => setParams({ ...changes, event: null }, { replace });
  const { from, to, cause } = filter;
  // Days begin at the reader's midnight, which the server does not know.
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
              value={filter.user ? { value: filter.user, label: choices.userLabel ?? filter.user } : null}
              onChange={(user) => change({ user: user?.value })}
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
            <PausingInput value={filter.id ?? ""} onSettled={(id) => change({ id: id.trim() }, true)} />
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
      {Object.keys(filter).length > 0 && (
        <div className="flex flex-wrap gap-2">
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
          <LinkButton size="sm" variant="ghost" href="/audit">
            {t("filters.clear")}
          </LinkButton>
        </div>
      )}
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

function dayOf(moment: string): string {
  if (!moment.includes("T")) return moment;
  const date = new Date(moment);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

function startOf(day: string): string {
  return new Date(`${day}T00:00`).toISOString();
}

function endOf(day: string): string {
  return new Date(`${day}T23:59:59.999`).toISOString();
}
