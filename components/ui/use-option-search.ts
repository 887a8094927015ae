import { useEffect, useEffectEvent, useState } from "react";

const TYPING_PAUSE_MS = 120;
const MOST_SHOWN = 100;

export interface Option {
  value: string;
  label: string;
  /** A second, quieter line, such as a path or an address. */
  description?: string;
  disabled?: boolean;
}

/** A fixed list, filtered in the browser, or a function that asks the server. */
export type OptionSource<T extends Option> = readonly T[] | ((text: string, signal: AbortSignal) => Promise<T[]>);

interface OptionSearch<T> {
  options: readonly T[];
  /** The options still belong to earlier text. */
  loading: boolean;
  /** A fixed list has more matches than are shown. */
  more?: boolean;
  error?: string;
}

/** The options that match `text`. Nothing is kept once `enabled` ends, so each opening shows what is true now. */
export function useOptionSearch<T extends Option>(
  source: OptionSource<T>,
  text: string,
  enabled: boolean,
): OptionSearch<T> {
  const [answer, setAnswer] = useState<{ text: string; options: T[]; error?: string }>();
  const remote = typeof source === "function";
  const load = useEffectEvent(async (signal: AbortSignal) => {
    if (!remote) return;
    try {
      const options = await source(text, signal);
      if (!signal.aborted) setAnswer({ text, options });
    } catch (error) {
      if (!signal.aborted) setAnswer({ text, options: [], error: (error as Error).message });
    }
  });

  useEffect(() => {
    if (!remote || !enabled) return setAnswer(undefined);
    const request = new AbortController();
    const timer = setTimeout(() => void load(request.signal), text ? TYPING_PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [remote, enabled, text]);

  if (remote) return { options: answer?.options ?? [], loading: answer?.text !== text, error: answer?.error };
  const wanted = fold(text.trim());
  const matches = enabled
    ? source.filter((option) => fold(`${option.label} ${option.description ?? ""}`).includes(wanted))
    : [];
  return { options: matches.slice(0, MOST_SHOWN), loading: false, more: matches.length > MOST_SHOWN };
}

function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
