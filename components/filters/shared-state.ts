import { useEffect, useEffectEvent, useSyncExternalStore } from "react";
import { createStore } from "@/components/ui/store";

const changes = createStore(0);

/** Whether the data-filter panel is open. Any view that the filters narrow can open it. */
export const filterPanel = createStore(false);

export function noteDataFilterChange(): void {
  changes.set(changes.get() + 1);
}

/** A number that changes with the user's data filters, for views that fetch their own rows. */
export function useDataFilterChanges(onChange: () => void): number {
  const report = useEffectEvent(onChange);
  useEffect(() => changes.subscribe(() => report()), []);
  return useSyncExternalStore(changes.subscribe, changes.get, changes.initial);
}
