"use client";

import clsx from "clsx";
import { ChevronDown, Eye, EyeOff, Pencil, Plus, ScanSearch } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState, useSyncExternalStore } from "react";
import { Grid } from "@/components/grid/grid";
import type { GridState } from "@/components/grid/grid-state";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { layerPath } from "@/components/map/canvas/view-loader";
import { Button, IconButton } from "@/components/ui/button";
import { Switch } from "@/components/ui/switch";
import { type EntityDescription, fieldNamed, type GridRow } from "@/lib/fields/description";
import type { SchemeDescription } from "@/lib/geo/description";
import type { Editor } from "./address";
import { zoomTo } from "./reveal";
import type { EditSession, EditStart } from "./use-edit-session";
import { useOpened } from "./use-opened";
import type { Selection } from "./use-selection";

interface SchemeTablesProps {
  canvas: MapCanvas;
  scheme: SchemeDescription;
  /** The scheme itself, or the members of a combination. */
  editors: Editor[];
  selection: Selection;
  revision: number;
  edited: EditSession | undefined;
  onEdit: (edit: EditStart) => void;
  onChanged: (editor: Editor) => void;
}

/** The chosen scheme's features as a table, or those of one member of a combination at a time. */
export function SchemeTables(props: SchemeTablesProps): ReactNode {
  const { canvas, scheme, editors } = props;
  const t = useTranslations("map");
  const [open, setOpen] = useState(true);
  const [inView, setInView] = useState(scheme.currentExtent);
  const opened = props.edited?.layer.name ?? props.selection.focus?.layer;
  const [member, setMember] = useState({ layer: opened, opened });
  // The table follows the feature that is open.
  if (member.opened !== opened) setMember({ layer: opened ?? member.layer, opened });
  const current = editors.find(({ layer }) => layer.name === member.layer) ?? editors[0];
  const bbox = useSyncExternalStore(canvas.state.subscribe, () =>
    inView ? canvas.state.get().view?.bbox.join() : undefined,
  );
  return (
    <section aria-label={scheme.label} className={clsx("flex flex-col", open && "@3xl:h-[min(20rem,38dvh)]")}>
      <div className="flex min-h-9 shrink-0 items-center gap-3 px-3">
        <div className="flex min-w-0 flex-1 flex-wrap items-center gap-1">
          <h2 className={open && editors.length > 1 ? "sr-only" : "truncate font-medium"}>{scheme.label}</h2>
          {open &&
            editors.length > 1 &&
            editors.map((editor) => (
              <Button
                key={editor.scheme.name}
                size="sm"
                variant="ghost"
                aria-pressed={editor === current}
                onClick={() => setMember({ layer: editor.layer.name, opened })}
              >
                {editor.scheme.label}
              </Button>
            ))}
        </div>
        {open && <Switch label={t("onlyInView")} checked={inView} onChange={() => setInView(!inView)} />}
        <IconButton
          label={t(open ? "hideTable" : "showTable")}
          size="sm"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <ChevronDown className={open ? undefined : "rotate-180"} />
        </IconButton>
      </div>
      {open &&
        (!inView || bbox) &&
        editors.map((editor) => (
          <div
            key={editor.scheme.name}
            hidden={editor !== current}
            className="flex min-h-0 flex-1 flex-col overflow-auto px-3 pt-0.5 pb-2"
          >
            <Table {...props} {...{ editor, bbox }} onListAll={() => setInView(false)} />
          </div>
        ))}
    </section>
  );
}

interface TableProps extends SchemeTablesProps {
  editor: Editor;
  bbox: string | undefined;
  onListAll: () => void;
}

