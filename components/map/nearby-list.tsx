"use client";

import type { Geometry } from "geojson";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { Notice } from "@/components/ui/notice";
import { recordHref } from "@/lib/fields/addresses";
import type { Nearby } from "@/lib/geo/description";
import { boxOf } from "@/lib/geometry/box";
import type { MapCanvas } from "./canvas/map-canvas";
import { halo } from "./canvas/paints";
import { showShapes } from "./canvas/shape-layer";
import { useFetched } from "@/components/ui/use-fetched";
import { useSizes } from "./use-sizes";

interface NearbyListProps {
  canvas: MapCanvas;
  entity: string;
  geometry: Geometry | null;
  except?: string;
}

/** The records that a new one at this place may duplicate. They open in another tab, so that the form stays. */
export function NearbyList({ canvas, entity, geometry, except }: NearbyListProps): ReactNode {
  const t = useTranslations("map");
  const sizes = useSizes();
  const [west = 0, south = 0, east = 0, north = 0] = geometry ? boxOf(geometry) : [];
  const place = { longitude: (west + east) / 2, latitude: (south + north) / 2, except };
  const { value, error } = useFetched<Nearby>(
    geometry ? `/map/nearby/${encodeURIComponent(entity)}` : undefined,
    place,
  );
  useEffect(() => {
    const paints = halo(0.8);
    return showShapes(canvas, value?.records.map((record) => ({ geometry: record.geometry, paints })) ?? []);
  }, [canvas, value]);

  if (error) return <p className="text-xs text-muted">{t("nearbyFailed")}</p>;
  if (!value) return null;
  const [label, distance] = [value.label ?? t("nearby"), sizes.length(value.meters)];
  if (value.total === 0)
    return (
      <p role="status" className="text-xs text-muted">
        {t("noneNearby", { label, distance })}
      </p>
    );
  return (
    <Notice tone="warning" title={t("someNearby", { label, distance, count: value.total })}>
      <ul className="mt-1 flex flex-col">
        {value.records.map(({ id, title, meters }) => (
          <li key={id} className="flex items-baseline justify-between gap-3">
            <a href={recordHref(entity, id)} target="_blank" className="link truncate py-0.5">
              {title}
            </a>
            <span className="shrink-0 text-xs tabular-nums">{sizes.length(meters)}</span>
          </li>
        ))}
      </ul>
    </Notice>
  );
}
