import Link from "next/link";
import type { ReactNode } from "react";
import { NamedIcon } from "@/components/ui/named-icon";
import type { CatalogEntry } from "@/lib/catalogs/contents";
import { recordAddress } from "./record-address";

/** A branch's records, for reading. */
export function EntryList({ records, label }: { records: CatalogEntry[]; label: string }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y overflow-hidden rounded-lg border bg-surface">
      {records.map((record) => (
        <li key={recordAddress(record)} className="relative flex gap-3 px-4 py-2.5 hover:bg-subtle">
          <NamedIcon name={record.icon} className="mt-0.5 text-muted" />
          <div className="min-w-0 flex-1">
            <Link
              href={recordAddress(record)}
              prefetch={false}
              className="font-medium wrap-anywhere after:absolute after:inset-0"
            >
              {record.title}
            </Link>
            {record.excerpt && <p className="truncate text-muted">{record.excerpt}</p>}
            <p className="mt-0.5 truncate text-xs text-muted">
              {[record.kind, record.categories.map(({ label }) => label).join(", ")].join(" · ")}
            </p>
          </div>
        </li>
      ))}
    </ul>
  );
}
