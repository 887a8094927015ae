import { useEffect, useState } from "react";
import { api, ApiError, apiUrl, errorBodyOf } from "@/components/ui/api";
import { toast } from "@/components/ui/toast";
import type { ErrorBody } from "@/lib/errors/error-body";
import type { ImportOptions } from "@/lib/transfer/import-options";
import type { ImportView } from "@/lib/transfer/views";

interface ImportRun {
  view: ImportView;
  start(options: ImportOptions): Promise<void>;
  /** Absent while the server could not hear it: the embedded database is busy with the import itself. */
  cancel?(): void;
}

const POLL_MS = 500;

/** An import's state, kept current while it runs. */
export function useImportRun(first: ImportView): ImportRun {
  const [view, setView] = useState(first);
  const [isFollowing, setFollowing] = useState(false);
  const path = `/imports/${first.id}`;

  useEffect(() => {
    if (view.status !== "running" || isFollowing) return;
    const stop = new AbortController();
    // The import goes on while the server is out of reach, so a failed look is simply repeated.
    const look = (): Promise<void> =>
      api<ImportView>(path, { signal: stop.signal }).then(setView, () => setView((last) => ({ ...last })));
    const timer = setTimeout(look, POLL_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [view, isFollowing, path]);

  async function start(options: ImportOptions): Promise<void> {
    setFollowing(true);
    setView({ ...view, status: "running", options, progress: null, report: null });
    try {
      for await (const progress of progressOfRun(path, options)) setView((last) => ({ ...last, progress }));
    } catch (error) {
      toast(errorBodyOf(error).message, { tone: "danger" });
    }
    setFollowing(false);
  }

  const cancel = (): void =>
    void api(`${path}/cancel`, { method: "POST" }).catch((error: unknown) =>
      toast(errorBodyOf(error).message, { tone: "danger" }),
    );
  return { view, start, cancel: isFollowing ? undefined : cancel };
}

async function* progressOfRun(path: string, options: ImportOptions): AsyncGenerator<ImportView["progress"]> {
  const headers = { accept: "application/x-ndjson", "content-type": "application/json" };
  const response = await fetch(apiUrl(`${path}/run`), { method: "POST", headers, body: JSON.stringify(options) });
  if (!response.ok) throw new ApiError(((await response.json()) as { error: ErrorBody }).error, response.status);
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    const latest = read.value.match(/\{.*?\}/g)?.at(-1);
    if (latest) yield JSON.parse(latest);
  }
}
