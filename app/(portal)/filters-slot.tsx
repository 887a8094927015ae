import type { ReactNode } from "react";
import type { Actor } from "@/lib/access/actor";

/** The data filters, in the top bar. */
export function FiltersSlot(_props: { actor: Actor }): ReactNode {
  return null;
}
