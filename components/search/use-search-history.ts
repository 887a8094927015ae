import { useEffect, useEffectEvent, useRef } from "react";
import { api } from "@/components/ui/api";
import { type SearchState, writeSearch } from "./search-state";
import type { Results } from "./use-results";

/** A search that stands this long was meant, and was not just a step in typing. */
const MEANT_AFTER_MS = 2500;

/** Adds the present search to the recent ones once the user rests on it. Answers the way to add it at once. */
export function useSearchHistory(state: SearchState, { answer, settled }: Results): () => void {
  const noted = useRef("");
  const parameters = writeSearch(state);

  function note(): void {
    if (!answer || answer.source === "offline" || state.q.trim() === "" || noted.current === parameters) return;
    noted.current = parameters;
    const { total, suggestion } = answer.response;
    // The server never saw a search that the device answered, and its report of searches would miss it.
    const outcome = answer.source === "device" ? { total, suggestion } : undefined;
    api("/search/recent", { body: { parameters, outcome } }).catch(() => (noted.current = ""));
  }

  const noteLater = useEffectEvent(note);
  useEffect(() => {
    if (!settled) return;
    const timer = setTimeout(() => noteLater(), MEANT_AFTER_MS);
    return () => clearTimeout(timer);
  }, [parameters, settled]);
  return note;
}
