import clsx from "clsx";
import type { ReactNode } from "react";

interface EmptyStateProps {
  icon?: ReactNode;
  title: ReactNode;
  /** Why there is nothing, or what to do next. */
  description?: ReactNode;
  action?: ReactNode;
  /** The state is the whole page, so its title is the page's heading. */
  page?: boolean;
  className?: string;
}

export function EmptyState({ icon, title, description, action, page, className }: EmptyStateProps): ReactNode {
  const Title = page ? "h1" : "p";
  return (
    <div className={clsx("flex flex-col items-center gap-1 px-6 text-center", page ? "py-[18vh]" : "py-10", className)}>
      {icon && (
        <div className="mb-2 flex size-10 items-center justify-center rounded-xl border bg-subtle text-muted [&>svg]:size-5">
          {icon}
        </div>
      )}
      <Title className={page ? "text-lg font-semibold" : "text-base font-medium"}>{title}</Title>
      {description && <div className="max-w-sm text-muted">{description}</div>}
      {action && <div className="mt-3 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
