import { useEffect, useEffectEvent } from "react";
import { listenToChanges } from "./change-stream";

export interface Change {
  /** The changed records that the user may see. Undefined when any record may have changed. */
  ids: string[] | undefined;
  /** Whether records changed that are not named, because they are now deleted or not visible. */
  others: boolean;
}

/** Calls back within about a second when records of these entities change, the user's own edits included. */
export function useChanges(
  entities: string | string[],
  onChange: (change: Change) => void,
  { enabled = true } = {},
): void {
  const report = useEffectEvent(onChange);
  const names = [entities].flat().join(",");
  useEffect(() => {
    if (!enabled || names === "") return;
    return listenToChanges((event) => {
      if (event.type === "rights" || event.type === "resumed") report({ ids: undefined, others: true });
      if (event.type === "records" && names.split(",").includes(event.entity)) {
        report({ ids: event.ids ?? undefined, others: event.others });
      }
    });
  }, [names, enabled]);
}
