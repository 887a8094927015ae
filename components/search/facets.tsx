import clsx from "clsx";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { Facet } from "@/lib/search/types";
import type { SearchState } from "./search-state";

const SHOWN_AT_FIRST = 6;

interface FacetsProps {
  state: SearchState;
  facets?: Facet[];
  onChange(changes: Partial<SearchState>): void;
  className?: string;
}

export function Facets({ facets, className, ...shared }: FacetsProps): ReactNode {
  const t = useTranslations("searchCenter");
  // The record type comes last, since the search categories above say much the same.
  const isType = ({ parameter }: Facet): number => Number(parameter === "entity");
  const offered = facets?.toSorted((a, b) => isType(a) - isType(b));
  return (
    <div role="group" aria-label={t("filters")} className={clsx("space-y-4 overflow-y-auto", className)}>
      {offered?.map((facet) => (
        <FacetGroup key={`${facet.parameter}:${facet.name}`} facet={facet} {...shared} />
      ))}
      {offered?.length === 0 && <p className="text-muted">{t("noFacets")}</p>}
    </div>
  );
}

function FacetGroup({ facet, state, onChange }: { facet: Facet } & Pick<FacetsProps, "state" | "onChange">): ReactNode {
  const t = useTranslations("searchCenter");
  const format = useFormatter();
  const [showsAll, setShowsAll] = useState(false);
  const { parameter } = facet;
  const chosen = [state[parameter]].flat();
  const shown = facet.values.filter(({ value }, at) => showsAll || at < SHOWN_AT_FIRST || chosen.includes(value));

  function choose(value: string, on: boolean): void {
    if (parameter === "from") onChange({ from: on ? value : "", to: "" });
    else onChange({ [parameter]: on ? [...chosen, value] : chosen.filter((other) => other !== value) });
  }

  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 text-xs font-medium text-muted">{facet.label}</legend>
      {shown.map(({ value, label, count }) => (
        <label
          key={value}
          className="-mx-1.5 flex min-h-7 cursor-pointer items-center gap-2 rounded-md px-1.5 hover:bg-hover"
        >
          <input
            type="checkbox"
            className="size-3.5 shrink-0"
            checked={chosen.includes(value)}
            onChange={(event) => choose(value, event.target.checked)}
          />
          <span className="min-w-0 flex-1 py-1 leading-4 wrap-anywhere">{label}</span>{" "}
          <span className="text-xs text-muted tabular-nums">{format.number(count)}</span>
        </label>
      ))}
      {shown.length < facet.values.length && (
        <button type="button" className="link h-6 text-xs" onClick={() => setShowsAll(true)}>
          {t("moreValues", { count: facet.values.length - shown.length })}
        </button>
      )}
    </fieldset>
  );
}