function Table(props: TableProps): ReactNode {
  const { canvas, editor, selection, edited, bbox, onEdit } = props;
  const { scheme, layer } = editor;
  const [t, ui] = [useTranslations("map"), useTranslations("ui")];
  const { entity, standIn } = useOpened(layer.entity);
  const [listing, setListing] = useState<{ bbox?: string; state: GridState }>({ state: {} });
  if (!entity) return standIn;
  // A page of one view means nothing in another.
  const state = listing.bbox === bbox ? listing.state : { ...listing.state, cursor: undefined };
  const hidden = selection.hidden[layer.name] ?? [];
  const idIn = (feature: { layer: string; id?: string } | undefined): string | undefined =>
    feature?.layer === layer.name ? feature.id : undefined;

  function rowActions({ record: { id, geometry }, rights }: GridRow, tabIndex: number): ReactNode {
    const isHidden = hidden.includes(id);
    const toggled = isHidden ? hidden.filter((each) => each !== id) : [...hidden, id];
    return (
      <>
        {geometry && (
          <IconButton
            label={t("zoomTo")}
            size="sm"
            tabIndex={tabIndex}
            onClick={() => zoomTo(canvas, geometry, layer, scheme.zoomBuffer)}
          >
            <ScanSearch />
          </IconButton>
        )}
        {geometry && scheme.allowChangeVisibility && (
          <IconButton
            label={t(isHidden ? "showFeature" : "hideFeature")}
            tabIndex={tabIndex}
            size="sm"
            onClick={() => selection.setHidden(layer.name, toggled)}
          >
            {isHidden ? <EyeOff /> : <Eye />}
          </IconButton>
        )}
        {rights.update && (
          <IconButton
            label={geometry || !scheme.may.geometry ? ui("edit") : t("placeOnMap")}
            tabIndex={tabIndex}
            size="sm"
            onClick={() => onEdit({ ...editor, id })}
          >
            <Pencil />
          </IconButton>
        )}
      </>
    );
  }

  const toolbar = (
    <>
      {hidden.length > 0 && (
        <Button variant="ghost" icon={<Eye />} onClick={() => selection.setHidden(layer.name, [])}>
          {t("showHidden", { count: hidden.length })}
        </Button>
      )}
      {scheme.may.create && (scheme.tools.length > 0 || layer.rules.minimum === 0) && (
        <Button icon={<Plus />} onClick={() => onEdit(editor)}>
          {t("new")}
        </Button>
      )}
    </>
  );
  return (
    <Grid
      {...{ state, toolbar, rowActions }}
      compact
      className="flex-1"
      label={scheme.label}
      entity={withColumns(entity, props.scheme.columns ?? scheme.columns)}
      source={{ path: layerPath(layer.name, "rows"), query: { bbox } }}
      exported={{ layer: layer.name, bbox }}
      revision={props.revision}
      readOnly={edited !== undefined}
      part={
        bbox ? { title: t("noneInView"), widen: <Button onClick={props.onListAll}>{t("listAll")}</Button> } : undefined
      }
      onEditRow={({ record: { id } }) => onEdit({ ...editor, id })}
      onStateChange={(next) => setListing({ bbox, state: next })}
      selection={selection.ids[layer.name] ?? []}
      onSelectionChange={(ids) => selection.setIds(layer.name, ids)}
      hovered={idIn(selection.hovered) ?? null}
      onHover={(id) => selection.setHovered(id ? { layer: layer.name, id } : undefined)}
      active={idIn(edited ? { layer: edited.layer.name, id: edited.id } : selection.focus) ?? null}
      onOpen={({ record: { id } }) =>
        edited ? onEdit({ ...editor, id }) : selection.setFocus({ layer: layer.name, id })
      }
      onRefresh={() => canvas.refresh((_, table) => table === layer.table)}
      onChanged={() => props.onChanged(editor)}
    />
  );
}

/** A combination names the columns that its members have in common. */
function withColumns(entity: EntityDescription, wanted: SchemeDescription["columns"]): EntityDescription {
  const columns = wanted?.filter(({ field }) => fieldNamed(entity, field));
  return columns?.length ? { ...entity, grid: { ...entity.grid, columns, chosen: undefined } } : entity;
}
