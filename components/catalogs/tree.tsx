"use client";

import clsx from "clsx";
import { ChevronRight, Folder, Library, Lock, Users } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import { useUrlState } from "@/components/ui/use-url-state";
import type { TreeRow } from "@/lib/catalogs/hierarchy";
import { addressWith, openParam } from "./tree-address";
import { type Move, moveByKey, parentOf } from "./tree-moves";
import { useTreeDrag } from "./use-tree-drag";

export interface TreeProps {
  label: string;
  /** The address parameter that holds the selected id. */
  kind: "category" | "group";
  rows: TreeRow[];
  selected: string | undefined;
  /** Lets rows be dragged, and moved with Alt+Shift and an arrow key. */
  onMove?: (move: Move) => void;
  describedBy?: string;
}

const LANDINGS = {
  before: "shadow-[0_-2px_var(--color-accent)]",
  inside: "outline-2 -outline-offset-2 outline-accent",
  after: "shadow-[0_2px_var(--color-accent)]",
};
const DEEPEST_INDENT = 10;

/** What is unfolded lives in the address, so each step asks the server and shows what the user may see now. */
export function Tree({ label, kind, rows, selected, onMove, describedBy }: TreeProps): ReactNode {
  const t = useTranslations("catalogs");
  const { params, setParams, pending } = useUrlState();
  const { landing, dragHandlers } = useTreeDrag(rows, onMove);
  const list = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState<string>();
  const open = rows.filter((row) => row.open).map(({ id }) => id);
  const tabStop = [focused, selected, rows[0]?.id].find((id) => rows.some((row) => row.id === id));
  const itemOf = (id: string | undefined): HTMLElement | null | undefined =>
    list.current?.querySelector(`[data-id="${id}"]`);

  useEffect(() => {
    const [frame, item] = [list.current, list.current?.querySelector<HTMLElement>("[aria-selected=true]")];
    if (!frame || !item) return;
    // Only the tree scrolls. On a phone, scrollIntoView would also pull the page away from the list below.
    const offset = item.getBoundingClientRect().top - frame.getBoundingClientRect().top;
    if (offset < 0 || offset > frame.clientHeight - item.offsetHeight)
      frame.scrollTop += offset - frame.clientHeight / 2;
  }, [selected]);

  function toggle(row: TreeRow): void {
    const next = row.open ? open.filter((id) => id !== row.id) : [...open, row.id];
    setParams({ open: openParam(next) }, { replace: true });
  }

  function handleKey(event: KeyboardEvent<HTMLElement>, row: TreeRow): void {
    const { key, altKey, shiftKey, ctrlKey, metaKey } = event;
    if (onMove && altKey && shiftKey && key.startsWith("Arrow")) {
      const move = moveByKey(rows, row, key);
      if (move) onMove(move);
    } else if (altKey || ctrlKey || metaKey) return;
    else if (row.childCount > 0 && key === (row.open ? "ArrowLeft" : "ArrowRight")) toggle(row);
    else if (key === " ") {
      if (confirmLeave()) event.currentTarget.click();
    } else {
      const target = rowByKey(rows, row, key);
      if (!target) return;
      itemOf(target.id)?.focus();
    }
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={list}
      role="tree"
      aria-label={label}
      aria-describedby={describedBy}
      aria-busy={pending}
      className="max-h-64 overflow-y-auto p-1.5 @3xl:max-h-[calc(100dvh-19rem)]"
    >
      {rows.map((row) => {
        const Icon = kind === "group" ? Users : row.depth === 0 ? Library : Folder;
        const changes = { [kind]: row.id, open: openParam([...open, row.id]), page: undefined, q: undefined };
        return (
          <div
            key={row.id}
            {...dragHandlers(row)}
            style={{ paddingLeft: Math.min(row.depth, DEEPEST_INDENT) * 14 }}
            className={clsx(
              "flex h-8 items-center rounded-md",
              row.id === selected ? "bg-accent-soft font-medium text-accent-ink" : "hover:bg-hover",
              landing?.id === row.id && LANDINGS[landing.place],
            )}
          >
            <span
              aria-hidden
              onClick={() => row.childCount > 0 && toggle(row)}
              className={clsx(
                "flex h-full w-6 shrink-0 items-center justify-center",
                row.childCount > 0 && "cursor-pointer",
              )}
            >
              {row.childCount > 0 && (
                <ChevronRight className={clsx("size-3.5 text-muted transition-transform", row.open && "rotate-90")} />
              )}
            </span>
            <Link
              role="treeitem"
              href={addressWith(Object.fromEntries(params), changes)}
              prefetch={false}
              scroll={false}
              draggable={onMove ? false : undefined}
              data-id={row.id}
              aria-level={row.depth + 1}
              aria-selected={row.id === selected}
              aria-expanded={row.childCount > 0 ? row.open : undefined}
              tabIndex={row.id === tabStop ? 0 : -1}
              onFocus={() => setFocused(row.id)}
              onKeyDown={(event) => handleKey(event, row)}
              className="flex h-full min-w-0 flex-1 items-center gap-2 rounded-md pr-2 pl-0.5 -outline-offset-2"
            >
              <Icon className={row.id === selected ? undefined : "text-muted"} />
              <span className="truncate" title={row.name}>
                {row.name}
              </span>
              {row.private && (
                <Lock role="img" aria-hidden={false} aria-label={t("private")} className="size-3 text-warning" />
              )}
              <span className={clsx("ml-auto text-xs font-normal tabular-nums", row.id !== selected && "text-muted")}>
                {t(row.exact ? "count" : "countOrMore", { count: row.count ?? 0 })}
              </span>
            </Link>
          </div>
        );
      })}
    </div>
  );
}

function rowByKey(rows: TreeRow[], row: TreeRow, key: string): TreeRow | null | undefined {
  const index = rows.indexOf(row);
  if (/^[\p{L}\p{N}]$/u.test(key)) {
    const following = [...rows.slice(index + 1), ...rows.slice(0, index)];
    return following.find(({ name }) => name.toLowerCase().startsWith(key.toLowerCase()));
  }
  const targets: Record<string, TreeRow | null | undefined> = {
    ArrowDown: rows[index + 1] ?? row,
    ArrowUp: rows[index - 1] ?? row,
    ArrowRight: row.open ? rows[index + 1] : row,
    ArrowLeft: parentOf(rows, row) ?? row,
    Home: rows[0],
    End: rows.at(-1),
  };
  return targets[key];
}
