"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { SearchSetup } from "@/lib/bundles/profile-types";
import { LazyArticle } from "./lazy-article";
import { keepSearch, lastSearch, restoreSearch } from "./pane-state";
import { SearchCenter } from "./search-center";
import { readState, type SearchState, writeState } from "./search-state";
import type { Answer } from "./use-results";

const TYPING_PAUSE_MS = 400;

/** The Search Center as a page, with its state in the address. Without one, it goes on with the last search. */
export function PageCenter({ setup, first }: { setup: SearchSetup; first?: Answer }): ReactNode {
  const params = useSearchParams();
  const [state, setState] = useState(() => readState(params.toString()));
  const written = useRef<string>(undefined);
  const unwritten = useRef<{ state: SearchState; timer: number }>(undefined);

  function writeAddress(next = unwritten.current?.state, step = false): void {
    clearTimeout(unwritten.current?.timer);
    unwritten.current = undefined;
    if (!next || location.pathname !== "/search") return;
    const search = writeState(next);
    written.current = search && `?${search}`;
    if (written.current !== location.search)
      history[step ? "pushState" : "replaceState"](null, "", `/search${written.current}`);
  }

  function show(next: SearchState, step?: boolean): void {
    setState(next);
    keepSearch(next);
    if (step) writeAddress();
    if (step || next.q === state.q) return writeAddress(next, step);
    // A new address makes the router draw the whole page again, which typing must not wait for.
    clearTimeout(unwritten.current?.timer);
    unwritten.current = { state: next, timer: window.setTimeout(() => writeAddress(), TYPING_PAUSE_MS) };
  }

  const followAddress = useEffectEvent(() => {
    if (location.search === written.current || location.pathname !== "/search") return;
    restoreSearch(setup.signIn);
    const next =
      written.current === undefined && location.search === "" ? lastSearch.get() : readState(location.search);
    setState(next);
    keepSearch(next);
    writeAddress(next);
  });
  // `params` lags behind, so it only says when to look at the address.
  useEffect(() => followAddress(), [params]);

  return (
    <SearchCenter
      page
      setup={setup}
      state={state}
      onChange={show}
      onLeave={() => writeAddress()}
      first={first}
      Article={LazyArticle}
    />
  );
}
