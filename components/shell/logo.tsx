import type { ReactNode } from "react";

/** Two jacks joined by a patch cord, and the product's name. */
export function Logo({ name }: { name: string }): ReactNode {
  return (
    <span className="flex min-w-0 items-center gap-2 text-base font-semibold tracking-tight">
      <svg aria-hidden viewBox="0 0 24 24" className="size-6 shrink-0 rounded-md bg-accent text-white">
        <path
          d="M16.5 7.5H10a2.25 2.25 0 0 0 0 4.5h4a2.25 2.25 0 0 1 0 4.5H7.5"
          fill="none"
          stroke="currentColor"
          strokeWidth="1.6"
        />
        <circle cx="16.5" cy="7.5" r="2" fill="currentColor" />
        <circle cx="7.5" cy="16.5" r="2" fill="currentColor" />
      </svg>
      <span className="truncate">{name}</span>
    </span>
  );
}
