"use client";

import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { Option } from "@/lib/fields/field";
import type { EditedCondition, Setting } from "@/lib/tuning/types";
import { valuesTaken } from "./draft";
import { Several } from "./several";

const OPERATORS = [
  "equal",
  "notEqual",
  "in",
  "notIn",
  "like",
  "notLike",
  "lessThan",
  "lessOrEqual",
  "greaterThan",
  "moreOrEqual",
  "between",
  "notBetween",
  "null",
  "notNull",
];

interface ConditionsProps {
  fields: Option[];
  lists: NonNullable<Setting["lists"]>;
  value: EditedCondition[];
  onChange: (value: EditedCondition[]) => void;
}

/** Conditions that must all hold, a row each. */
export function Conditions({ fields, lists, value: conditions, onChange }: ConditionsProps): ReactNode {
  const t = useTranslations("tuning");
  const operators = OPERATORS.map((value) => ({ value, label: t(`operators.${value}`) }));
  return (
    <div className="flex flex-col items-start gap-2">
      {conditions.map((condition, at) => {
        const { column, operator } = condition;
        const replace = (next: EditedCondition): void => onChange(conditions.with(at, next));
        const compare = (next: string): void =>
          replace(
            valuesTaken(next) === valuesTaken(operator) ? { ...condition, operator: next } : { column, operator: next },
          );
        return (
          <div
            key={at}
            className="grid w-full grid-cols-[1fr_1fr_auto] items-start gap-1.5 sm:grid-cols-[1fr_1fr_1.3fr_auto]"
          >
            <Select
              aria-label={t("field")}
              options={including(fields, column)}
              value={column}
              onChange={({ target }) => replace({ column: target.value, operator })}
            />
            <Select
              aria-label={t("comparison")}
              options={operators}
              value={operator}
              onChange={({ target }) => compare(target.value)}
            />
            <div className="flex min-w-0 gap-1.5 *:min-w-0 *:flex-1 max-sm:order-last max-sm:col-span-2">
              <Values
                key={`${conditions.length} ${column} ${valuesTaken(operator)}`}
                condition={condition}
                options={lists.find((list) => list.value === column)?.options}
                onChange={(values) => replace({ ...condition, ...values })}
              />
            </div>
            <IconButton label={t("removeCondition")} onClick={() => onChange(conditions.toSpliced(at, 1))}>
              <X />
            </IconButton>
          </div>
        );
      })}
      <Button
        size="sm"
        icon={<Plus />}
        onClick={() =>
          onChange([...conditions, { column: lists[0]?.value ?? fields[0]?.value ?? "", operator: "equal" }])
        }
      >
        {t("addCondition")}
      </Button>
    </div>
  );
}

interface ValuesProps {
  condition: EditedCondition;
  /** The field's own list of values, if it has one. */
  options: Option[] | undefined;
  onChange: (values: Partial<EditedCondition>) => void;
}

function Values({
  condition: { operator, value = [], lower = "", upper = "" },
  options,
  onChange,
}: ValuesProps): ReactNode {
  const t = useTranslations("tuning");
  const taken = valuesTaken(operator);
  if (taken === "none") return null;
  if (taken === "range") {
    return (
      <>
        <Input
          aria-label={t("lower")}
          placeholder={t("lower")}
          value={lower}
          onChange={({ target }) => onChange({ lower: target.value })}
        />
        <Input
          aria-label={t("upper")}
          placeholder={t("upper")}
          value={upper}
          onChange={({ target }) => onChange({ upper: target.value })}
        />
      </>
    );
  }
  if (options && (taken === "several" || /^(not)?equal$/i.test(operator))) {
    return (
      <Several aria-label={t("value")} options={options} value={value} onChange={(next) => onChange({ value: next })} />
    );
  }
  const read = (text: string): string[] =>
    (taken === "several" ? text.split(",") : [text]).map((item) => item.trim()).filter(Boolean);
  return (
    <Input
      aria-label={t("value")}
      placeholder={t(taken === "several" ? "severalValues" : "value")}
      defaultValue={value.join(", ")}
      onChange={({ target }) => onChange({ value: read(target.value) })}
    />
  );
}

/** The files may name a column that the form does not offer, such as one of a joined table. */
function including(options: Option[], value: string): Option[] {
  return options.some((option) => option.value === value) ? options : [...options, { value, label: value }];
}
