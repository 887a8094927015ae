"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { SearchSetup } from "@/lib/bundles/profile-types";
import { LazyArticle } from "./lazy-article";
import { keepSearch, lastSearch, restoreSearch } from "./pane-state";
import { SearchCenter } from "./search-center";
import { readState, type SearchState, writeState } from "./search-state";
import type { Answer } from "./use-results";

/** The Search Center as a page, with its state in the address. Without one, it goes on with the last search. */
export function PageCenter({ setup, first }: { setup: SearchSetup; first?: Answer }): ReactNode {
  const params = useSearchParams();
  const [state, setState] = useState(() => readState(params.toString()));
  const written = useRef<string>(undefined);

  function show(next: SearchState, step?: boolean): void {
    setState(next);
    keepSearch(next);
    const search = writeState(next);
    written.current = search && `?${search}`;
    if (written.current === location.search) return;
    history[step ? "pushState" : "replaceState"](null, "", location.pathname + written.current);
  }

  // `params` lags behind quick typing, so it only says when to look at the address.
  useEffect(() => {
    if (location.search === written.current) return;
    restoreSearch(setup.signIn);
    const resumes = written.current === undefined && location.search === "";
    show(resumes ? lastSearch.get() : readState(location.search));
  }, [params, setup.signIn]);

  return <SearchCenter page setup={setup} state={state} onChange={show} first={first} Article={LazyArticle} />;
}
