import { useEffect, useState } from "react";
import { suggestOnDevice } from "@/components/offline/local-tier";
import { api } from "@/components/ui/api";
import type { SuggestResponse } from "@/lib/search/types";

const PAUSE_MS = 150;
const UNFINISHED_WORD = /\p{L}{2}$/u;
const LONGEST_QUERY = 100;

/** Ways to finish the last word, each as the whole query. */
export function useCompletions(q: string, categories: string[]): string[] {
  const [found, setFound] = useState<{ q: string; suggestions: string[] }>();
  const scope = categories.join(",");

  useEffect(() => {
    if (q.length > LONGEST_QUERY || !UNFINISHED_WORD.test(q)) return;
    const superseded = new AbortController();
    const { signal } = superseded;
    const timer = setTimeout(async () => {
      const request = { q, in: scope.split(",") };
      const answer =
        (await suggestOnDevice(request)) ??
        (await api<SuggestResponse>("/suggest", { query: request, signal }).catch(() => undefined));
      if (!signal.aborted) setFound({ q, suggestions: answer?.suggestions ?? [] });
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      superseded.abort();
    };
  }, [q, scope]);

  const typed = q.toLowerCase();
  // Those of a moment ago stay while they still fit, so that they do not blink with each key.
  const fits = (text: string): boolean => found?.q === q || text.toLowerCase().startsWith(typed);
  const usable = found && UNFINISHED_WORD.test(q) ? found.suggestions : [];
  return usable.filter((text) => fits(text) && text.toLowerCase() !== typed);
}
