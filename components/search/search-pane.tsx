"use client";

import clsx from "clsx";
import { Search } from "lucide-react";
import { useTranslations } from "next-intl";
import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useState, useSyncExternalStore } from "react";
import { holdsRecords } from "@/components/offline/erase-device";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useShortcut } from "@/components/ui/use-shortcut";
import type { SearchSetup } from "@/lib/bundles/profile-types";
import type * as PaneModule from "./pane-center";
import {
  closeSearch,
  focusRequests,
  keepSearch,
  lastSearch,
  openSearch,
  paneOpen,
  restoreSearch,
  typedAhead,
} from "./pane-state";

const FIRST_ACTIVITY = ["keydown", "pointermove", "pointerdown"];

/** The part of the Search Center that every page loads. The rest comes with the user's first move. */
export function SearchPane({ setup, initiallyOpen }: { setup: SearchSetup; initiallyOpen: boolean }): ReactNode {
  const t = useTranslations("searchCenter");
  const onSearchPage = usePathname() === "/search";
  const chosen = useSyncExternalStore(paneOpen.subscribe, paneOpen.get, paneOpen.initial);
  const open = (chosen ?? initiallyOpen) && !onSearchPage;
  const [center, setCenter] = useState<typeof PaneModule | "unreachable">();

  useShortcut(["/", "mod+k"], t("keys.focus"), () => openSearch(), { group: t("title") });
  useEffect(() => restoreSearch(setup.signIn), [setup.signIn]);
  useEffect(() => {
    // Records on the device are looked after whether or not the user searches. If this fails, the next page tries again.
    if (holdsRecords())
      import("@/components/offline/device").then(
        ({ startDevice }) => startDevice(setup),
        () => undefined,
      );
  }, [setup]);
  useEffect(() => {
    const waiting = new AbortController();
    function load(): void {
      waiting.abort();
      import("./pane-center").then(setCenter, () => setCenter("unreachable"));
    }
    for (const type of FIRST_ACTIVITY) addEventListener(type, load, { signal: waiting.signal });
    if (open) load();
    return () => waiting.abort();
  }, [open]);

  if (!open) return null;
  return (
    <aside
      aria-label={t("title")}
      data-search-center
      className={clsx(
        "flex min-h-0 shrink-0 flex-col bg-surface max-lg:fixed max-lg:inset-0 max-lg:z-30 lg:w-[25rem] lg:border-l 2xl:w-[30rem] print:hidden",
        // Where it would cover the page, it opens only when asked.
        !chosen && "max-lg:hidden",
      )}
    >
      {typeof center === "object" ? <center.PaneCenter setup={setup} /> : <StandIn failed={center === "unreachable"} />}
    </aside>
  );
}

/** Takes the keys that are typed while the Search Center is still on its way. */
function StandIn({ failed }: { failed: boolean }): ReactNode {
  const t = useTranslations("searchCenter");
  const state = useSyncExternalStore(lastSearch.subscribe, lastSearch.get, lastSearch.initial);
  return (
    <div className="space-y-4 p-3">
      <Input
        icon={<Search />}
        aria-label={t("loading")}
        placeholder={t("placeholder")}
        autoFocus={focusRequests.get() > 0}
        value={state.q}
        onFocus={(event) => typedAhead.get() || event.target.select()}
        onChange={(event) => {
          typedAhead.set(true);
          keepSearch({ ...state, q: event.target.value, page: 1, preview: "" });
        }}
        onKeyDown={(event) => event.key === "Escape" && closeSearch()}
      />
      {failed ? (
        <Notice tone="warning">
          {t("notLoaded")}{" "}
          <a href="/search" className="link">
            {t("openPage")}
          </a>
        </Notice>
      ) : (
        <SkeletonRows />
      )}
    </div>
  );
}
