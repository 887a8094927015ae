import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Breadcrumbs, type Crumb } from "@/components/ui/page";

/** A tree, and beside it what is selected. On a narrow screen the tree stands above. */
export function TreeLayout({ tree, children }: { tree: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid items-start gap-4 @3xl:grid-cols-[17rem_minmax(0,1fr)] @5xl:grid-cols-[19rem_minmax(0,1fr)] @5xl:gap-6">
      {tree}
      <div className="flex min-w-0 flex-col gap-4">{children}</div>
    </div>
  );
}

interface SelectionHeaderProps {
  title: string;
  crumbs?: Crumb[];
  /** Names the breadcrumbs. */
  crumbsLabel?: string;
  badges?: ReactNode;
  actions?: ReactNode;
}

export function SelectionHeader({ title, crumbs = [], crumbsLabel, badges, actions }: SelectionHeaderProps): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
      {/* In one line, so that what is below stays put as the selection moves through the tree. */}
      <div className="flex min-w-0 flex-auto flex-wrap items-center gap-x-1.5">
        {crumbs.length > 0 && (
          <div className="flex min-w-0 items-center gap-1">
            <Breadcrumbs crumbs={crumbs} label={crumbsLabel} />
            <ChevronRight className="size-3 text-muted" />
          </div>
        )}
        <div className="flex min-h-8 flex-wrap items-center gap-2">
          <h2 className="min-w-0 text-lg font-semibold wrap-anywhere">{title}</h2>
          {badges}
        </div>
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  );
}
