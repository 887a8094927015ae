"use client";

import type { Geometry } from "geojson";
import { MapPin } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Button } from "@/components/ui/button";
import type { EntityDescription } from "@/lib/fields/description";

const PlacePicker = onDemand(() => import("@/components/map/place-picker").then((module) => module.PlacePicker));

interface PlaceFieldProps {
  entity: EntityDescription;
  value: Geometry | null;
  onChange: (value: Geometry | null) => void;
}

/** A new record's place. The map loads when it is asked for, since many calls need none. */
export function PlaceField({ entity, value, onChange }: PlaceFieldProps): ReactNode {
  const t = useTranslations("records");
  const [wanted, setWanted] = useState(entity.needsGeometry);
  if (wanted) return <PlacePicker entity={entity.name} value={value} onChange={onChange} />;
  return (
    <Button icon={<MapPin />} className="self-start" onClick={() => setWanted(true)}>
      {t("addPlace")}
    </Button>
  );
}
