import type { PortalEvent } from "@/lib/bundles/profile-types";
import { connection, isOutdated, probeConnection, reportContact } from "./connection";

const IDLE_CHECK_MS = 30_000;
/** The server speaks every 20 s. */
const SILENCE_MS = 50_000;
const RETRY_MS = { first: 1000, longest: 60_000 };
/** A stream is kept this long after its last listener, since the next page is likely to want it. */
const LINGER_MS = 3000;
const ACTIVITY = ["keydown", "pointerdown", "pointermove", "wheel", "visibilitychange"];

/** `resumed` follows `ready` when the stream was closed for a while, so that changes may have been missed. */
export type StreamEvent = PortalEvent | { type: "closed" | "resumed" };

const listeners = new Set<(event: StreamEvent) => void>();
const timers: Partial<Record<"silence" | "retry" | "linger", number>> = {};
let source: EventSource | undefined;
let stopWatching: (() => void) | undefined;
let ownRelease: string | undefined;
let [activeAt, idleMs, failures, isReady, wasReady] = [0, 5 * 60_000, 0, false, false];

/** All of a tab's listeners share one stream. It closes while the tab is hidden or idle, and opens again with the user. */
export function listenToChanges(listener: (event: StreamEvent) => void): () => void {
  listeners.add(listener);
  clearTimeout(timers.linger);
  stopWatching ??= watch();
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) timers.linger = window.setTimeout(() => stopWatching?.(), LINGER_MS);
  };
}

export function isListening(): boolean {
  return isReady;
}

function watch(): () => void {
  function onActivity(): void {
    activeAt = Date.now();
    adjust();
  }
  for (const type of ACTIVITY) addEventListener(type, onActivity, { passive: true, capture: true });
  const unsubscribe = connection.subscribe(() => {
    clearTimeout(timers.retry);
    timers.retry = undefined;
    adjust();
  });
  const idleCheck = setInterval(adjust, IDLE_CHECK_MS);
  onActivity();
  return () => {
    for (const type of ACTIVITY) removeEventListener(type, onActivity, { capture: true });
    unsubscribe();
    clearInterval(idleCheck);
    close();
    [stopWatching, wasReady] = [undefined, false];
  };
}

function adjust(): void {
  // A browser has only six connections to a server over HTTP/1.1, which hidden tabs must not use up.
  const isWanted = stopWatching !== undefined || listeners.size > 0;
  const isAttended = !document.hidden && Date.now() - activeAt < idleMs && connection.get() === "online";
  if (!isWanted || !isAttended) close();
  else if (!source && timers.retry === undefined) open();
}

function open(): void {
  source = new EventSource("/api/v1/events");
  source.onerror = fail;
  source.onmessage = ({ data }: MessageEvent<string>) => {
    const event = JSON.parse(data) as PortalEvent;
    clearTimeout(timers.silence);
    timers.silence = window.setTimeout(fail, SILENCE_MS);
    if (event.type === "ended") return connection.set("signed-out");
    if (event.type !== "ready") return tell(event);
    [failures, isReady, idleMs] = [0, true, event.idleMinutes * 60_000];
    isOutdated.set(event.release !== (ownRelease ??= event.release));
    reportContact();
    tell(event);
    if (wasReady) tell({ type: "resumed" });
    wasReady = true;
  };
}

/** An EventSource does not say why it failed. A plain request does. */
function fail(): void {
  close();
  const pause = Math.min(RETRY_MS.first * 2 ** failures++, RETRY_MS.longest) * (0.5 + Math.random());
  timers.retry = window.setTimeout(() => {
    timers.retry = undefined;
    adjust();
  }, pause);
  void probeConnection();
}

function close(): void {
  if (!source) return;
  source.close();
  clearTimeout(timers.silence);
  [source, isReady] = [undefined, false];
  tell({ type: "closed" });
}

function tell(event: StreamEvent): void {
  for (const listener of [...listeners]) listener(event);
}
