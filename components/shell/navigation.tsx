"use client";

import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

export interface NavigationItem {
  href: string;
  label: string;
  icon: ReactNode;
  /** The keys that go there, as for `useShortcut`. */
  keys?: string;
}

export interface NavigationSection {
  heading?: string;
  items: NavigationItem[];
}

export function Navigation({ sections }: { sections: NavigationSection[] }): ReactNode {
  const t = useTranslations("shell");
  const current = currentHref(sections, usePathname());
  return (
    <nav aria-label={t("navigation")} className="min-h-0 flex-1 space-y-3 overflow-y-auto p-2">
      {sections.map(({ heading, items }, index) => (
        <div key={index}>
          {heading && <p className="px-2 py-1 text-xs font-medium text-muted">{heading}</p>}
          <ul aria-label={heading}>
            {items.map(({ href, label, icon }) => (
              <li key={href}>
                <Link
                  href={href}
                  prefetch={false}
                  aria-current={href === current ? "page" : undefined}
                  className={clsx(
                    "flex h-7 items-center gap-2 rounded-md px-2 font-medium -outline-offset-2 max-lg:h-9",
                    href === current
                      ? "bg-accent-soft text-accent-ink"
                      : "text-ink/85 hover:bg-hover [&>svg]:text-muted",
                  )}
                >
                  {icon}
                  <span className="truncate">{label}</span>
                </Link>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </nav>
  );
}

function currentHref(sections: NavigationSection[], path: string): string | undefined {
  const hrefs = sections.flatMap(({ items }) => items.map(({ href }) => href));
  const own = hrefs.find((href) => path === href || path.startsWith(`${href}/`));
  return own ?? (path.startsWith("/records/") ? "/tables" : undefined);
}
