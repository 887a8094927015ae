"use client";

import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { Option } from "@/lib/fields/field";
import type { EditedCondition } from "@/lib/tuning/types";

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
  value: EditedCondition[];
  onChange: (value: EditedCondition[]) => void;
}

/** Conditions that must all hold, a row each. */
export function Conditions({ fields, value: conditions, onChange }: ConditionsProps): ReactNode {
  const t = useTranslations("tuning");
  const operators = OPERATORS.map((value) => ({ value, label: t(`operators.${value}`) }));
  return (
    <div className="flex flex-col items-start gap-2">
      {conditions.map((condition, at) => {
        const { column, operator, value = [], lower = "", upper = "" } = condition;
        const change = (changes: Partial<EditedCondition>): void =>
          onChange(conditions.with(at, { ...condition, ...changes }));
        const columns = fields.some((field) => field.value === column)
          ? fields
          : [...fields, { value: column, label: column }];
        const several = operator === "in" || operator === "notIn";
        return (
          <div key={at} className="grid w-full grid-cols-[1fr_1fr_1.3fr_auto] gap-1.5">
            <Select
              aria-label={t("field")}
              options={columns}
              value={column}
              onChange={({ target }) => change({ column: target.value })}
            />
            <Select
              aria-label={t("comparison")}
              options={operators}
              value={operator}
              onChange={({ target }) => change({ operator: target.value })}
            />
            <div className="flex gap-1.5">
              {/between$/i.test(operator) ? (
                <>
                  <Input
                    aria-label={t("lower")}
                    value={lower}
                    onChange={({ target }) => change({ lower: target.value })}
                  />
                  <Input
                    aria-label={t("upper")}
                    value={upper}
                    onChange={({ target }) => change({ upper: target.value })}
                  />
                </>
              ) : (
                !/null$/i.test(operator) && (
                  <Input
                    key={`${conditions.length} ${several}`}
                    aria-label={t("value")}
                    placeholder={several ? t("severalValues") : undefined}
                    defaultValue={value.join(", ")}
                    onChange={({ target }) =>
                      change({
                        value: (several ? target.value.split(",") : [target.value])
                          .map((text) => text.trim())
                          .filter(Boolean),
                      })
                    }
                  />
                )
              )}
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
        onClick={() => onChange([...conditions, { column: fields[0]?.value ?? "", operator: "equal" }])}
      >
        {t("addCondition")}
      </Button>
    </div>
  );
}
