import { useEffect, useEffectEvent } from "react";
import { flushSync } from "react-dom";

const settlers = new Set<() => void>();

/** For input that shows but has not reached its form, such as a line still being drawn. A save calls `settle` first. */
export function usePendingInput(isPending: boolean, settle: () => void): void {
  const settleNow = useEffectEvent(settle);
  useEffect(() => {
    if (!isPending) return;
    const settler = (): void => settleNow();
    settlers.add(settler);
    return () => void settlers.delete(settler);
  }, [isPending]);
}

/** Hands all such input over, and renders the result before it returns. */
export function settlePendingInput(): void {
  if (settlers.size > 0) flushSync(() => [...settlers].forEach((settle) => settle()));
}
