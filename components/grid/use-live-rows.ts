import { useEffect, useRef } from "react";
import { useChanges } from "@/components/offline/use-changes";
import type { GridData } from "./use-grid-page";

/** On a busy desk, a list that moved with every change could not be read. */
const CALM_MS = 3000;

/**
 * Follows other people's changes. A changed row is redrawn where it stands. New rows come in only on the first page,
 * and not while the user is `busy` with the rows that they see.
 */
export function useLiveRows(
  entity: string,
  { page, reload, recheck }: GridData,
  { editing, busy }: { editing: boolean; busy: boolean },
): void {
  const waiting = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(waiting.current), []);
  useChanges(entity, ({ ids, others }) => {
    const onPage = page?.rows.map(({ record }) => record.id) ?? [];
    const touched = !ids || others ? onPage : ids.filter((id) => onPage.includes(id));
    // Loading waits for the editor to close, whereas a row that is checked could vanish from under it.
    if (touched.length > 0 && editing) reload();
    else if (touched.length > 0) void recheck(touched).catch(() => undefined);
    if (busy || page?.previous || (ids?.every((id) => onPage.includes(id)) && !others)) return;
    waiting.current ??= setTimeout(() => {
      waiting.current = undefined;
      reload();
    }, CALM_MS);
  });
}
