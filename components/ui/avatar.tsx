import type { ReactNode } from "react";

export function Avatar({ name }: { name: string }): ReactNode {
  const initials = (name.match(/[\p{L}\p{N}]+/gu) ?? []).slice(0, 2).map(([first]) => first);
  return (
    <span
      aria-hidden
      className="flex size-7 shrink-0 items-center justify-center rounded-full bg-accent-soft text-xs font-semibold text-accent-ink uppercase"
    >
      {initials.join("")}
    </span>
  );
}
