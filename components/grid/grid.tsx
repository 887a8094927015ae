"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef, useState } from "react";
import { useDataFilterChanges } from "@/components/filters/shared-state";
import { onDemand } from "@/components/forms/on-demand";
import { ExportMenu } from "@/components/transfer/export-menu";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { NamedIcon } from "@/components/ui/named-icon";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { SkeletonRows } from "@/components/ui/skeleton";
import { toast } from "@/components/ui/toast";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import { recordHref } from "@/lib/fields/addresses";
import type { EntityDescription, GridPage, GridRow } from "@/lib/fields/description";
import { type GridFilter, writeFilters } from "@/lib/fields/grid-filter";
import { FromIndexNote, NoRows } from "./grid-notes";
import { columnsIn, type GridState, shownColumns } from "./grid-state";
import { GridTable } from "./grid-table";
import { GridToolbar } from "./grid-toolbar";
import { SelectionBar, type Target } from "./selection-bar";
import { type GridSource, useGridPage } from "./use-grid-page";
import { useLiveRows } from "./use-live-rows";

const DeleteDialog = onDemand(() => import("./delete-dialog").then((module) => module.DeleteDialog));

export interface GridHandle {
  reload: () => void;
  /** Shows what a save did to these records, and says so if it took them out of the list. */
  showSaved: (ids: readonly string[]) => Promise<void>;
}

export interface GridProps {
  entity: EntityDescription;
  /** Where pages come from, when a route of your own adds a condition. */
  source?: Partial<GridSource>;
  /** A condition that the user cannot take off, such as a parent. Its column is left out. */
  fixed?: GridFilter;
  /** The page for the first state, if the server has read it already. */
  initial?: GridPage;
  /** Give both, or neither and the grid keeps its own. The same goes for the selection. */
  state?: GridState;
  onStateChange?: (state: GridState) => void;
  selection?: readonly string[];
  onSelectionChange?: (ids: string[]) => void;
  hovered?: string | null;
  onHover?: (id: string | null) => void;
  /** The record that is open beside the grid. */
  active?: string | null;
  /** Instead of going to the record's page. */
  onOpen?: (row: GridRow) => void;
  onPage?: (page: GridPage) => void;
  /** Records were changed or deleted through the grid. */
  onChanged?: () => void;
  /** The user asked for the rows to be read again. */
  onRefresh?: () => void;
  /** Any new value makes the grid load again. */
  revision?: string | number;
  readOnly?: boolean;
  /** For narrow places: the toolbar's buttons have no text, and there are no views. */
  compact?: boolean;
  /** No toolbar and no selection. */
  plain?: boolean;
  toolbar?: ReactNode;
  /** Puts an export menu into the toolbar. These parameters stand in for what `source` adds. */
  exported?: Record<string, string | undefined>;
  selectionActions?: (ids: readonly string[]) => ReactNode;
  /** Only the buttons of the row that the keyboard is in should be stops for Tab. */
  rowActions?: (row: GridRow, tabIndex: number) => ReactNode;
  /** What E does instead of editing a cell. */
  onEditRow?: (row: GridRow) => void;
  /** For a `source` that lists only a part: what to say when that is empty, and the way to the rest. */
  part?: { title: string; widen: ReactNode };
  /** Shown when the list is empty though nothing narrows it. */
  empty?: ReactNode;
  label?: string;
  className?: string;
  ref?: Ref<GridHandle>;
}

