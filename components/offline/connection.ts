import { api, errorBodyOf } from "@/components/ui/api";
import { createStore } from "@/components/ui/store";

const PROBE = { everyMs: 5000, patienceMs: 10_000 };

/** What the latest request found. The browser's own flag is only a hint: it knows of networks, not of the portal. */
export const connection = createStore<"online" | "offline" | "signed-out">("online");

/** Whether the server has moved on to another release than this page's, whose scripts it no longer has. */
export const isOutdated = createStore(false);

let nextProbe: number | undefined;

/** Takes note of how a request to the portal ended. */
export function reportContact(failure?: unknown): void {
  const code = failure === undefined ? undefined : errorBodyOf(failure).code;
  const state = code === "unavailable" ? "offline" : code === "unauthenticated" ? "signed-out" : "online";
  clearTimeout(nextProbe);
  if (state === "offline") nextProbe = window.setTimeout(probeConnection, PROBE.everyMs);
  if (state !== connection.get()) connection.set(state);
}

export function probeConnection(): Promise<void> {
  return api("/search/options", { signal: AbortSignal.timeout(PROBE.patienceMs) }).then(
    () => reportContact(),
    reportContact,
  );
}

/** Answers the way to stop. */
export function watchNetwork(): () => void {
  const watching = new AbortController();
  for (const type of ["online", "offline"]) addEventListener(type, probeConnection, { signal: watching.signal });
  return () => watching.abort();
}
