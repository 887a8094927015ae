"use client";

import { usePathname, useSearchParams } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { navigating } from "./pending-navigation";

/** Ends the bar after a redirect back to the present page, which changes no address. */
const GIVE_UP_MS = 20_000;

/**
 * The loading state between pages: the old page stays usable under a bar that appears only when the wait is noticeable.
 * A `loading.tsx` here would start every answer with status 200, also for a record that is hidden or a page that is forbidden.
 */
export function NavigationProgress(): ReactNode {
  const t = useTranslations("ui");
  const pending = useSyncExternalStore(navigating.subscribe, navigating.get, navigating.initial);
  const path = usePathname();
  const params = useSearchParams();

  useEffect(() => navigating.set(false), [path, params]);
  useEffect(() => {
    if (!pending) return;
    const timer = setTimeout(() => navigating.set(false), GIVE_UP_MS);
    return () => clearTimeout(timer);
  }, [pending]);

  return (
    pending && (
      <div
        role="progressbar"
        aria-label={t("loading")}
        className="pointer-events-none absolute inset-x-0 -bottom-px z-20 h-0.5 origin-left animate-creep bg-accent"
      />
    )
  );
}
