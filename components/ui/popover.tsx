"use client";

import clsx from "clsx";
import {
  cloneElement,
  type ComponentProps,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { anchorPopup, type Placement } from "./anchor-popup";

const FOCUSABLE = ":is(a[href], button, input, select, textarea):not(:disabled)";

export interface PopoverProps extends Placement {
  /** A Button, IconButton or <button>, made in a client component. */
  trigger: ReactElement<ComponentProps<"button">>;
  /** The accessible name of the panel. */
  label: string;
  /** Rendered only while open. As a function, it is given the way to close the panel. */
  children: ReactNode | ((close: () => void) => ReactNode);
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  role?: "dialog" | "menu";
  onKeyDown?: (event: KeyboardEvent<HTMLDivElement>) => void;
  /** Replaces the default width and padding. */
  className?: string;
}

/** A panel under a button. Escape, or a press outside it, closes it. */
export function Popover(props: PopoverProps): ReactNode {
  const { trigger, label, children, align, matchWidth, role = "dialog", className = "w-72 p-3" } = props;
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const mounted = useRef(false);
  const [ownOpen, setOwnOpen] = useState(false);
  const open = props.open ?? ownOpen;

  function setOpen(next: boolean): void {
    setOwnOpen(next);
    if (next !== open) props.onOpenChange?.(next);
  }

  function close(): void {
    // Hiding first hands the focus back to the trigger while it is still inside the panel.
    panel.current?.hidePopover();
  }

  const adopt = useEffectEvent(() => setOpen(true));
  useLayoutEffect(() => {
    const popup = panel.current;
    const button = popup?.previousElementSibling;
    if (!popup || !(button instanceof HTMLElement)) return;
    // The browser opens the panel by itself, also for a press that came before the page's script.
    const pressedEarly = !mounted.current && popup.matches(":popover-open");
    mounted.current = true;
    if (pressedEarly && !open) return adopt();
    if (!open) return popup.matches(":popover-open") ? popup.hidePopover() : undefined;
    const release = anchorPopup(popup, button, { align, matchWidth });
    if (!popup.contains(document.activeElement)) (popup.querySelector<HTMLElement>(FOCUSABLE) ?? popup).focus();
    return release;
  }, [open, align, matchWidth]);

  return (
    <>
      {cloneElement(trigger, { popoverTarget: id, "aria-haspopup": role, "aria-expanded": open })}
      <div
        ref={panel}
        id={id}
        popover="auto"
        role={role}
        aria-label={label}
        tabIndex={-1}
        onToggle={(event) => event.target === event.currentTarget && setOpen(event.newState === "open")}
        onKeyDown={(event) => {
          // Escape closes this panel and nothing behind it.
          if (event.key === "Escape") event.stopPropagation();
          props.onKeyDown?.(event);
        }}
        className={clsx("popup outline-none", !open && "invisible", className)}
      >
        {open && (typeof children === "function" ? children(close) : children)}
      </div>
    </>
  );
}
