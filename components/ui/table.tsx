import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

/** A framed table that scrolls sideways when it must. Use plain <thead> and <tbody> inside. `className` styles the frame. */
export function Table({ label, className, ...rest }: ComponentProps<"table"> & { label: string }): ReactNode {
  return (
    <div
      data-table
      role="group"
      aria-label={label}
      tabIndex={0}
      className={clsx("relative overflow-auto rounded-lg border -outline-offset-2", className)}
    >
      <table aria-label={label} {...rest} className="w-full border-separate border-spacing-0 text-left" />
    </div>
  );
}

export function Tr({ selected, className, ...rest }: ComponentProps<"tr"> & { selected?: boolean }): ReactNode {
  return (
    <tr
      {...rest}
      className={clsx("[&:last-child>td]:border-b-0", selected ? "bg-accent-soft" : "hover:bg-subtle", className)}
    />
  );
}

interface Numeric {
  /** Aligns figures to the right. */
  numeric?: boolean;
}

export function Th({ numeric, className, ...rest }: ComponentProps<"th"> & Numeric): ReactNode {
  return (
    <th
      scope="col"
      {...rest}
      className={clsx(
        "sticky top-0 z-1 h-8 border-b bg-subtle px-3 text-xs font-medium whitespace-nowrap text-muted first:pl-4 last:pr-4",
        numeric && "text-right",
        className,
      )}
    />
  );
}

export function Td({ numeric, className, ...rest }: ComponentProps<"td"> & Numeric): ReactNode {
  return (
    <td
      {...rest}
      className={clsx("h-9 border-b px-3 py-1 first:pl-4 last:pr-4", numeric && "text-right tabular-nums", className)}
    />
  );
}
