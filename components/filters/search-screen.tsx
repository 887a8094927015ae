"use client";

import { ListFilter, Map as MapIcon, Search, SearchX } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { useUrlGridState } from "@/components/grid/grid-state";
import { ExportMenu } from "@/components/transfer/export-menu";
import { Button, LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useUrlState } from "@/components/ui/use-url-state";
import type { ErrorBody } from "@/lib/errors/error-body";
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

  return (
    <div className="flex min-h-0 flex-1 gap-6 @max-3xl:flex-col @max-3xl:overflow-y-auto">
      <form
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
          errors={error?.fields}
          path={`/attribute-searches/${encodeURIComponent(form.name)}`}
        />
        {error && <Notice tone="danger">{error.message}</Notice>}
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
  // While the selection is still the result, the search itself names it, however long that is.
  const selected: Record<string, string> = picked ? { ids: writeList(picked) } : { find };
  return (
    <div className="flex min-h-96 min-w-0 flex-1 flex-col gap-2">
      {truncated && <Notice>{t("truncated", { count: ids.length })}</Notice>}
      <Grid
        {...{ ...grid, entity, selection: picked ?? ids }}
        className="flex-1"
        compact
        source={{ query: { find } }}
        onSelectionChange={setSelection}
        empty={<EmptyState icon={<SearchX />} title={t("nothing")} description={t("nothingHelp")} />}
        selectionActions={() => (
          <>
            <ExportMenu
              size="sm"
              entity={entity.name}
              query={{ ...selected, sort: grid.state.sort }}
              hasGeometry={entity.hasGeometry}
            />
            {entity.hasGeometry && (
              <LinkButton
                size="sm"
                icon={<MapIcon />}
                href={`/map?${new URLSearchParams({ entity: entity.name, ...selected })}`}
              >
                {t("onMap")}
              </LinkButton>
            )}
          </>
        )}
      />
    </div>
  );
}
