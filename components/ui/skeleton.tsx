import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

/** A grey block of the size that `className` gives it. */
export function Skeleton({ className = "h-4 w-full" }: { className?: string }): ReactNode {
  return <div aria-hidden className={clsx("animate-pulse rounded-md bg-hover", className)} />;
}

/** Stands in for a list or table that is loading. */
export function SkeletonRows({ rows = 6, className }: { rows?: number; className?: string }): ReactNode {
  const t = useTranslations("ui");
  return (
    <div role="status" aria-label={t("loading")} className={clsx("space-y-3", className)}>
      {Array.from({ length: rows }, (_, row) => (
        <Skeleton key={row} className={clsx("h-5", ["w-full", "w-11/12", "w-4/5"][row % 3])} />
      ))}
    </div>
  );
}
