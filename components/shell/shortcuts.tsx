"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useSyncExternalStore } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { createStore } from "@/components/ui/store";
import { useShortcut } from "@/components/ui/use-shortcut";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";

const ShortcutList = onDemand(() => import("./shortcut-list").then((module) => module.ShortcutList));

const listOpen = createStore(false);

interface Destination {
  keys: string;
  label: string;
  href: string;
}

export function showShortcutList(): void {
  listOpen.set(true);
}

/** Binds `?` to the list of shortcuts, and each destination's keys to its page. */
export function Shortcuts({ destinations }: { destinations: Destination[] }): ReactNode {
  const t = useTranslations("shell");
  const open = useSyncExternalStore(listOpen.subscribe, listOpen.get, listOpen.initial);
  useShortcut("?", t("showShortcuts"), showShortcutList);
  return (
    <>
      {destinations.map((destination) => (
        <GoTo key={destination.href} {...destination} />
      ))}
      {open && <ShortcutList onClose={() => listOpen.set(false)} />}
    </>
  );
}

function GoTo({ keys, label, href }: Destination): ReactNode {
  const t = useTranslations("shell");
  const router = useRouter();
  useShortcut(keys, label, () => confirmLeave() && router.push(href), { group: t("goTo") });
  return null;
}
