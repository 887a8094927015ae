import { useEffect, useState } from "react";
import { api, apiUrl, errorBodyOf } from "./api";
import type { ErrorBody } from "@/lib/errors/error-body";

export interface Fetched<T> {
  value?: T;
  error?: ErrorBody;
  retry: () => void;
}

/** Reads from the API whenever the address changes. Without a path, it reads nothing. */
export function useFetched<T>(
  path: string | undefined,
  query: Record<string, string | number | undefined> = {},
): Fetched<T> {
  const address = path && apiUrl(path, query).slice(apiUrl("").length);
  const [tries, setTries] = useState(0);
  const [answer, setAnswer] = useState<{ address: string; tries: number; value?: T; error?: ErrorBody }>();
  useEffect(() => {
    if (!address) return;
    const request = new AbortController();
    api<T>(address, { signal: request.signal }).then(
      (value) => setAnswer({ address, tries, value }),
      (error: unknown) => request.signal.aborted || setAnswer({ address, tries, error: errorBodyOf(error) }),
    );
    return () => request.abort();
  }, [address, tries]);
  const current = answer?.address === address && answer?.tries === tries ? answer : undefined;
  return { value: current?.value, error: current?.error, retry: () => setTries(tries + 1) };
}
