"use client";

import { ArrowUpRight, Copy, Ellipsis, Pencil, ScanSearch, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { RecordDetails } from "@/components/forms/record-details";
import { DeleteDialog } from "@/components/grid/delete-dialog";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { emphasis } from "@/components/map/canvas/paints";
import { showShapes } from "@/components/map/canvas/shape-layer";
import { ACCENT } from "@/components/map/canvas/theme";
import { useStore } from "@/components/map/use-store";
import { Button, IconButton, LinkButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { useShortcut } from "@/components/ui/use-shortcut";
import { recordHref } from "@/lib/fields/addresses";
import type { EntityDescription, RecordView } from "@/lib/fields/description";
import { isEditable, isFileField } from "@/lib/fields/field";
import type { LayerDescription } from "@/lib/geo/description";
import { type Editor, editorsOf } from "./address";
import { PanelHeader } from "./panel-header";
import { reveal, zoomTo } from "./reveal";
import type { EditStart } from "./use-edit-session";
import { useOpened } from "./use-opened";
import type { Selection } from "./use-selection";

interface FeaturePanelProps {
  canvas: MapCanvas;
  layer: LayerDescription;
  id: string;
  /** Those of the chosen scheme. */
  editors: Editor[];
  selection: Selection;
  onEdit: (edit: EditStart) => void;
  onChanged: (editor: Editor) => void;
}

/** The record of the selected feature, and what can be done with it. */
export function FeaturePanel(props: FeaturePanelProps): ReactNode {
  const { canvas, layer, id, selection } = props;
  const t = useTranslations("map");
  const { entity, view, title = "…", standIn } = useOpened(layer.entity, id);
  const isDrawn = useStore(canvas.state).statuses[layer.name] === "shown";
  const geometry = view?.record.geometry ?? null;
  const close = (): void => selection.setFocus(undefined);
  useShortcut("escape", t("closeFeature"), close, { group: t("title") });
  useEffect(() => reveal(canvas, geometry, layer), [canvas, geometry, layer]);
  useEffect(
    () => (isDrawn ? undefined : showShapes(canvas, [{ geometry, paints: emphasis(ACCENT) }])),
    [canvas, geometry, isDrawn],
  );

  return (
    <>
      <PanelHeader title={title} kind={entity?.singular ?? layer.label} onClose={close} />
      {standIn}
      {entity && view && (
        <div className="flex flex-col gap-4 px-4 pb-4">
          <Actions {...props} entity={entity} view={view} />
          {!geometry && <p className="text-muted">{t("noPlace")}</p>}
          <RecordDetails entity={entity} record={view.record} labels={view.labels} untitled />
        </div>
      )}
    </>
  );
}

function Actions(props: FeaturePanelProps & { entity: EntityDescription; view: RecordView }): ReactNode {
  const { canvas, layer, id, entity, view, selection, onEdit } = props;
  const [t, ui] = [useTranslations("map"), useTranslations("ui")];
  const [deleting, setDeleting] = useState(false);
  const { geometry, version } = view.record;
  const editors = editorsFor(canvas, layer, props.editors);
  const own = editors.find((editor) => editor.layer.entity === entity.name);
  const usable = editors.filter((editor) => (editor === own ? view.rights.update : editor.scheme.may.update));
  const [first] = usable;
  const copy = own?.scheme.may.create && own.scheme.may.geometry && own.scheme.copy;
  useShortcut("e", t("editFeature"), () => first && onEdit({ ...first, id }), {
    group: t("title"),
    enabled: first !== undefined,
  });

  function startCopy(): void {
    if (!own || !copy) return;
    const kept = entity.fields.filter(
      (field) => field.name !== entity.key && isEditable(field, undefined) && !isFileField(field),
    );
    const values = Object.fromEntries(kept.map(({ name }) => [name, view.record.values[name] ?? null]));
    for (const [name, value] of Object.entries(copy.values))
      if (copy.overwrite || values[name] == null) values[name] = value;
    onEdit({ ...own, geometry, copyOf: id, values, tool: geometry ? "move" : undefined });
  }

  const editButton = (
    <Button
      size="sm"
      variant="primary"
      icon={<Pencil />}
      onClick={first && usable.length === 1 ? () => onEdit({ ...first, id }) : undefined}
    >
      {ui("edit")}
    </Button>
  );
  const more = (
    <IconButton label={ui("moreActions")} size="sm" variant="secondary">
      <Ellipsis />
    </IconButton>
  );
  return (
    <div className="flex flex-wrap gap-1.5">
      {usable.length === 1 && editButton}
      {usable.length > 1 && (
        <Menu trigger={editButton} label={ui("edit")}>
          {usable.map((editor) => (
            <MenuItem key={editor.scheme.name} onSelect={() => onEdit({ ...editor, id })}>
              {editor.scheme.label}
            </MenuItem>
          ))}
        </Menu>
      )}
      <LinkButton size="sm" icon={<ArrowUpRight />} href={recordHref(entity.name, id)}>
        {t("openRecord")}
      </LinkButton>
      {geometry && (
        <IconButton
          label={t("zoomTo")}
          size="sm"
          variant="secondary"
          onClick={() => zoomTo(canvas, geometry, layer, own?.scheme.zoomBuffer)}
        >
          <ScanSearch />
        </IconButton>
      )}
      {own && (copy || view.rights.delete) && (
        <Menu trigger={more} label={ui("moreActions")}>
          {copy && (
            <MenuItem icon={<Copy />} onSelect={startCopy}>
              {t("duplicate")}
            </MenuItem>
          )}
          {view.rights.delete && (
            <MenuItem icon={<Trash2 />} danger onSelect={() => setDeleting(true)}>
              {ui("delete")}
            </MenuItem>
          )}
        </Menu>
      )}
      {deleting && own && (
        <DeleteDialog
          entity={entity}
          targets={[{ id, version }]}
          onClose={() => setDeleting(false)}
          onDeleted={() => {
            selection.setFocus(undefined);
            selection.clear();
            props.onChanged(own);
          }}
        />
      )}
    </div>
  );
}

/** The chosen scheme if it edits the layer's table, or else every published one that does. */
function editorsFor({ description: map }: MapCanvas, layer: LayerDescription, chosen: Editor[]): Editor[] {
  const edits = (editor: Editor): boolean => editor.layer.table === layer.table;
  if (chosen.some(edits)) return chosen.filter(edits);
  const offered = map.schemes.filter(
    ({ name, combine, published }) => !combine && (published || name === layer.entity),
  );
  return offered.flatMap(({ name }) => editorsOf(map, name)).filter(edits);
}
