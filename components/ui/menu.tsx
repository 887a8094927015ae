"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import Link from "next/link";
import type { KeyboardEvent, MouseEvent, ReactNode } from "react";
import { Popover, type PopoverProps } from "./popover";

type MenuProps = Pick<PopoverProps, "trigger" | "label" | "align" | "matchWidth"> & { children: ReactNode };

/** A list of commands under a button. Arrows, Home, End and first letters move through it. */
export function Menu(props: MenuProps): ReactNode {
  return <Popover {...props} role="menu" className="min-w-44 p-1" onKeyDown={moveFocus} />;
}

interface MenuItemProps {
  onSelect?: () => void;
  href?: string;
  /** For an `href` that answers with a file. */
  download?: boolean;
  icon?: ReactNode;
  /** Makes the item one choice among several, with a tick when true. */
  checked?: boolean;
  /** More than one of the choices can be ticked. */
  multiple?: boolean;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem(props: MenuItemProps): ReactNode {
  const { onSelect, href, download, icon, checked, multiple, danger, disabled, children } = props;
  const shared = {
    role: checked === undefined ? "menuitem" : multiple ? "menuitemcheckbox" : "menuitemradio",
    "aria-checked": checked,
    tabIndex: -1,
    className: clsx(
      "flex min-h-8 w-full items-center gap-2 rounded-md px-2 text-left -outline-offset-2 focus:bg-hover disabled:opacity-50",
      danger ? "text-danger" : "[&>svg]:text-muted",
    ),
    onPointerMove: (event: MouseEvent<HTMLElement>) => event.currentTarget.focus(),
    onClick(event: MouseEvent<HTMLElement>) {
      event.currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
      onSelect?.();
    },
    children: (
      <>
        {icon}
        <span className="min-w-0 flex-1 truncate">{children}</span>
        {checked && <Check />}
      </>
    ),
  };
  if (!href || disabled) return <button type="button" disabled={disabled} {...shared} />;
  return download ? <a href={href} download {...shared} /> : <Link href={href} {...shared} />;
}

export function MenuSeparator(): ReactNode {
  return <hr className="-mx-1 my-1" />;
}

export function MenuHeading({ children }: { children: ReactNode }): ReactNode {
  return <div className="px-2 py-1.5 text-xs text-muted">{children}</div>;
}

function moveFocus(event: KeyboardEvent<HTMLDivElement>): void {
  if (event.key === "Tab") return event.currentTarget.hidePopover();
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>("[role^=menuitem]:not(:disabled)")];
  const at = items.findIndex((item) => item === document.activeElement);
  const following = [...items.slice(at + 1), ...items.slice(0, at + 1)];
  const moves: Record<string, HTMLElement | undefined> = {
    ArrowDown: following[0],
    ArrowUp: items.at(Math.max(at, 0) - 1),
    Home: items[0],
    End: items.at(-1),
  };
  const letter = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey ? event.key.toLowerCase() : undefined;
  const target = letter
    ? following.find((item) => item.textContent.toLowerCase().startsWith(letter))
    : moves[event.key];
  // The menu sits inside rows and trees that have keys of their own.
  event.stopPropagation();
  if (!target) return;
  event.preventDefault();
  target.focus();
}
