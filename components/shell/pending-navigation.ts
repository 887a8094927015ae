import { createStore } from "@/components/ui/store";

/** True from the start of a navigation until its page is shown. */
export const navigating = createStore(false);

export function announceNavigation(address: string, type: "push" | "replace" | "traverse"): void {
  const { pathname, search } = new URL(address, location.href);
  // Back and Forward come from memory, and a link to the present page would never report its arrival.
  navigating.set(type !== "traverse" && pathname + search !== location.pathname + location.search);
}
