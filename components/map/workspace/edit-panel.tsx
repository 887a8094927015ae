"use client";

import type { Geometry } from "geojson";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { createPortal } from "react-dom";
import { LinkFields } from "@/components/catalogs/link-fields";
import { linkIds } from "@/components/catalogs/link-values";
import { holdTyping } from "@/components/forms/hold-typing";
import { RecordForm } from "@/components/forms/record-form";
import { type SaveInput, sendRecord } from "@/components/forms/save-record";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { emphasis } from "@/components/map/canvas/paints";
import { showShapes } from "@/components/map/canvas/shape-layer";
import type { Sketch, Tool } from "@/components/map/canvas/sketch";
import { ACCENT, DANGER } from "@/components/map/canvas/theme";
import { layerPath } from "@/components/map/canvas/view-loader";
import { NearbyList } from "@/components/map/nearby-list";
import { SketchToolbar } from "@/components/map/sketch-toolbar";
import { neverChanges, useSketch } from "@/components/map/use-sketch";
import { api } from "@/components/ui/api";
import { Notice } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import type { LinksView } from "@/lib/catalogs/record-links";
import {
  type EntityDescription,
  fieldNamed,
  type GridPage,
  type RecordView,
  type ShownRecord,
} from "@/lib/fields/description";
import { type FieldValue, isEditable, type Values } from "@/lib/fields/field";
import { writeList } from "@/lib/fields/grid-filter";
import { parseValue } from "@/lib/fields/parse-value";
import { hasHeights, withHeights } from "@/lib/geometry/heights";
import { joinParts, type Part, partsOf } from "@/lib/geometry/parts";
import type { Editor } from "./address";
import { OwnStyle } from "./own-style";
import { PanelHeader } from "./panel-header";
import { revealForEditing } from "./reveal";
import type { Editing, EditSession } from "./use-edit-session";
import { useOpened } from "./use-opened";

interface EditPanelProps {
  canvas: MapCanvas;
  session: EditSession;
  editing: Editing;
  /** Where over the map the drawing tools go. */
  toolSlot: HTMLElement | null;
  onChanged: (editor: Editor) => void;
}

/** A feature's form, while its shape is edited on the map. Both are saved together. */
export function EditPanel(props: EditPanelProps): ReactNode {
  const { canvas, session, editing, toolSlot } = props;
  const { scheme, layer, id } = session;
  const t = useTranslations("map");
  const asNew = id === undefined ? { copyOf: session.copyOf } : undefined;
  const { entity, view, links, title = "…", standIn } = useOpened(layer.entity, id, asNew);
  const permitted = view ? view.rights.update : scheme.may.create;
  const geometry = view?.record.geometry ?? session.geometry ?? null;
  const drawable = scheme.may.geometry && permitted && (id === undefined || view !== undefined);
  const firstTool = scheme.tools.find((tool) => tool !== "donut");
  const tool: Tool | undefined =
    session.tool ?? (!geometry ? firstTool : geometry.type.endsWith("Point") ? "move" : "modify");
  const sketch = useSketch(drawable ? canvas : undefined, {
    layer,
    id,
    geometry,
    properties: view?.record.values,
    tool,
    snap: true,
  });
  useEffect(() => revealForEditing(canvas, geometry, layer), [canvas, geometry, layer]);
  useEffect(
    () => (drawable ? undefined : showShapes(canvas, [{ geometry, paints: emphasis(ACCENT) }])),
    [canvas, geometry, drawable],
  );

  const close = (): void => void (confirmLeave() && editing.end());
  const name = id === undefined ? t("newFeature") : title;
  return (
    <>
      <PanelHeader title={name} kind={scheme.popup.title ?? entity?.singular ?? scheme.label} onClose={close} />
      {entity?.description && <p className="-mt-1 px-4 pb-3 text-muted">{entity.description}</p>}
      {standIn}
      {entity && !permitted && (
        <Notice tone="warning" className="mx-4">
          {t(id === undefined ? "mayNotCreate" : "mayNotEdit")}
        </Notice>
      )}
      {entity && permitted && <FeatureForm {...props} {...{ entity, view, links, sketch, tool }} onCancel={close} />}
      {sketch &&
        toolSlot &&
        createPortal(<SketchToolbar canvas={canvas} sketch={sketch} tools={scheme.tools} />, toolSlot)}
    </>
  );
}

interface FeatureFormProps extends EditPanelProps {
  entity: EntityDescription;
  view: RecordView | undefined;
  /** Of a new feature. */
  links: LinksView | undefined;
  sketch: Sketch | undefined;
  tool: Tool | undefined;
  onCancel: () => void;
}

