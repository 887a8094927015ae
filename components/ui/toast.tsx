"use client";

import { CircleAlert, CircleCheck, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { Button, IconButton } from "./button";
import { createStore } from "./store";

const MOST_SHOWN = 3;
const SHOWN_MS = { brief: 4000, long: 10_000 };

interface ToastOptions {
  tone?: "success" | "danger";
  action?: { label: string; onClick: () => void };
}

interface Toast extends ToastOptions {
  id: number;
  text: string;
}

const toasts = createStore<readonly Toast[]>([]);
let lastId = 0;

/** Says briefly what just happened. What the user must act on belongs in a Notice. */
export function toast(text: string, options: ToastOptions = {}): void {
  const others = toasts.get().filter((shown) => shown.text !== text);
  toasts.set([...others, { ...options, id: ++lastId, text }].slice(-MOST_SHOWN));
}

/** The root layout renders this once. */
export function Toaster(): ReactNode {
  const shown = useSyncExternalStore(toasts.subscribe, toasts.get, toasts.initial);
  const layer = useRef<HTMLDivElement>(null);
  const newest = shown.at(-1)?.id;

  useEffect(() => {
    // Showing it again lifts it over a dialog that has opened since.
    if (document.querySelector("dialog:modal")) layer.current?.togglePopover(false);
    layer.current?.togglePopover(true);
  }, [newest]);

  return (
    <div
      ref={layer}
      popover="manual"
      aria-live="polite"
      className="pointer-events-none fixed inset-x-0 top-auto bottom-0 w-full space-y-2 overflow-visible bg-transparent p-4 text-ink"
    >
      {shown.map((item) => (
        <ToastCard key={item.id} {...item} />
      ))}
    </div>
  );
}

function ToastCard({ id, text, tone, action }: Toast): ReactNode {
  const t = useTranslations("ui");
  const [held, setHeld] = useState(false);
  const duration = tone === "danger" || action ? SHOWN_MS.long : SHOWN_MS.brief;

  useEffect(() => {
    if (held) return;
    const timer = setTimeout(() => dismiss(id), duration);
    return () => clearTimeout(timer);
  }, [id, held, duration]);

  return (
    <div
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
      className="pointer-events-auto mx-auto flex w-fit max-w-[min(32rem,100%)] items-center gap-2 rounded-lg border bg-raised py-1.5 pr-1.5 pl-3 shadow-popup"
    >
      {tone === "danger" ? <CircleAlert className="text-danger" /> : <CircleCheck className="text-success" />}
      <p className="min-w-0 wrap-anywhere">{text}</p>
      {action && (
        <Button
          size="sm"
          onClick={() => {
            dismiss(id);
            action.onClick();
          }}
        >
          {action.label}
        </Button>
      )}
      <IconButton size="sm" label={t("dismiss")} onClick={() => dismiss(id)}>
        <X />
      </IconButton>
    </div>
  );
}

function dismiss(id: number): void {
  toasts.set(toasts.get().filter((shown) => shown.id !== id));
}
