import clsx from "clsx";
import type { ReactNode } from "react";

/** With a label it is announced; without one it is decoration beside text. */
export function Spinner({ label, className }: { label?: string; className?: string }): ReactNode {
  return (
    <span
      {...(label ? { role: "status", "aria-label": label } : { "aria-hidden": true })}
      className={clsx(
        "inline-block size-3.5 shrink-0 animate-spin rounded-full border-2 border-current border-r-transparent opacity-70",
        className,
      )}
    />
  );
}
