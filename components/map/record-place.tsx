"use client";

import type { Geometry } from "geojson";
import { MapIcon, MapPinPlus, Pencil } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { LazyShapesMap } from "./lazy-maps";

interface RecordPlaceProps {
  entity: string;
  id: string;
  geometry: Geometry | null;
  editable?: boolean;
}

/** Where a record is, with the ways to the large map. */
export function RecordPlace({ entity, id, geometry, editable }: RecordPlaceProps): ReactNode {
  const t = useTranslations("map");
  const address = (params: Record<string, string>): string => `/map?${new URLSearchParams(params)}`;
  return (
    <div className="flex flex-col gap-2">
      {geometry ? (
        <LazyShapesMap label={t("place")} geometry={geometry} />
      ) : (
        <p className="text-muted">{t("noPlace")}</p>
      )}
      <div className="flex flex-wrap gap-2">
        {geometry && (
          <LinkButton size="sm" icon={<MapIcon />} href={address({ layer: entity, selected: id })}>
            {t("openOnMap")}
          </LinkButton>
        )}
        {editable && (
          <LinkButton size="sm" icon={geometry ? <Pencil /> : <MapPinPlus />} href={address({ edit: entity, id })}>
            {t(geometry ? "editOnMap" : "placeOnMap")}
          </LinkButton>
        )}
      </div>
    </div>
  );
}
