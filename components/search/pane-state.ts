import { createStore } from "@/components/ui/store";
import { NO_SEARCH, PANE_COOKIE, readState, type SearchState, writeState } from "./search-state";

const STORAGE_KEY = "switchboard.last-search";

/** Undefined until the user opens or closes the pane in this tab. */
export const paneOpen = createStore<boolean | undefined>(undefined);
/** Goes up each time the search box is asked to take the focus. */
export const focusRequests = createStore(0);
/** Whether the user began to type before the Search Center had loaded. */
export const typedAhead = createStore(false);
/** Only the question is kept, never its answer: results always come from the rights of the moment. */
export const lastSearch = createStore<SearchState>(NO_SEARCH);

let owner: string | undefined;
let opener: Element | null = null;

/** Opens the Search Center and focuses it, with a new search if one is given. */
export function openSearch(search?: Partial<SearchState>): void {
  if (search) keepSearch({ ...NO_SEARCH, ...search });
  if (!document.activeElement?.closest("[data-search-center]")) opener = document.activeElement;
  if (location.pathname !== "/search") setOpen(true);
  focusRequests.set(focusRequests.get() + 1);
}

/** Hands the focus back to where it was. */
export function closeSearch(): void {
  setOpen(false);
  const usable = opener instanceof HTMLElement && opener.isConnected && opener !== document.body;
  (usable ? (opener as HTMLElement) : document.querySelector<HTMLElement>("[data-search-trigger]"))?.focus();
}

export function keepSearch(state: SearchState): void {
  lastSearch.set(state);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ signIn: owner, search: writeState(state) }));
  } catch {
    // Without storage the search lasts until the page is reloaded.
  }
}

/** Brings back the last search of this sign-in, and of no other. */
export function restoreSearch(signIn: string): void {
  if (owner === signIn) return;
  owner = signIn;
  try {
    const kept = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}") as { signIn?: string; search?: string };
    keepSearch(kept.signIn === signIn ? readState(kept.search ?? "") : NO_SEARCH);
  } catch {
    lastSearch.set(NO_SEARCH);
  }
}

export function forgetSearch(): void {
  owner = undefined;
  keepSearch(NO_SEARCH);
  setOpen(false);
}

/** On a narrow screen the pane covers the page. */
export function paneCoversPage(): boolean {
  return !matchMedia("(min-width: 64rem)").matches;
}

function setOpen(open: boolean): void {
  paneOpen.set(open);
  const lifetime = open && !paneCoversPage() ? "" : "; max-age=0";
  document.cookie = `${PANE_COOKIE}=open; path=/; samesite=lax${lifetime}`;
}
