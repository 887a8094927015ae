import clsx from "clsx";
import type { ReactNode } from "react";

/** The frames of the small maps. A placeholder has the same one, so that nothing jumps when a map arrives. */
export const PREVIEW_FRAME = "h-56 rounded-lg border";
export const PICKER_FRAME = "h-72 rounded-lg border border-line-strong";

export function MapPlaceholder({ className }: { className: string }): ReactNode {
  return <div aria-busy className={clsx("animate-pulse bg-subtle", className)} />;
}
