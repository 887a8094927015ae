import type { ReactNode } from "react";
import type { Actor } from "@/lib/access/actor";

/** The Search Center's button in the top bar. */
export function SearchTriggerSlot(): ReactNode {
  return null;
}

/** The Search Center's pane, beside the work. It stays mounted across navigation. */
export function SearchSlot(_props: { actor: Actor }): ReactNode {
  return null;
}
