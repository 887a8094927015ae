"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { MapDescription } from "@/lib/geo/description";
import { MapPlaceholder } from "./map-placeholder";
import { useFetched } from "@/components/ui/use-fetched";

/** Fetches the site's map for a small one in a page. */
export function WithMap({
  className,
  children,
}: {
  className: string;
  children: (map: MapDescription) => ReactNode;
}): ReactNode {
  const ui = useTranslations("ui");
  const { value, error, retry } = useFetched<MapDescription>("/map");
  if (value) return children(value);
  if (!error) return <MapPlaceholder className={className} />;
  return (
    <Notice tone="warning" actions={<Button onClick={retry}>{ui("retry")}</Button>}>
      {error.message}
    </Notice>
  );
}
