import { useEffect, useEffectEvent, useRef, useState } from "react";
import { reportContact } from "@/components/offline/connection";
import { searchDevice, searchOffline, wantRecords } from "@/components/offline/local-tier";
import { useDevice } from "@/components/offline/use-device";
import { useChanges } from "@/components/offline/use-changes";
import { api, errorBodyOf } from "@/components/ui/api";
import type { SearchSetup } from "@/lib/bundles/profile-types";
import type { ErrorBody } from "@/lib/errors/error-body";
import type { SearchHit, SearchRequest, SearchResponse } from "@/lib/search/types";
import { toParameters } from "./search-state";

/** Keys that follow one another more quickly than this make one request. */
const TYPING_PAUSE_MS = 50;
/** A line that carries nothing for this long counts as down. */
const PATIENCE_MS = 20_000;
/** Changes to records refresh the list, ever more rarely, so that a busy desk does not keep an old search running. */
const REFRESH_PAUSE_MS = 1500;

export interface Answer {
  /** The request that it answers, as URL parameters. */
  key: string;
  response: SearchResponse;
  /** `tentative`: the device's, with the server's still to come. `offline`: the device's, for want of the server's. */
  source: "server" | "device" | "tentative" | "offline";
}

export interface Results {
  /** May still be that of an earlier request. */
  answer?: Answer;
  /** Whether `answer` or `error` is the last word on the present request. */
  settled: boolean;
  error?: ErrorBody;
  retry(): void;
}

/** Asks the device and the server at once, and the server not at all when the device has everything. */
export function useResults(request: SearchRequest | undefined, setup: SearchSetup, first?: Answer): Results {
  const key = request ? toParameters(request) : "";
  const [answer, setAnswer] = useState(first);
  const [failure, setFailure] = useState<{ key: string; error: ErrorBody }>();
  const [round, setRound] = useState(0);
  const { online, epoch } = useDevice();
  const rendered = useRef(first?.key);
  const lastServed = useRef<{ circumstances: string; hits: SearchHit[] }>(undefined);
  const refresh = useRef<{ key: string; count: number; at: number; timer?: number }>({ key, count: 0, at: 0 });
  const retry = (): void => setRound((last) => last + 1);

  const entities = setup.options.categories
    .filter(({ name }) => request?.in?.includes(name))
    .map(({ entity }) => entity);
  useChanges(entities, ({ ids }) => {
    const last = refresh.current;
    const concernsList = !ids || last.key !== key || answer?.response.hits.some(({ id }) => ids.includes(id));
    const count = concernsList ? 0 : last.count;
    clearTimeout(last.timer);
    last.timer = window.setTimeout(
      () => {
        refresh.current = { key, count: count + 1, at: Date.now() };
        retry();
      },
      Math.max(0, last.at + REFRESH_PAUSE_MS * 2 ** count - Date.now()),
    );
    last.count = count;
  });

  const ask = useEffectEvent(async (signal: AbortSignal): Promise<void> => {
    if (!request) return setAnswer(undefined);
    let closed = false;
    function show(response: SearchResponse, source: Answer["source"]): void {
      if (signal.aborted || closed) return;
      closed = source !== "tentative";
      // A refresh keeps the list as it is until the last word has come.
      setAnswer((shown) => (!closed && shown?.key === key ? shown : { key, response, source }));
      setFailure(undefined);
    }

    async function fallBack(error: ErrorBody): Promise<void> {
      const response = request && error.code === "unavailable" ? await searchOffline(request) : undefined;
      if (response) return show(response, "offline");
      closed = true;
      if (signal.aborted) return;
      setAnswer(undefined);
      setFailure({ key, error });
    }
    if (!online) return fallBack(errorBodyOf(undefined));

    // Hits are carried over from one query to the next only while all else is the same.
    const circumstances = JSON.stringify([{ ...request, q: "" }, round, epoch, setup.rights, setup.dataFilters]);
    const local = searchDevice(
      request,
      lastServed.current?.circumstances === circumstances ? lastServed.current.hits : [],
    );
    const shown = local.response.then((response) => {
      if (response && (local.suffices || response.hits.length > 0))
        show(response, local.suffices ? "device" : "tentative");
    });
    if (local.suffices) await shown;
    else await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
    if (closed || signal.aborted) return;
    try {
      const response = await api<SearchResponse>(`/search?${key}`, {
        signal: AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]),
      });
      show(response, "server");
      lastServed.current = { circumstances, hits: response.hits };
      reportContact();
      wantRecords(response.hits);
    } catch (error) {
      if (signal.aborted) return;
      reportContact(error);
      await fallBack(errorBodyOf(error));
    }
  });

  useEffect(() => {
    // The server has just rendered this answer.
    const isFresh = rendered.current === key;
    rendered.current = undefined;
    const superseded = new AbortController();
    if (!isFresh) void ask(superseded.signal);
    return () => superseded.abort();
  }, [key, round, online, epoch, setup.rights, setup.dataFilters]);

  const error = failure?.key === key ? failure.error : undefined;
  const settled = error !== undefined || (answer?.key === key && answer.source !== "tentative");
  return { answer: request && answer, settled, error, retry };
}
