"use client";

import Link from "next/link";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { NamedIcon } from "@/components/ui/named-icon";
import { recordHref } from "@/lib/fields/addresses";

export interface RecordListItem {
  entity: string;
  id: string;
  title: string;
  icon?: string;
  detail?: ReactNode;
  action?: ReactNode;
}

/** Links to records of any entities. The arrow keys move between them. */
export function RecordList({ items, autoFocus }: { items: readonly RecordListItem[]; autoFocus?: boolean }): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => void (autoFocus && list.current?.querySelector("a")?.focus()), [autoFocus]);

  function handleKey(event: KeyboardEvent): void {
    const item = (event.target as Element).closest("li");
    const next =
      event.key === "ArrowDown"
        ? item?.nextElementSibling
        : event.key === "ArrowUp"
          ? item?.previousElementSibling
          : null;
    if (next) event.preventDefault();
    next?.querySelector("a")?.focus();
  }

  return (
    <ul ref={list} onKeyDown={handleKey} className="divide-y">
      {items.map(({ entity, id, title, icon, detail, action }, at) => (
        <li key={at} className="relative flex items-start gap-2.5 px-4 py-2.5 focus-within:bg-subtle hover:bg-subtle">
          <NamedIcon name={icon} className="mt-0.5 text-muted" />
          <div className="min-w-0 flex-1">
            <Link
              href={recordHref(entity, id)}
              prefetch={false}
              className="font-medium wrap-anywhere outline-none after:absolute after:inset-0 after:rounded-md after:-outline-offset-2 after:outline-accent-ink focus-visible:after:outline-2"
            >
              {title}
            </Link>
            {detail && <div className="text-xs wrap-anywhere text-muted">{detail}</div>}
          </div>
          {action && <div className="relative self-center">{action}</div>}
        </li>
      ))}
    </ul>
  );
}
