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
import { EmptyState } from "@/components/ui/empty-state";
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
  revision: string;
  edited: EditSession | undefined;
  onEdit: (edit: EditStart) => void;
  onChanged: (editor: Editor) => void;
}

/** The chosen scheme's features as a table, or a combination's as several side by side. */
export function SchemeTables(props: SchemeTablesProps): ReactNode {
  const { canvas, scheme, editors } = props;
  const t = useTranslations("map");
  const [open, setOpen] = useState(true);
  const [inView, setInView] = useState(scheme.currentExtent);
  const bbox = useSyncExternalStore(canvas.state.subscribe, () =>
    inView ? canvas.state.get().view?.bbox.join() : undefined,
  );
  return (
    <section aria-label={scheme.label} className={clsx("flex flex-col", open && "@3xl:h-[min(20rem,38dvh)]")}>
      <div className="flex min-h-9 shrink-0 items-center gap-3 px-3">
        <h2 className="min-w-0 flex-1 truncate font-medium">{scheme.label}</h2>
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
      {open && (!inView || bbox) && (
        <div className="flex min-h-0 flex-1 gap-4 overflow-auto px-3 pt-0.5 pb-2 @max-3xl:flex-col">
          {editors.map((editor) => (
            <div key={editor.scheme.name} className="flex min-h-0 min-w-0 flex-1 flex-col gap-1 @3xl:min-w-96">
              {editors.length > 1 && <h3 className="text-xs font-medium text-muted">{editor.scheme.label}</h3>}
              <Table {...props} editor={editor} bbox={bbox} />
            </div>
          ))}
        </div>
      )}
    </section>
  );
}

function Table(props: SchemeTablesProps & { editor: Editor; bbox: string | undefined }): ReactNode {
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

  function rowActions({ record: { id, geometry }, rights }: GridRow): ReactNode {
    const isHidden = hidden.includes(id);
    const toggled = isHidden ? hidden.filter((each) => each !== id) : [...hidden, id];
    return (
      <>
        {geometry && (
          <IconButton label={t("zoomTo")} size="sm" onClick={() => zoomTo(canvas, geometry, layer, scheme.zoomBuffer)}>
            <ScanSearch />
          </IconButton>
        )}
        {geometry && scheme.allowChangeVisibility && (
          <IconButton
            label={t(isHidden ? "showFeature" : "hideFeature")}
            size="sm"
            onClick={() => selection.setHidden(layer.name, toggled)}
          >
            {isHidden ? <EyeOff /> : <Eye />}
          </IconButton>
        )}
        {rights.update && (
          <IconButton
            label={geometry || !scheme.may.geometry ? ui("edit") : t("placeOnMap")}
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
      revision={props.revision}
      readOnly={edited !== undefined}
      empty={bbox ? <EmptyState title={t("noneInView")} className="py-6!" /> : undefined}
      onStateChange={(next) => setListing({ bbox, state: next })}
      selection={selection.ids[layer.name] ?? []}
      onSelectionChange={(ids) => selection.setIds(layer.name, ids)}
      hovered={idIn(selection.hovered) ?? null}
      onHover={(id) => selection.setHovered(id ? { layer: layer.name, id } : undefined)}
      active={idIn(edited ? { layer: edited.layer.name, id: edited.id } : selection.focus) ?? null}
      onOpen={({ record: { id } }) =>
        edited ? onEdit({ ...editor, id }) : selection.setFocus({ layer: layer.name, id })
      }
      onChanged={() => props.onChanged(editor)}
    />
  );
}

/** A combination names the columns that its members have in common. */
function withColumns(entity: EntityDescription, wanted: SchemeDescription["columns"]): EntityDescription {
  const columns = wanted?.filter(({ field }) => fieldNamed(entity, field));
  return columns?.length ? { ...entity, grid: { ...entity.grid, columns, chosen: undefined } } : entity;
}
