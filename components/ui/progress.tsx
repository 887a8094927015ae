import clsx from "clsx";
import type { ReactNode } from "react";

interface ProgressProps {
  label: string;
  /** Leave it out while the amount of work is unknown. */
  value?: number;
  max?: number;
  className?: string;
}

export function Progress({ label, value, max = 100, className }: ProgressProps): ReactNode {
  const percent = value === undefined ? undefined : Math.round(Math.min(1, max > 0 ? value / max : 0) * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className={clsx("h-1.5 overflow-hidden rounded-full bg-hover", className)}
    >
      <div
        className={clsx("h-full rounded-full bg-accent transition-[width]", percent === undefined && "animate-pulse")}
        style={{ width: `${percent ?? 100}%` }}
      />
    </div>
  );
}
