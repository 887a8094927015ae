"use client";

import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLabels } from "@/components/forms/use-labels";
import { useValueText } from "@/components/forms/use-value-text";
import { type EntityDescription, fieldNamed } from "@/lib/fields/description";
import type { GridFilter } from "@/lib/fields/grid-filter";

interface FilterChipsProps {
  entity: EntityDescription;
  filters: GridFilter[];
  onChange: (filters: GridFilter[]) => void;
}

/** The filters that are on, in words. */
export function FilterChips({ entity, filters, onChange }: FilterChipsProps): ReactNode {
  const [t, ui] = [useTranslations("grid"), useTranslations("ui")];
  const textOf = useValueText();
  const [labels] = useLabels(
    entity,
    filters.map(({ field, values }) => ({ [field]: values })),
  );
  return (
    <ul aria-label={t("filters")} className="flex flex-wrap gap-1.5">
      {filters.map((filter, at) => {
        const field = fieldNamed(entity, filter.field);
        const values = filter.values.map((value) => (field ? textOf(field, {}, labels, value) : value));
        const operator = t.has(`operators.${filter.operator}`) ? t(`operators.${filter.operator}`) : filter.operator;
        const text =
          `${field?.label ?? filter.field} ${operator} ${values.join(/between/i.test(filter.operator) ? " – " : ", ")}`.trim();
        return (
          <li
            key={at}
            className="flex h-6 max-w-full items-center rounded-md bg-accent-soft pl-2 text-xs text-accent-ink"
          >
            <span className="truncate">{text}</span>
            <button
              type="button"
              aria-label={ui("removeItem", { name: text })}
              onClick={() => onChange(filters.filter((other) => other !== filter))}
              className="flex size-6 shrink-0 items-center justify-center rounded-md hover:text-ink"
            >
              <X className="size-3" />
            </button>
          </li>
        );
      })}
    </ul>
  );
}