function FeatureForm({
  canvas,
  session,
  editing,
  entity,
  view,
  links,
  sketch,
  tool,
  onChanged,
  onCancel,
}: FeatureFormProps): ReactNode {
  const { scheme, layer } = session;
  const t = useTranslations("map");
  const parts = useChangedParts(sketch);
  const [ownStyle, setOwnStyle] = useState<FieldValue>();
  const [chosen, setChosen] = useState(links?.chosen);
  const [fault, setFault] = useState<{ location: number[]; parts: Part[] | undefined }>();
  const [initialValues] = useState(() => readValues(entity, session.values, view?.record.values));
  const stored = view?.record.geometry ?? session.geometry;
  // The server gives a stored shape's heights back, but knows nothing of a copy's original.
  const original = partsOf(session.geometry);
  const join = (drawn: Part[]): Geometry | null =>
    joinParts(hasHeights(original) ? withHeights(drawn, original) : drawn, stored?.type.startsWith("Multi"));
  const geometry = parts ? join(parts) : session.geometry;
  const styleField = scheme.customStyle ? fieldNamed(entity, layer.styleField) : undefined;

  const frame = useRef<HTMLDivElement>(null);
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => void (isOpen.current = false);
  }, []);

  const location = fault && fault.parts === parts ? fault.location : undefined;
  useEffect(
    () =>
      location &&
      showShapes(canvas, [{ geometry: { type: "Point", coordinates: location }, paints: emphasis(DANGER) }]),
    [canvas, location],
  );

  function save(input: SaveInput): Promise<ShownRecord> {
    const inUse = sketch?.state.get().tool;
    sketch?.use(undefined);
    return holdTyping(frame.current, () => saveAndGoOn(input)).catch((error: unknown) => {
      if (isOpen.current) sketch?.use(inUse);
      throw error;
    });
  }

  async function saveAndGoOn(input: SaveInput): Promise<ShownRecord> {
    const saved = await sendRecord(entity.name, session.id, input);
    const left = await hasLeft(layer.name, saved.id);
    onChanged(session);
    toast(t(left ? "savedAndLeft" : "saved"));
    // The user may have gone on to another feature meanwhile, whose session must not be ended.
    if (isOpen.current) goOn(saved.id, left);
    return saved;
  }

  function goOn(id: string, left: boolean): void {
    const again = session.id === undefined && scheme.continueDrawing;
    const focus = left || again ? { layer: null, selected: null } : { layer: layer.name, selected: id };
    editing.end(focus, again ? { scheme, layer, tool: session.geometry ? undefined : tool } : undefined);
  }

  return (
    <div ref={frame} className="px-4">
      <RecordForm
        {...{ entity, initialValues, save, onCancel }}
        record={view?.record}
        labels={view?.labels}
        extra={{
          ...(links && chosen && linkIds(links, chosen)),
          geometry,
          values: styleField && ownStyle !== undefined ? { [styleField.name]: ownStyle } : {},
        }}
        extraUnsaved={geometry !== undefined || ownStyle !== undefined}
        autoFocus={view !== undefined && matchMedia("(pointer: fine)").matches}
        onError={({ details }) =>
          setFault(
            Array.isArray(details?.location) ? { location: details.location, parts: changedParts(sketch) } : undefined,
          )
        }
      >
        {styleField && (
          <OwnStyle
            field={styleField}
            rules={layer.rules}
            value={ownStyle === undefined ? (view?.record.values ?? initialValues)[styleField.name] : ownStyle}
            onChange={setOwnStyle}
          />
        )}
        {links && chosen && <LinkFields links={links} value={chosen} onChange={setChosen} />}
        {canvas.description.nearby.includes(entity.name) && partsOf(geometry).length > 0 && (
          <NearbyList canvas={canvas} entity={entity.name} geometry={geometry ?? null} except={session.id} />
        )}
      </RecordForm>
    </div>
  );
}

/** Whether a save took a record out of what its layer shows. */
function hasLeft(layer: string, id: string): Promise<boolean> {
  return api<GridPage>(layerPath(layer, "rows"), { query: { ids: writeList([id]) } }).then(
    ({ rows }) => rows.length === 0,
    () => false,
  );
}

/** Undefined while the shape is as it was, so that it is not sent and stays byte for byte. */
function changedParts(sketch: Sketch | undefined): Part[] | undefined {
  const state = sketch?.state.get();
  return state?.changed ? state.parts : undefined;
}

function useChangedParts(sketch: Sketch | undefined): Part[] | undefined {
  return useSyncExternalStore(sketch?.state.subscribe ?? neverChanges, () => changedParts(sketch));
}

/** Values from a link or a copy. One that its field cannot hold is left out. */
function readValues(
  entity: EntityDescription,
  given: Record<string, unknown> = {},
  stored: Values | undefined,
): Values {
  const entries = Object.entries(given).flatMap(([name, input]) => {
    const field = fieldNamed(entity, name);
    const value = field && isEditable(field, stored) ? parseValue(field, input).value : undefined;
    return value === undefined ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}
