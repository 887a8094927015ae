import { useEffect, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import type { ImportOptions } from "@/lib/transfer/import-options";
import type { Preview } from "@/lib/transfer/views";

interface PreviewState {
  /** The last one that came, which stays on screen while the next is on its way. */
  preview?: Preview;
  error?: string;
  loading: boolean;
}

const TYPING_PAUSE_MS = 300;

export function usePreview(id: string, options: ImportOptions): PreviewState {
  const [answer, setAnswer] = useState<Omit<PreviewState, "loading"> & { options?: ImportOptions }>({});
  useEffect(() => {
    if (!options.into) return;
    const stop = new AbortController();
    const timer = setTimeout(async () => {
      try {
        setAnswer({
          options,
          preview: await api<Preview>(`/imports/${id}/preview`, { body: options, signal: stop.signal }),
        });
      } catch (error) {
        if (stop.signal.aborted) return;
        const { message, fields = {} } = errorBodyOf(error);
        setAnswer((last) => ({ options, preview: last.preview, error: [message, ...Object.values(fields)].join(" ") }));
      }
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [id, options]);
  return options.into ? { ...answer, loading: answer.options !== options } : { loading: false };
}
