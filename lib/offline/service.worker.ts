import { SEARCH_WORKER_PATH } from "./protocol";
import { cachedShell, cachedWorker, type Edition, prepareShell } from "./shell-cache";

// TypeScript cannot load its types of pages and of service workers into one project.
interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}
interface ServiceWorkerEvents {
  install: LastingEvent;
  activate: LastingEvent;
  message: LastingEvent & MessageEvent<Edition>;
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
}
declare const self: {
  addEventListener<Type extends keyof ServiceWorkerEvents>(
    type: Type,
    listener: (event: ServiceWorkerEvents[Type]) => void,
  ): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
};

/** On a line that is up but carries nothing, the cached page is shown after this long. */
const PATIENCE_MS = 20_000;
const GATEWAY_FAILURES = [502, 503, 504];

self.addEventListener("install", (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  const prepared = navigator.locks.request("switchboard-shell", () => prepareShell(event.data));
  const reply = async (): Promise<void> => event.ports[0]?.postMessage((await cachedShell()) !== undefined);
  event.waitUntil(prepared.then(reply, reply));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== "GET" || origin !== location.origin || pathname.startsWith("/api/")) return;
  if (request.mode === "navigate") event.respondWith(fromNetwork(request, cachedShell));
  else if (pathname === SEARCH_WORKER_PATH) event.respondWith(fromNetwork(request, cachedWorker));
  else if (pathname === "/icon.svg") event.respondWith(fromNetwork(request, () => caches.match(pathname)));
  else if (pathname.startsWith("/_next/static/")) event.respondWith(fromCache(request));
});

async function fromNetwork(request: Request, fallback: () => Promise<Response | undefined>): Promise<Response> {
  const answer = fetch(request);
  const usable = answer.then((response) => (GATEWAY_FAILURES.includes(response.status) ? undefined : response));
  const impatience = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  return (await Promise.race([usable.catch(() => undefined), impatience])) ?? (await fallback()) ?? answer;
}

/** These files are named by their content, so a cached one is right for any release that asks for it. */
async function fromCache(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}
