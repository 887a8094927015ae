"use client";

import { useRouter } from "next/navigation";
import { useEffect, useSyncExternalStore, useTransition } from "react";
import { createStore } from "./store";

const wanted = createStore(false);

/**
 * Has the server render the page again. Use this and not `router.refresh`: once the address has changed without a
 * navigation, as for a tab, Next.js answers two refreshes that overlap by reloading the document.
 */
export function refreshPage(): void {
  wanted.set(true);
}

/** Runs one refresh at a time. The root layout renders this once. */
export function Refresher(): null {
  const router = useRouter();
  const isWanted = useSyncExternalStore(wanted.subscribe, wanted.get, wanted.initial);
  const [running, startTransition] = useTransition();
  useEffect(() => {
    if (!isWanted || running) return;
    wanted.set(false);
    startTransition(() => router.refresh());
  }, [isWanted, running, router]);
  return null;
}
