"use client";

import type { Geometry } from "geojson";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LazyShapesMap } from "./lazy-maps";

interface GeometryChangeProps {
  before: Geometry | null;
  after: Geometry | null;
  /** For the key, in place of "Before" and "After". */
  labels?: [string, string];
}

/** Two versions of a geometry on one small map. */
export function GeometryChange({ before, after, labels }: GeometryChangeProps): ReactNode {
  const t = useTranslations("map");
  if (!before && !after) return null;
  const [first, second] = labels ?? [t("before"), t("after")];
  const keys = [
    { label: first, known: before, look: "border-dashed border-danger" },
    { label: second, known: after, look: "border-accent-ink" },
  ];
  return (
    <figure className="flex min-w-0 flex-col gap-1.5">
      <LazyShapesMap label={`${first} / ${second}`} geometry={after} former={before} />
      <figcaption className="flex flex-wrap gap-x-4 text-xs text-muted">
        {keys.map(({ label, known, look }) => (
          <span key={label} className="flex items-center gap-1.5">
            <span className={`w-5 border-t-2 ${look}`} />
            {known ? label : t("withoutPlace", { label })}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
