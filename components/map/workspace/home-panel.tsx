"use client";

import { MapIcon, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { MapCanvas } from "@/components/map/canvas/map-canvas";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { useUrlState } from "@/components/ui/use-url-state";
import type { SchemeDescription } from "@/lib/geo/description";
import { editorsOf } from "./address";
import { LayerList } from "./layer-list";
import type { EditStart } from "./use-edit-session";
import { goToScheme } from "./use-position";
import type { Visibility } from "./use-visibility";

interface HomePanelProps {
  canvas: MapCanvas;
  scheme: SchemeDescription | undefined;
  visibility: Visibility;
  /** The layers that data filters narrow. */
  narrowed: string[];
  onEdit: (edit: EditStart) => void;
  onSwitch: () => void;
}

/** The panel while nothing is selected: the scheme switcher, the buttons for new features, and the layers. */
export function HomePanel({ canvas, scheme, visibility, narrowed, onEdit, onSwitch }: HomePanelProps): ReactNode {
  const t = useTranslations("map");
  const { setParams } = useUrlState();
  const map = canvas.description;
  const offered = map.schemes.filter((each) => each.published || each === scheme);
  const creators = map.schemes
    .filter(({ createButton, may }) => createButton && may.create)
    .flatMap(({ name }) => editorsOf(map, name));
  if (map.layers.length + map.overlays.length + map.bases.length === 0)
    return <EmptyState icon={<MapIcon />} title={t("noLayers")} />;

  function choose(name: string): void {
    onSwitch();
    setParams({ scheme: name }, { shallow: true });
    void goToScheme(canvas, name, narrowed);
  }

  return (
    <>
      {offered.length + creators.length > 0 && (
        <div className="flex flex-col gap-2.5 border-b p-4">
          <Field label={t("scheme")}>
            <Select
              value={scheme?.name ?? ""}
              placeholder={t("noScheme")}
              options={offered.map(({ name, label }) => ({ value: name, label }))}
              onChange={({ target }) => choose(target.value)}
            />
          </Field>
          <div className="flex flex-wrap gap-1.5 empty:hidden">
            {creators.map((editor) => (
              <Button key={editor.scheme.name} size="sm" icon={<Plus />} onClick={() => onEdit(editor)}>
                {editor.scheme.createButton}
              </Button>
            ))}
          </div>
        </div>
      )}
      <LayerList canvas={canvas} visibility={visibility} narrowed={narrowed} />
    </>
  );
}
