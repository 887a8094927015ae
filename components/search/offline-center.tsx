"use client";

import clsx from "clsx";
import { CloudOff, RefreshCw } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState, useSyncExternalStore } from "react";
import { connection, probeConnection, reportContact, watchNetwork } from "@/components/offline/connection";
import { startDevice } from "@/components/offline/device";
import { OpenFileButton } from "@/components/offline/open-file-button";
import { useDeviceState } from "@/components/offline/use-device";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Markdown } from "@/components/ui/markdown";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useShortcut } from "@/components/ui/use-shortcut";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import { focusRequests, keepSearch, lastSearch, restoreSearch } from "./pane-state";
import { SearchCenter } from "./search-center";
import { hitKey, NO_SEARCH, readState, type SearchState, writeState } from "./search-state";

const TYPING_PAUSE_MS = 400;

/** What the service worker shows in place of any page that cannot be reached. It loads nothing later, since it could not. */
export function OfflineCenter({ logo }: { logo: ReactNode }): ReactNode {
  const t = useTranslations("offline");
  const state = useSyncExternalStore(connection.subscribe, connection.get, connection.initial);
  const { phase, profile } = useDeviceState();
  const [probed, setProbed] = useState(false);
  useEffect(() => {
    reportContact(new Error("The page could not be fetched."));
    startDevice();
    void probeConnection().then(() => setProbed(true));
    return watchNetwork();
  }, []);
  useEffect(() => void (document.documentElement.dataset.theme = profile?.theme ?? "system"), [profile?.theme]);

  const isBack = probed && state !== "offline";
  const reload = (
    <Button variant={isBack ? "primary" : "secondary"} icon={<RefreshCw />} onClick={goOn}>
      <span className={clsx(profile && !isBack && "max-sm:sr-only")}>{t(isBack ? "goOn" : "retry")}</span>
    </Button>
  );
  return (
    <div className="flex h-dvh flex-col bg-surface">
      <header className="flex min-h-12 shrink-0 flex-wrap items-center gap-2 border-b px-3 py-2 md:px-6">
        {logo}
        <Badge role="status" tone={isBack ? "success" : "warning"} className="mr-auto">
          {t(isBack ? "back" : "badge")}
        </Badge>
        {profile && <OpenFileButton labelClass="max-sm:sr-only" />}
        {profile && reload}
      </header>
      <main className="flex min-h-0 flex-1 flex-col">
        {profile ? (
          <DeviceCenter profile={profile} />
        ) : phase === "starting" ? (
          <SkeletonRows className="p-6" />
        ) : (
          <EmptyState
            page
            icon={<CloudOff />}
            title={t("nothingHere")}
            description={t("nothingHereHelp")}
            action={reload}
          />
        )}
      </main>
    </div>
  );
}

function DeviceCenter({ profile }: { profile: DeviceProfile }): ReactNode {
  const t = useTranslations("searchCenter");
  const [state, setState] = useState(() => firstSearch(profile));
  useShortcut(["/", "mod+k"], t("keys.focus"), () => focusRequests.set(focusRequests.get() + 1));

  // A new address makes the router draw the whole page again, which typing must not wait for.
  const search = writeState(state);
  useEffect(() => {
    if (location.pathname !== "/search" || location.search.slice(1) === search) return;
    const timer = setTimeout(() => history.replaceState(null, "", `/search?${search}`), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [search]);

  function change(next: SearchState): void {
    setState(next);
    keepSearch(next);
  }
  return (
    <>
      <h1 className="sr-only">{t("title")}</h1>
      <SearchCenter page setup={profile} state={state} onChange={change} Article={Markdown} />
    </>
  );
}

/** The search in the address, the record that the address names, or else the last search. */
function firstSearch({ signIn, options }: DeviceProfile): SearchState {
  restoreSearch(signIn);
  if (location.pathname === "/search" && location.search) return readState(location.search);
  // Read as parameters, a malformed escape is no error.
  const path = /^\/records\/([^/]+)\/([^/]+)$/.exec(location.pathname)?.slice(1) ?? [];
  const [entity, id] = path.map((part) =>
    new URLSearchParams(`_=${part.replace(/[+&]/g, encodeURIComponent)}`).get("_"),
  );
  if (!entity || !id || id === "new") return lastSearch.get();
  const categories = options.categories.filter((category) => category.entity === entity).map(({ name }) => name);
  return { ...NO_SEARCH, q: `${id} `, in: categories, preview: hitKey({ entity, id }) };
}

function goOn(): void {
  if (location.pathname === "/no-connection") location.assign("/search");
  else location.reload();
}
