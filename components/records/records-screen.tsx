"use client";

import clsx from "clsx";
import { Map as MapIcon, PanelRight, Upload } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useRef } from "react";
import { BulkLinks } from "@/components/catalogs/bulk-links";
import { onDemand } from "@/components/forms/on-demand";
import { Grid, type GridHandle } from "@/components/grid/grid";
import { type GridState, useUrlGridState } from "@/components/grid/grid-state";
import { ExportMenu } from "@/components/transfer/export-menu";
import { IconButton, LinkButton } from "@/components/ui/button";
import { type Crumb, Page, PageHeader } from "@/components/ui/page";
import { LinkTabs } from "@/components/ui/tabs";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import { useUrlState } from "@/components/ui/use-url-state";
import type { LinksView } from "@/lib/catalogs/record-links";
import { mapHref, newRecordHref } from "@/lib/fields/addresses";
import type { EntityDescription, GridPage } from "@/lib/fields/description";
import { writeList } from "@/lib/fields/grid-filter";
import { NewButton } from "./new-button";
import { useUrlSelection } from "./use-url-selection";

const BesideForm = onDemand(() => import("./beside-form").then((module) => module.BesideForm));

export interface RecordsScreenProps {
  entity: EntityDescription;
  links: LinksView;
  initial?: { state: GridState; page: GridPage };
  crumbs?: Crumb[];
  /** The other editors of a picker. */
  siblings?: { label: string; href: string; current: boolean }[];
}

/** An entity's grid as a page. With `beside` in the address, a record opens in a form next to it. */
export function RecordsScreen({ entity, links, initial, crumbs, siblings = [] }: RecordsScreenProps): ReactNode {
  const t = useTranslations("records");
  const { params, setParams } = useUrlState();
  const { state, onStateChange } = useUrlGridState();
  const [selection, setSelection] = useUrlSelection();
  const grid = useRef<GridHandle>(null);
  const [beside, open] = [params.get("beside"), params.get("open")];
  const show = (mode: "record" | "new" | null, id?: string): void =>
    setParams({ beside: mode, open: id }, { shallow: true });
  const fitsState = (["q", "filter", "sort", "cursor"] as const).every(
    (name) => initial?.state[name] === (state[name] || undefined),
  );
  const shown = { q: state.q, filter: state.filter };
  const formIsUp = beside === "new" || (beside && open);

  return (
    <Page width="full" fill>
      <PageHeader
        title={entity.label}
        description={entity.description}
        breadcrumbs={crumbs}
        actions={
          <>
            {entity.hasGeometry && (
              <LinkButton variant="ghost" icon={<MapIcon />} href={mapHref(entity.name, shown)}>
                <span className="@max-2xl:sr-only">{t("onMap")}</span>
              </LinkButton>
            )}
            {entity.may.create && (
              <LinkButton
                variant="ghost"
                icon={<Upload />}
                href={`/import?${new URLSearchParams({ into: entity.name })}`}
              >
                <span className="@max-2xl:sr-only">{t("import")}</span>
              </LinkButton>
            )}
            <ExportMenu
              variant="ghost"
              entity={entity.name}
              query={{ ...shown, sort: state.sort }}
              hasGeometry={entity.hasGeometry}
            />
            {entity.may.create && (
              <NewButton
                singular={entity.singular}
                href={beside ? undefined : newRecordHref(entity.name)}
                onClick={() => confirmLeave() && show("new")}
              />
            )}
          </>
        }
      />
      {siblings.length > 1 && <LinkTabs label={t("tables.title")} tabs={siblings} />}
      <div className="flex min-h-0 flex-1 gap-4">
        <Grid
          ref={grid}
          {...{ entity, state, onStateChange, selection }}
          onSelectionChange={setSelection}
          initial={fitsState ? initial?.page : undefined}
          active={open}
          onOpen={
            beside ? ({ record }) => record.id !== open && confirmLeave() && show("record", record.id) : undefined
          }
          className={clsx("flex-1", formIsUp && "@max-3xl:hidden")}
          toolbar={
            <IconButton
              label={t("beside.toggle")}
              aria-pressed={beside !== null}
              onClick={() => confirmLeave() && show(beside ? null : "record")}
            >
              <PanelRight />
            </IconButton>
          }
          selectionActions={(ids) => (
            <>
              <BulkLinks entity={entity.name} ids={ids} links={links} onDone={() => grid.current?.reload()} />
              <ExportMenu
                size="sm"
                entity={entity.name}
                query={{ ids: writeList(ids), sort: state.sort }}
                hasGeometry={entity.hasGeometry}
              />
              {entity.hasGeometry && (
                <LinkButton size="sm" icon={<MapIcon />} href={mapHref(entity.name, { ids: writeList(ids) })}>
                  {t("onMap")}
                </LinkButton>
              )}
            </>
          )}
        />
        {beside && (
          <BesideForm
            key={`${beside} ${open}`}
            entity={entity}
            links={links}
            id={beside === "new" ? undefined : open}
            onShow={(id) => show("record", id)}
            onSaved={(id) => void grid.current?.showSaved([id])}
            onListChanged={() => grid.current?.reload()}
          />
        )}
      </div>
    </Page>
  );
}
