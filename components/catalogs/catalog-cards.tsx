import { Library } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Node, TreeRow } from "@/lib/catalogs/hierarchy";

/** The top level at a glance, each with its first categories. */
export function CatalogCards({
  catalogs,
  outline,
}: {
  catalogs: TreeRow[];
  outline: Record<string, Node[]>;
}): ReactNode {
  const t = useTranslations("catalogs");
  return (
    <ul className="flex flex-col gap-3">
      {catalogs.map(({ id, name, count = 0, exact, childCount }) => {
        const children = outline[id] ?? [];
        return (
          <li key={id} className="flex gap-3 rounded-lg border bg-surface p-4">
            <span className="flex size-9 shrink-0 items-center justify-center rounded-lg bg-accent-soft text-accent-ink">
              <Library />
            </span>
            <div className="min-w-0 flex-1">
              <h2 className="text-base font-semibold wrap-anywhere">
                <Link href={`?category=${id}`} prefetch={false} className="hover:underline">
                  {name}
                </Link>
              </h2>
              <p className="text-xs text-muted">{t(exact ? "browse.records" : "browse.recordsOrMore", { count })}</p>
              {children.length > 0 && (
                <ul className="mt-3 flex flex-wrap items-center gap-1.5">
                  {children.map((child) => (
                    <li key={child.id} className="max-w-full">
                      <Link
                        href={`?category=${child.id}`}
                        prefetch={false}
                        className="block truncate rounded-md border px-2 py-1 hover:bg-hover"
                      >
                        {child.name}
                      </Link>
                    </li>
                  ))}
                  {childCount > children.length && (
                    <li className="px-1 text-muted">{t("browse.more", { count: childCount - children.length })}</li>
                  )}
                </ul>
              )}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
