"use client";

import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";

const BAR = "flex shrink-0 gap-1 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]";

interface TabText {
  label: ReactNode;
  count?: number | string;
}

interface TabsProps {
  label: string;
  tabs: readonly (TabText & { id: string; content: ReactNode })[];
  value?: string;
  defaultValue?: string;
  onChange?: (id: string) => void;
  /** Keeps hidden panels in the page, so that what was typed in them stays. */
  keepMounted?: boolean;
  className?: string;
}

export function Tabs({ label, tabs, value, defaultValue, onChange, keepMounted, className }: TabsProps): ReactNode {
  const prefix = useId();
  const [ownValue, setOwnValue] = useState(defaultValue);
  const current = Math.max(
    0,
    tabs.findIndex(({ id }) => id === (value ?? ownValue)),
  );

  function select(id: string): void {
    setOwnValue(id);
    onChange?.(id);
  }

  function handleKey(event: KeyboardEvent): void {
    const index = { ArrowRight: (current + 1) % tabs.length, ArrowLeft: current - 1, Home: 0, End: -1 }[event.key];
    const tab = index === undefined ? undefined : tabs.at(index);
    if (!tab) return;
    event.preventDefault();
    select(tab.id);
    document.getElementById(`${prefix}-tab-${tabs.indexOf(tab)}`)?.focus();
  }

  return (
    <div className={clsx("min-w-0", className)}>
      <div role="tablist" aria-label={label} onKeyDown={handleKey} className={BAR}>
        {tabs.map((tab, index) => (
          <button
            key={tab.id}
            type="button"
            role="tab"
            id={`${prefix}-tab-${index}`}
            aria-selected={index === current}
            aria-controls={`${prefix}-panel-${index}`}
            tabIndex={index === current ? 0 : -1}
            onClick={() => select(tab.id)}
            className={tabClass(index === current)}
          >
            <TabLabel label={tab.label} count={tab.count} />
          </button>
        ))}
      </div>
      {tabs.map((tab, index) => (
        <div
          key={tab.id}
          role="tabpanel"
          id={`${prefix}-panel-${index}`}
          aria-labelledby={`${prefix}-tab-${index}`}
          hidden={index !== current}
          className="pt-4"
        >
          {(keepMounted || index === current) && tab.content}
        </div>
      ))}
    </div>
  );
}

interface LinkTabsProps {
  label: string;
  /** A tab is current when its `href` is the page's path, unless `current` says otherwise. */
  tabs: readonly (TabText & { href: string; current?: boolean })[];
  className?: string;
}

/** Tabs that are addresses, so that Back and bookmarks work. */
export function LinkTabs({ label, tabs, className }: LinkTabsProps): ReactNode {
  const path = usePathname();
  return (
    <nav aria-label={label} className={clsx(BAR, className)}>
      {tabs.map(({ href, current = href === path, ...text }) => (
        <Link
          key={href}
          href={href}
          scroll={false}
          aria-current={current ? "page" : undefined}
          className={tabClass(current)}
        >
          <TabLabel {...text} />
        </Link>
      ))}
    </nav>
  );
}

function TabLabel({ label, count }: TabText): ReactNode {
  return (
    <>
      {label}
      {count !== undefined && (
        <span className="rounded-full bg-hover px-1.5 text-xs text-muted tabular-nums">{count}</span>
      )}
    </>
  );
}

function tabClass(current: boolean): string {
  return clsx(
    "flex h-9 shrink-0 items-center gap-1.5 border-b-2 px-2.5 font-medium whitespace-nowrap -outline-offset-2",
    current ? "border-accent text-ink" : "border-transparent text-muted hover:text-ink",
  );
}
