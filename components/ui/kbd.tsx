"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useHydrated } from "./use-hydrated";

const SYMBOLS: Record<string, string> = {
  arrowup: "↑",
  arrowdown: "↓",
  arrowleft: "←",
  arrowright: "→",
  enter: "↵",
  escape: "Esc",
  shift: "⇧",
};

/** Shows keys written as for `useShortcut`: "/", "mod+k", "g h". */
export function Kbd({ keys, className }: { keys: string; className?: string }): ReactNode {
  const t = useTranslations("ui");
  const apple = useHydrated() && /Mac|iPhone|iPad/.test(navigator.userAgent);
  const names: Record<string, string> = { ...SYMBOLS, mod: apple ? "⌘" : t("controlKey") };
  return (
    <span className={clsx("inline-flex gap-0.5", className)}>
      {keys.split(/(?<=.)[+ ]/).map((key, index) => (
        <kbd
          key={index}
          className="inline-flex h-5 min-w-5 items-center justify-center rounded-sm border bg-subtle px-1 font-sans text-xs font-normal text-muted capitalize"
        >
          {names[key.toLowerCase()] ?? key}
        </kbd>
      ))}
    </span>
  );
}
