import { SEARCH_WORKER_PATH } from "./protocol";

/** A page that is the same for everyone. It is the only one that is ever cached. */
const SHELL_PATH = "/no-connection";
const CACHE_PREFIX = "switchboard-shell ";
const RENEWED_AFTER_MS = 3_600_000;

const ASSET = /static\/[^"'\\\s<>?]+\.(?:js|css)(?:\?[\w=-]+)?(?=["'\\])/g;
const TAGGED_ASSET = /(?:src|href)="(\/_next\/static\/[^"]+)"/g;
const LATIN_FONT = /url\(["']?([^"')]*latin[^"')]*\.woff2[^"')]*)/g;

/** Which page is wanted. Its labels may change too, so it is renewed now and then all the same. */
export interface Edition {
  language: string;
  release: string;
}

export async function cachedShell(): Promise<Response | undefined> {
  return (await newestCache())?.cache.match(SHELL_PATH);
}

/** The worker of the same release as the cached page. */
export async function cachedWorker(): Promise<Response | undefined> {
  return (await newestCache())?.cache.match(SEARCH_WORKER_PATH);
}

/** Keeps the page and all that it loads. Those of an earlier release stay until the new ones are all there. */
export async function prepareShell({ language, release }: Edition): Promise<void> {
  const [newest, edition] = [await newestCache(), `${language}/${release}`];
  if (newest?.edition === edition && Math.abs(Date.now() - newest.madeAt) < RENEWED_AFTER_MS) return;

  // Without the cookie the server cannot put anything of the user's into the page.
  const shell = await download(SHELL_PATH, { credentials: "omit", headers: { "accept-language": language } });
  const html = await shell.clone().text();
  const needed = new Set([SEARCH_WORKER_PATH, ...[...html.matchAll(TAGGED_ASSET)].map(([, path = ""]) => path)]);
  const mentioned = (html.match(ASSET) ?? []).map((path) => `/_next/${path}`);
  const name = `${CACHE_PREFIX}${Date.now()} ${edition}`;
  const cache = await caches.open(name);
  // One after another, so that a slow line stays free for searches.
  for (const path of new Set([...needed, ...mentioned, "/icon.svg"])) {
    await keepAsset(cache, path).catch((error: unknown) => {
      if (needed.has(path)) throw error;
    });
  }
  // The page goes in last, and so marks the cache as complete.
  await cache.put(SHELL_PATH, shell);
  for (const other of await caches.keys())
    if (other.startsWith(CACHE_PREFIX) && other !== name) await caches.delete(other);
}

async function keepAsset(cache: Cache, path: string): Promise<void> {
  const response = await download(path);
  await cache.put(path, response.clone());
  if (!response.headers.get("content-type")?.includes("text/css")) return;
  for (const [, font = ""] of (await response.text()).matchAll(LATIN_FONT))
    await keepAsset(cache, new URL(font, response.url).href);
}

async function download(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, { ...init, priority: "low" });
  if (!response.ok || response.redirected) throw new Error(`${path} answered ${response.status}`);
  return response;
}

async function newestCache(): Promise<{ cache: Cache; madeAt: number; edition: string } | undefined> {
  for (const name of (await caches.keys()).filter((one) => one.startsWith(CACHE_PREFIX)).reverse()) {
    const [, madeAt, edition = ""] = name.split(" ");
    const cache = await caches.open(name);
    if (await cache.match(SHELL_PATH)) return { cache, madeAt: Number(madeAt), edition };
  }
  return undefined;
}
