import { useEffect, useEffectEvent, useRef, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { ErrorBody } from "@/lib/errors/error-body";
import { type GridPage, mergeLabels } from "@/lib/fields/description";
import { writeList } from "@/lib/fields/grid-filter";

/** So that the address stays short enough for any proxy. */
const IDS_A_REQUEST = 100;

export interface GridSource {
  /** A route under /api/v1 that answers like /grids/{entity}. */
  path: string;
  query?: Record<string, string | number | undefined>;
}

export interface GridData {
  /** The last page that arrived. It stays while the next one loads. */
  page: GridPage | undefined;
  total: GridPage["total"];
  loading: boolean;
  error: ErrorBody | undefined;
  reload: () => void;
  /** Reads these rows again, where they stand. Resolves to the ids of those that have left the list. */
  recheck: (ids: readonly string[]) => Promise<string[]>;
}

/**
 * Loads what `source` asks for. `initial` is the server's answer to the first request. A new `revision` loads again,
 * though not while `paused`.
 */
export function useGridPage(
  source: GridSource,
  initial: GridPage | undefined,
  revision: unknown,
  paused: boolean,
): GridData {
  const { cursor, sort, ...conditions } = source.query ?? {};
  const listKey = JSON.stringify([source.path, conditions]);
  const pageKey = JSON.stringify([listKey, cursor, sort]);
  const [reloads, setReloads] = useState(0);
  const freshness = `${String(revision)} ${reloads}`;
  const [answer, setAnswer] = useState<{ key?: string; page?: GridPage; error?: ErrorBody }>({
    key: initial && pageKey,
    page: initial,
  });
  const [counted, setCounted] = useState<{ key: string; total: GridPage["total"] }>();
  // After Back, the server's answer comes from the router's cache and may be old, so it is shown but read again.
  const loaded = useRef(!useHydrated() && initial ? pageKey + freshness : undefined);

  const ask = (query: GridSource["query"], signal?: AbortSignal): Promise<GridPage> =>
    api(source.path, { query, signal });
  const load = useEffectEvent(async (signal: AbortSignal) => {
    try {
      const page = await ask(source.query, signal);
      loaded.current = pageKey + freshness;
      setAnswer({ key: pageKey, page });
    } catch (error) {
      if (signal.aborted) return;
      loaded.current = undefined;
      setAnswer((earlier) => ({
        key: pageKey,
        page: earlier.key === pageKey ? earlier.page : undefined,
        error: errorBodyOf(error),
      }));
    }
  });
  useEffect(() => {
    if (paused || loaded.current === pageKey + freshness) return;
    const request = new AbortController();
    void load(request.signal);
    return () => request.abort();
  }, [pageKey, freshness, paused]);

  // Counting can take longer than a page, so it follows by itself.
  const uncounted = answer.page !== undefined && answer.page.total === undefined;
  const count = useEffectEvent(async (signal: AbortSignal) => {
    const page = await ask({ ...conditions, only: "total" }, signal).catch(() => undefined);
    if (page) setCounted({ key: listKey, total: page.total });
  });
  useEffect(() => {
    if (!uncounted) return;
    const request = new AbortController();
    void count(request.signal);
    return () => request.abort();
  }, [uncounted, listKey, freshness]);

  async function recheck(ids: readonly string[]): Promise<string[]> {
    const gone: string[] = [];
    for (let at = 0; at < ids.length; at += IDS_A_REQUEST) {
      const part = ids.slice(at, at + IDS_A_REQUEST);
      const fresh = await ask({ ...conditions, ids: writeList(part), limit: IDS_A_REQUEST });
      const byId = new Map(fresh.rows.map((row) => [row.record.id, row]));
      gone.push(...part.filter((id) => !byId.has(id)));
      setAnswer(({ page, ...rest }) => {
        if (!page) return rest;
        const rows = page.rows.flatMap((row) => (part.includes(row.record.id) ? (byId.get(row.record.id) ?? []) : row));
        return { ...rest, page: { ...page, rows, labels: mergeLabels(page.labels, fresh.labels) } };
      });
    }
    return gone;
  }

  return {
    page: answer.page,
    total: answer.page?.total ?? (counted?.key === listKey ? counted.total : undefined),
    loading: answer.key !== pageKey,
    error: answer.key === pageKey ? answer.error : undefined,
    reload: () => setReloads((earlier) => earlier + 1),
    recheck,
  };
}
