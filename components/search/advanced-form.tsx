import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { SearchOptions } from "@/lib/search/types";
import { composeQuery, type QueryParts } from "./compose-query";
import { chosenCategories, type SearchState } from "./search-state";

const DISTANCES = [1, 3, 5, 10, 20];
const SYNTAX = /["“„«():]|(^|\s)-\p{L}|\b(AND|OR|NOT|NEAR)\b/u;
const BLANK: QueryParts = { all: "", phrase: "", any: "", none: "", near: "", distance: 5, field: "" };

/** Lets the form open again as it was left, while the search box still holds its query. */
let lastParts = BLANK;

interface AdvancedFormProps {
  state: SearchState;
  options: SearchOptions;
  onSearch(changes: Partial<SearchState>): void;
  onClose(): void;
}

export function AdvancedForm({ state, options, onSearch, onClose }: AdvancedFormProps): ReactNode {
  const t = useTranslations("searchCenter");
  const [parts, setParts] = useState(() =>
    composeQuery(lastParts) === state.q.trim() ? lastParts : { ...BLANK, all: SYNTAX.test(state.q) ? "" : state.q },
  );
  const [period, setPeriod] = useState({ from: state.from, to: state.to });
  const chosen = chosenCategories(state, options);
  const fields = options.categories.filter(({ name }) => chosen.includes(name)).flatMap((category) => category.fields);
  const fieldOptions = [
    ...new Map(fields.toReversed().map(({ field, label }) => [field, { value: field, label }])).values(),
  ];
  // A query that does not fit the boxes stays, unless they are filled in.
  const [unfitting] = useState(composeQuery(parts) === "" ? state.q.trim() : "");
  const query = composeQuery(parts) || unfitting;
  const isBackwards = period.from !== "" && period.to !== "" && period.from > period.to;

  const words = (name: "all" | "phrase" | "any" | "none" | "near"): ReactNode => (
    <Field label={t(`advanced.${name}`)}>
      <Input value={parts[name]} onChange={(event) => setParts({ ...parts, [name]: event.target.value })} />
    </Field>
  );
  function submit(): void {
    if (isBackwards) return;
    lastParts = parts;
    // The space says that the last word is finished.
    onSearch({ q: query && `${query} `, ...period });
    onClose();
  }

  return (
    <Dialog
      title={t("advanced.title")}
      onClose={onClose}
      onSubmit={submit}
      footer={
        <>
          <Button onClick={onClose}>{t("cancel")}</Button>
          <Button type="submit" variant="primary">
            {t("search")}
          </Button>
        </>
      }
    >
      <div className="grid gap-3 sm:grid-cols-2">
        {words("all")}
        {words("phrase")}
        {words("any")}
        {words("none")}
        {words("near")}
        <Field label={t("advanced.distance")}>
          <Select
            value={parts.distance}
            options={DISTANCES.map((count) => ({ value: String(count), label: t("advanced.words", { count }) }))}
            onChange={(event) => setParts({ ...parts, distance: Number(event.target.value) })}
          />
        </Field>
        <Field label={t("advanced.field")} className="sm:col-span-2">
          <Select
            value={parts.field}
            placeholder={t("advanced.anyField")}
            options={fieldOptions.sort((a, b) => a.label.localeCompare(b.label))}
            onChange={(event) => setParts({ ...parts, field: event.target.value })}
          />
        </Field>
        {(["from", "to"] as const).map((end) => (
          <Field
            key={end}
            label={t(`advanced.${end}`)}
            error={end === "to" && isBackwards ? t("advanced.backwards") : undefined}
          >
            <Input
              type="date"
              max="9999-12-31"
              value={period[end]}
              onChange={(event) => setPeriod({ ...period, [end]: event.target.value })}
            />
          </Field>
        ))}
        <p className="min-h-9 rounded-md bg-subtle px-3 py-2 wrap-anywhere text-muted sm:col-span-2">
          {query ? <code className="text-xs text-ink">{query}</code> : t("advanced.help")}
        </p>
      </div>
    </Dialog>
  );
}
