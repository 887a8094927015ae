import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";

const WIDTHS = { narrow: "max-w-3xl", normal: "max-w-6xl", full: "" };

interface PageProps {
  width?: keyof typeof WIDTHS;
  /** Takes exactly the height of the work area, for content that scrolls by itself. */
  fill?: boolean;
  className?: string;
  children: ReactNode;
}

/**
 * The margins and vertical rhythm of a screen. The work area narrows when the Search Center opens,
 * so lay columns out with container variants (`@2xl:grid-cols-2`), not with viewport ones.
 */
export function Page({ width = "normal", fill, className, children }: PageProps): ReactNode {
  return (
    <div
      className={clsx(
        "mx-auto flex w-full flex-col gap-4 p-4 @2xl:px-6 @2xl:py-5",
        WIDTHS[width],
        fill && "h-full min-h-0",
        className,
      )}
    >
      {children}
    </div>
  );
}

export interface Crumb {
  label: string;
  href?: string;
}

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  /** The way here, without this page. */
  breadcrumbs?: readonly Crumb[];
  /** Shown beside the title. */
  badges?: ReactNode;
  actions?: ReactNode;
}

export function PageHeader({ title, description, breadcrumbs, badges, actions }: PageHeaderProps): ReactNode {
  return (
    <header className="flex flex-col gap-1">
      {breadcrumbs && breadcrumbs.length > 0 && <Breadcrumbs crumbs={breadcrumbs} />}
      <div className="flex flex-wrap items-start gap-x-4 gap-y-2">
        <div className={clsx("min-w-0 flex-1", description ? "basis-72" : "basis-32")}>
          <div className="flex min-h-8 flex-wrap items-center gap-x-2.5 gap-y-1">
            <h1 className="min-w-0 text-xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
            {badges}
          </div>
          {description && <div className="max-w-3xl text-muted">{description}</div>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
    </header>
  );
}

export function Breadcrumbs({ crumbs, label }: { crumbs: readonly Crumb[]; label?: string }): ReactNode {
  const t = useTranslations("ui");
  return (
    <nav aria-label={label ?? t("breadcrumbs")}>
      <ol className="flex flex-wrap items-center gap-x-1 text-muted">
        {crumbs.map(({ label: text, href }, depth) => (
          <li key={depth} className="flex min-w-0 items-center gap-1">
            {depth > 0 && <ChevronRight className="size-3" />}
            {href ? (
              <Link href={href} className="truncate py-0.5 hover:text-ink hover:underline">
                {text}
              </Link>
            ) : (
              <span className="truncate">{text}</span>
            )}
          </li>
        ))}
      </ol>
    </nav>
  );
}
