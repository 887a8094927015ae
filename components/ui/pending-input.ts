import { useEffect, useEffectEvent } from "react";
import { flushSync } from "react-dom";

/** Input that cannot be handed over answers with a way to tell the user so. */
type Settle = () => (() => void) | undefined;

const settlers = new Set<Settle>();

/** For input that shows but has not reached its form, such as a line still being drawn. A save calls `settle` first. */
export function usePendingInput(isPending: boolean, settle: Settle): void {
  const settleNow = useEffectEvent(settle);
  useEffect(() => {
    if (!isPending) return;
    const settler: Settle = () => settleNow();
    settlers.add(settler);
    return () => void settlers.delete(settler);
  }, [isPending]);
}

/** Hands all such input over, and renders the result before it returns. If some is left, call the answer and do not save. */
export function settlePendingInput(): (() => void) | undefined {
  if (settlers.size === 0) return undefined;
  return flushSync(() => [...settlers].flatMap((settle) => settle() ?? []))[0];
}
