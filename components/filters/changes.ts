import { useSyncExternalStore } from "react";
import { createStore } from "@/components/ui/store";

const changes = createStore(0);

export function noteDataFilterChange(): void {
  changes.set(changes.get() + 1);
}

/** A number that changes with the user's data filters, for views that fetch their own rows. */
export function useDataFilterChanges(): number {
  return useSyncExternalStore(changes.subscribe, changes.get, changes.initial);
}
