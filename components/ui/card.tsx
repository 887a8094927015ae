import clsx from "clsx";
import type { ReactNode } from "react";

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  footer?: ReactNode;
  /** No padding, for a table or list that runs from edge to edge. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, description, actions, footer, flush, className, children }: CardProps): ReactNode {
  return (
    <section className={clsx("flex min-w-0 flex-col overflow-clip rounded-lg border bg-surface", className)}>
      {(title || actions) && (
        <div className={clsx("flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-3", children && "border-b")}>
          <div className={clsx("min-w-0 flex-1", description ? "basis-52" : "basis-auto")}>
            {title && <h2 className="text-base font-semibold">{title}</h2>}
            {description && <div className="text-muted">{description}</div>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {children && (
        <div
          className={clsx("min-h-0 flex-1", flush ? "[&>[data-table]]:rounded-none [&>[data-table]]:border-0" : "p-4")}
        >
          {children}
        </div>
      )}
      {footer && (
        <div className="flex flex-wrap items-center justify-end gap-2 border-t bg-subtle px-4 py-2.5">{footer}</div>
      )}
    </section>
  );
}
