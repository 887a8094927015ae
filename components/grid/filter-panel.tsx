"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { FieldControl } from "@/components/forms/field-control";
import { useLabels } from "@/components/forms/use-labels";
import { useFieldMessage } from "@/components/forms/use-message";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { EntityDescription, FieldDescription } from "@/lib/fields/description";
import type { GridFilter } from "@/lib/fields/grid-filter";
import { parseTyped, type Typed } from "@/lib/fields/typed";
import { listableFields } from "./grid-state";

const OPERATORS = {
  choice: ["in", "notIn"],
  text: ["contains", "startsWith", "equal", "notEqual"],
  ordered: ["equal", "moreOrEqual", "lessOrEqual", "greaterThan", "lessThan", "between", "notBetween", "notEqual"],
  moment: ["moreOrEqual", "lessOrEqual", "between", "notBetween"],
  tick: ["equal", "notEqual"],
};

interface FilterPanelProps {
  entity: EntityDescription;
  omit?: string;
  onAdd: (filter: GridFilter) => void;
}

/** Makes one more filter. */
export function FilterPanel({ entity, omit, onAdd }: FilterPanelProps): ReactNode {
  const t = useTranslations("grid");
  const fields = listableFields(entity).filter(({ name }) => name !== omit);
  const [name, setName] = useState(fields.find((field) => kindOf(field) === "choice")?.name ?? entity.title);
  const field = fields.find((each) => each.name === name) ?? fields[0];
  return (
    <div className="flex flex-col gap-3">
      <Field label={t("field")}>
        <Select
          autoFocus
          value={field?.name}
          options={fields.map((each) => ({ value: each.name, label: each.label }))}
          onChange={(event) => setName(event.target.value)}
        />
      </Field>
      {field && <Condition key={field.name} entity={entity} field={field} onAdd={onAdd} />}
    </div>
  );
}

function Condition({ entity, field, onAdd }: Omit<FilterPanelProps, "omit"> & { field: FieldDescription }): ReactNode {
  const [t, ui] = [useTranslations("grid"), useTranslations("ui")];
  const [locale, say] = [useLocale(), useFieldMessage()];
  const [labels, learn] = useLabels(entity, []);
  const operators = [...OPERATORS[kindOf(field)], "null", "notNull"];
  const [operator, setOperator] = useState(operators[0] ?? "equal");
  const asked = asQuestion(field);
  const [entries, setEntries] = useState<Typed[]>(asked.multiple ? [[]] : ["", ""]);
  const [problems, setProblems] = useState<(string | undefined)[]>([]);
  const prompts =
    /null$/i.test(operator) || kindOf(field) === "tick" ? [] : /between/i.test(operator) ? ["from", "to"] : ["value"];

  function submit(): void {
    const parsed = prompts.map((_, at) => parseTyped(asked, entries[at] ?? "", locale));
    const found = parsed.map(({ value, problem }) =>
      problem ? say(problem) : value === null ? say({ key: "fields.required" }) : undefined,
    );
    setProblems(found);
    const ticked = kindOf(field) === "tick" && !/null$/i.test(operator) ? [field.trueValue] : [];
    if (!found.some(Boolean))
      onAdd({ field: field.name, operator, values: [...ticked, ...parsed.flatMap(({ value }) => value)].map(String) });
  }

  const wording = (name: string): string =>
    kindOf(field) === "tick" && !/null$/i.test(name) ? ui(name === "equal" ? "yes" : "no") : t(`operators.${name}`);
  return (
    <form
      noValidate
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        submit();
      }}
    >
      <Field label={t("condition")}>
        <Select
          value={operator}
          options={operators.map((value) => ({ value, label: wording(value) }))}
          onChange={(event) => setOperator(event.target.value)}
        />
      </Field>
      {prompts.map((prompt, at) => (
        <Field key={at} label={t(prompt)} error={problems[at]}>
          <FieldControl
            entity={entity}
            field={asked}
            values={{}}
            labels={labels}
            onLabels={learn}
            value={entries[at] ?? ""}
            onChange={(typed) => setEntries(entries.with(at, typed))}
          />
        </Field>
      ))}
      <Button type="submit" variant="primary">
        {ui("apply")}
      </Button>
    </form>
  );
}

function kindOf(field: FieldDescription): keyof typeof OPERATORS {
  if (field.control === "checkbox") return "tick";
  if (field.options || field.lookup?.cascade.length === 0) return "choice";
  if (field.type === "timestamp" || field.type === "instant") return "moment";
  return ["text", "json", "uuid"].includes(field.type) && field.control !== "date" ? "text" : "ordered";
}

/** The field as a filter asks for it: several choices, or one line of text. */
function asQuestion(field: FieldDescription): FieldDescription {
  const kind = kindOf(field);
  const open = { ...field, array: true, multiple: kind === "choice", placeholder: undefined, allowNew: false };
  if (kind === "text") return { ...open, type: "text", control: "text", lookup: undefined };
  return kind === "ordered" && field.lookup ? { ...open, control: "text", lookup: undefined } : open;
}
