import { useEffect, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import type { SourcePage } from "@/lib/sources/types";
import { queryWords, searchableText } from "@/lib/sources/words";

const KEEP_SECONDS = 60;
const TYPING_PAUSE_MILLISECONDS = 200;
const WHOLE_LIST = 1000;

export interface SourceAsk {
  q: string;
  offset?: number;
  limit: number;
  /** Only what is related to this record. */
  entity?: string;
  id?: string;
}

/** The lists that are small enough to hold whole. They live only as long as the page does. */
const wholeLists = new Map<string, { page: SourcePage; until: number }>();

/** A page of an external source. A small list is fetched once and searched here, with no request for a keystroke. */
export function useSourcePage(
  source: string,
  ask: SourceAsk,
): { page?: SourcePage; failure?: string; loading: boolean; refresh: () => void } {
  const [answer, setAnswer] = useState<{ key?: string; page?: SourcePage; failure?: string }>({});
  const [refreshes, setRefreshes] = useState({ count: 0, of: "" });
  const asked = JSON.stringify(ask);
  const key = `${source} ${asked} ${refreshes.count}`;
  const cache = refreshes.of === asked ? "refresh" : "use";
  useEffect(() => {
    const stop = new AbortController();
    const load = (): unknown =>
      readPage(source, JSON.parse(asked) as SourceAsk, cache, stop.signal).then(
        (page) => setAnswer({ key, page }),
        (error: unknown) =>
          stop.signal.aborted || setAnswer(({ page }) => ({ key, page, failure: errorBodyOf(error).message })),
      );
    const timer = setTimeout(load, wholeLists.has(source) ? 0 : TYPING_PAUSE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [source, asked, cache, key]);
  return {
    ...answer,
    loading: answer.key !== key,
    refresh: () => setRefreshes(({ count }) => ({ count: count + 1, of: asked })),
  };
}

export function sourceHref(source: string, id?: string): string {
  return ["/sources", ...[source, id ?? []].flat().map(encodeURIComponent)].join("/");
}

async function readPage(source: string, ask: SourceAsk, cache: string, signal: AbortSignal): Promise<SourcePage> {
  const path = `${sourceHref(source)}/records`;
  const held = wholeLists.get(source);
  if (held && held.until > Date.now() && cache === "use" && !ask.entity) return searchWhole(held.page, ask);
  wholeLists.delete(source);
  const page = await api<SourcePage>(path, { query: { ...ask, cache }, signal });
  if (page.size === "client" && !ask.entity) {
    api<SourcePage>(path, { query: { limit: WHOLE_LIST } }).then(
      (whole) =>
        whole.size === "client" && wholeLists.set(source, { page: whole, until: Date.now() + KEEP_SECONDS * 1000 }),
      () => undefined,
    );
  }
  return page;
}

function searchWhole(whole: SourcePage, { q, offset = 0, limit }: SourceAsk): SourcePage {
  const words = queryWords(q);
  const matches = whole.records.filter((record) => words.every((word) => searchableText(record).includes(word)));
  return { ...whole, records: matches.slice(offset, offset + limit), total: matches.length };
}