/** Any entity's records. Searching, filtering, sorting and paging are done by the server. */
export function Grid(props: GridProps): ReactNode {
  const { entity, fixed, readOnly, plain, onChanged, label = entity.label } = props;
  const [t, ui] = [useTranslations("grid"), useTranslations("ui")];
  const router = useRouter();
  const [ownState, setOwnState] = useState<GridState>(props.state ?? {});
  const [ownSelection, setOwnSelection] = useState<string[]>([]);
  const [chosenColumns, setChosenColumns] = useState(entity.grid.chosen);
  const [editing, setEditing] = useState<{ id: string; field: string }>();
  const [deleting, setDeleting] = useState<Target[]>();
  const [thoroughFor, setThoroughFor] = useState<string>();
  const state = props.onStateChange ? (props.state ?? {}) : ownState;
  const selection = props.selection ?? ownSelection;
  const columns = shownColumns(entity, columnsIn(state) ?? chosenColumns, fixed?.field);

  const filter = [fixed && writeFilters([fixed]), state.filter].filter(Boolean).join(";") || undefined;
  const thorough = state.q && state.q === thoroughFor ? "true" : undefined;
  const query = {
    ...props.source?.query,
    q: state.q || undefined,
    thorough,
    filter,
    sort: state.sort,
    cursor: state.cursor,
  };
  const path = props.source?.path ?? `/grids/${encodeURIComponent(entity.name)}`;
  const dataFilters = useDataFilterChanges(() => {
    if (selection.length > 0) select([]);
    if (state.cursor) change({ cursor: undefined });
  });
  const revision = `${props.revision} ${dataFilters}`;
  const data = useGridPage({ path, query }, props.initial, revision, editing !== undefined);

  const { page, total, loading, error, reload, recheck } = data;
  useLiveRows(entity.name, data, { editing: editing !== undefined, busy: selection.length > 0 });

  // A selection may span pages, and a change must be made to the version that the user saw.
  const versions = useRef(new Map<string, number>());
  const reportPage = useEffectEvent((shown: GridPage) => props.onPage?.(shown));
  useEffect(() => {
    for (const { record } of page?.rows ?? []) versions.current.set(record.id, record.version);
    if (page) reportPage(page);
  }, [page]);
  const targetsOf = (ids: readonly string[]): Target[] =>
    ids.map((id) => ({ id, version: versions.current.get(id) ?? "any" }));

  function select(ids: string[]): void {
    setOwnSelection(ids);
    props.onSelectionChange?.(ids);
  }

  function change(changes: GridState): void {
    const next = {
      ...state,
      ...(Object.keys(changes).some((name) => name !== "columns") && { cursor: undefined }),
      ...changes,
    };
    // Rows that a new search hides must not stay selected unseen.
    if ((next.q !== state.q || next.filter !== state.filter) && selection.length > 0) select([]);
    (props.onStateChange ?? setOwnState)(next);
  }

  async function showSaved(ids: readonly string[]): Promise<void> {
    const gone = await recheck(ids).catch((): string[] => []);
    toast(
      gone.length > 0
        ? t("savedAndLeft", { count: gone.length, saved: ids.length })
        : t("saved", { count: ids.length }),
    );
    if (gone.length === 0) return;
    select(selection.filter((id) => !gone.includes(id)));
    reload();
  }
  useImperativeHandle(props.ref, () => ({ reload, showSaved }));

  async function afterSave(records: { id: string; version: number }[]): Promise<void> {
    for (const { id, version } of records) versions.current.set(id, version);
    await showSaved(records.map(({ id }) => id));
    onChanged?.();
  }

  const narrowed = Boolean(state.q ?? state.filter ?? state.cursor) && !plain;
  const clear = (
    <Button onClick={() => change({ q: undefined, filter: undefined, sort: undefined })}>{t("showAll")}</Button>
  );
  const mayDelete = !readOnly && !plain && entity.may.delete;
  const range = page && { first: page.offset + 1, last: page.offset + page.rows.length, total: total?.count ?? 0 };
  return (
    <div data-grid className={clsx("flex min-h-0 min-w-0 flex-col gap-2", props.className)}>
      {!plain && (
        <div inert={editing !== undefined} className="grid *:col-start-1 *:row-start-1">
          <GridToolbar
            {...{ entity, state, columns, label }}
            hidden={selection.length > 0}
            compact={props.compact}
            omit={fixed?.field}
            onChange={change}
            onColumns={setChosenColumns}
            onRefresh={() => {
              reload();
              props.onRefresh?.();
            }}
          >
            {props.exported && (
              <ExportMenu
                iconOnly
                variant="ghost"
                entity={entity.name}
                query={{ ...props.exported, q: query.q, filter, sort: state.sort ?? entity.grid.sort }}
                hasGeometry={entity.hasGeometry}
              />
            )}
            {props.toolbar}
          </GridToolbar>
          {selection.length > 0 && (
            <SelectionBar
              entity={entity}
              count={selection.length}
              targets={() => targetsOf(selection)}
              mayEdit={!readOnly && entity.may.update}
              onDelete={mayDelete ? () => setDeleting(targetsOf(selection)) : undefined}
              onSaved={(records) => void afterSave(records)}
              onStale={reload}
              onClear={() => select([])}
            >
              {props.selectionActions?.(selection)}
            </SelectionBar>
          )}
        </div>
      )}
      {error && (
        <Notice
          tone="danger"
          actions={error.code === "bad_request" ? clear : <Button onClick={reload}>{ui("retry")}</Button>}
        >
          {error.message}
        </Notice>
      )}
      {!page && !error && <SkeletonRows rows={4} className="rounded-lg border p-4" />}
      {page?.rows.length === 0 && (
        <div role="status" className="rounded-lg border">
          <NoRows page={page} compact={props.compact ?? plain} part={props.part} clear={narrowed && clear}>
            {props.empty ?? <EmptyState icon={<NamedIcon name={entity.icon} />} title={t("empty")} />}
          </NoRows>
        </div>
      )}
      {page && page.rows.length > 0 && (
        <GridTable
          {...{ entity, page, columns, label, loading, editing }}
          sort={state.sort ?? entity.grid.sort}
          onSort={(sort) => change({ sort })}
          selection={plain ? undefined : selection}
          onSelect={select}
          hovered={props.hovered}
          onHover={props.onHover}
          active={props.active}
          onOpen={props.onOpen ?? ((row) => confirmLeave() && router.push(recordHref(entity.name, row.record.id)))}
          onEdit={readOnly ? undefined : setEditing}
          onSaved={(record) => afterSave([record])}
          onDelete={mayDelete ? (id) => setDeleting(targetsOf(selection.includes(id) ? selection : [id])) : undefined}
          rowActions={props.rowActions}
          onEditRow={props.onEditRow}
        />
      )}
      {page?.fromIndex && (
        <FromIndexNote
          loading={loading && thorough !== undefined}
          onThorough={() => {
            setThoroughFor(state.q);
            if (state.cursor) change({ cursor: undefined });
          }}
        />
      )}
      {page &&
        range &&
        (page.rows.length > 0 || page.previous) &&
        (page.next || page.previous || !(plain ?? props.compact)) && (
          <div inert={editing !== undefined}>
            <Pager
              label={t("pagesOf", { label })}
              previous={page.previous && (() => change({ cursor: page.previous ?? undefined }))}
              next={page.next && (() => change({ cursor: page.next ?? undefined }))}
            >
              <span role="status">
                {page.rows.length > 0 && t(!total ? "range" : total.exact ? "rangeOf" : "rangeOfMore", range)}
                {page.rows.length > 0 && page.dataFiltered && ` · ${t("withDataFilters")}`}
              </span>
            </Pager>
          </div>
        )}
      {deleting && (
        <DeleteDialog
          entity={entity}
          targets={deleting}
          onStale={reload}
          onClose={() => setDeleting(undefined)}
          onDeleted={() => {
            select(selection.filter((id) => !deleting.some((target) => target.id === id)));
            setDeleting(undefined);
            reload();
            onChanged?.();
          }}
        />
      )}
    </div>
  );
}
