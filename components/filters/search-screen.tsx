"use client";

import { ListFilter, Map as MapIcon, Search, SearchX } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { useUrlGridState } from "@/components/grid/grid-state";
import { ExportMenu } from "@/components/transfer/export-menu";
import { Button, LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useUrlState } from "@/components/ui/use-url-state";
import type { ErrorBody } from "@/lib/errors/error-body";
import { mapHref } from "@/lib/fields/addresses";
import type { EntityDescription } from "@/lib/fields/description";
import { writeList } from "@/lib/fields/grid-filter";
import { type FormDescription, type ParameterValues, writeValues } from "@/lib/filters/parameter-types";
import type { Found } from "@/lib/queries/attribute-search";
import { ParameterFields } from "./parameter-fields";

const Grid = onDemand(() => import("@/components/grid/grid").then((module) => module.Grid), <SkeletonRows />);

interface SearchScreenProps {
  form: FormDescription;
  entity: EntityDescription;
  /** As the address has them, with what is wrong in them. */
  given: ParameterValues;
  found?: Found;
  error?: ErrorBody;
}

/** An attribute search: its form, and beside it the grid in which the results are selected. */
export function SearchScreen({ form, entity, given, found, error }: SearchScreenProps): ReactNode {
  const [t, ui] = [useTranslations("filters"), useTranslations("ui")];
  const { setParams, pending } = useUrlState();
  const asked = writeValues(given);
  // What was typed gives way when Back brings other values.
  const [draft, setDraft] = useState<{ over: string; values: ParameterValues }>();
  const values = draft?.over === asked ? draft.values : { ...form.values, ...given };
  const ask = (next: string | null): void => setParams({ values: next, cursor: null, q: null, filter: null });
  const element = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (matchMedia("(pointer: fine)").matches) element.current?.querySelector<HTMLElement>("input:enabled")?.focus();
  }, []);

  return (
    <div className="flex min-h-0 flex-1 gap-6 @max-3xl:flex-col @max-3xl:overflow-y-auto">
      <form
        ref={element}
        aria-label={form.label}
        className="flex shrink-0 flex-col gap-3 p-0.5 @3xl:w-72 @3xl:overflow-y-auto"
        onSubmit={(event) => {
          event.preventDefault();
          ask(writeValues(values));
        }}
      >
        <ParameterFields
          parameters={form.parameters}
          values={values}
          onChange={(next) => setDraft({ over: asked, values: next })}
          error={error}
          path={`/attribute-searches/${encodeURIComponent(form.name)}`}
        />
        <div className="flex gap-2">
          <Button variant="primary" type="submit" icon={<Search />} pending={pending}>
            {t("search")}
          </Button>
          <Button
            variant="ghost"
            onClick={() => {
              setDraft(undefined);
              ask(null);
            }}
          >
            {ui("clear")}
          </Button>
        </div>
      </form>
      {found ? (
        <Results key={found.find + found.ids.join()} entity={entity} found={found} />
      ) : (
        <EmptyState className="flex-1" icon={<ListFilter />} title={t("start")} description={t("startHelp")} />
      )}
    </div>
  );
}

function Results({ entity, found: { find, ids, truncated } }: { entity: EntityDescription; found: Found }): ReactNode {
  const t = useTranslations("filters");
  const [picked, setSelection] = useState<string[]>();
  const grid = useUrlGridState();
  const { q, filter, sort } = grid.state;
  const element = useRef<HTMLDivElement>(null);
  // On a narrow screen the results lie under the form.
  useEffect(() => void element.current?.scrollIntoView({ block: "nearest" }), []);

  const actions = (query: Record<string, string | undefined>): ReactNode => (
    <>
      <ExportMenu size="sm" entity={entity.name} query={{ ...query, sort }} hasGeometry={entity.hasGeometry} />
      {entity.hasGeometry && (
        <LinkButton size="sm" icon={<MapIcon />} href={mapHref(entity.name, query)}>
          {t("onMap")}
        </LinkButton>
      )}
    </>
  );
  return (
    <div ref={element} className="flex min-h-96 min-w-0 flex-1 flex-col gap-2">
      {truncated && <Notice>{t("truncated", { count: ids.length })}</Notice>}
      <Grid
        {...{ ...grid, entity, selection: picked ?? ids }}
        className="flex-1"
        compact
        source={{ query: { find } }}
        onSelectionChange={setSelection}
        empty={<EmptyState icon={<SearchX />} title={t("nothing")} description={t("nothingHelp")} />}
        toolbar={ids.length > 0 && actions({ find, q, filter })}
        // While the selection is still the result, the search itself names it, however long that is.
        selectionActions={() => actions(picked ? { ids: writeList(picked) } : { find })}
      />
    </div>
  );
}
