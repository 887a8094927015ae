import { useEffect, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";

interface Answer<T> {
  value?: T;
  error?: string;
  reload: () => void;
}

/** Reads an API path, again whenever `revision` changes. The last answer stays in view meanwhile. */
export function useAnswer<T>(path: string, revision?: unknown): Answer<T> {
  const [state, setState] = useState<{ path?: string; value?: T; error?: string }>({});
  const [reloads, setReloads] = useState(0);
  useEffect(() => {
    const leaving = new AbortController();
    api<T>(path, { signal: leaving.signal }).then(
      (value) => setState({ path, value }),
      (error: unknown) => leaving.signal.aborted || setState({ path, error: errorBodyOf(error).message }),
    );
    return () => leaving.abort();
  }, [path, revision, reloads]);
  return { ...(state.path === path && state), reload: () => setReloads((count) => count + 1) };
}
