"use client";

import { Funnel, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Button, IconButton } from "@/components/ui/button";
import { useApiAction } from "@/components/ui/use-action";
import { type FormDescription, isSet, type ParameterDescription } from "@/lib/filters/parameter-types";
import { clearedValues, useSaveFilters } from "./use-save-filters";

const FilterDialog = onDemand(() => import("./filter-dialog").then((module) => module.FilterDialog));

/** Opens the data filters. While any is on, it stands out and says which, on every page. */
export function FilterButton({ filters }: { filters: FormDescription[] }): ReactNode {
  const t = useTranslations("filters");
  const [open, setOpen] = useState(false);
  const clear = useApiAction(useSaveFilters());
  const inForce = filters.flatMap(({ parameters, values }) =>
    parameters.flatMap((parameter) =>
      isSet(values[parameter.name]) ? summarize(parameter, values[parameter.name] ?? []) : [],
    ),
  );
  const summary = inForce.join(" · ");
  return (
    <div className="flex min-w-0 items-center">
      <Button
        variant={summary ? "primary" : "ghost"}
        icon={<Funnel />}
        className="min-w-0 shrink!"
        aria-label={summary ? `${t("title")}: ${summary}` : undefined}
        title={summary || undefined}
        onClick={() => setOpen(true)}
      >
        <span className="max-w-80 truncate max-md:sr-only">{summary || t("title")}</span>
      </Button>
      {summary && (
        <IconButton
          label={t("clearAll")}
          className="max-sm:hidden"
          onClick={() => void clear.run(clearedValues(filters))}
        >
          <X />
        </IconButton>
      )}
      {open && <FilterDialog onClose={() => setOpen(false)} />}
    </div>
  );
}

function summarize({ label, control, options }: ParameterDescription, values: string[]): string {
  if (control === "check") return label;
  const [from, to] = values;
  if (control === "range") return `${label} ${from && to ? `${from} – ${to}` : from ? `≥ ${from}` : `≤ ${to}`}`;
  return `${label}: ${values.map((value) => options.find((option) => option.value === value)?.label ?? value).join(", ")}`;
}
