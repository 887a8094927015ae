/** Sent to `window` before local data is erased, so that open databases and workers can let go of it. */
export const SIGN_OUT_EVENT = "switchboard:sign-out";

/** Removes everything that the portal keeps in this browser: offline bundles, cached pages and drafts. */
export async function eraseLocalData(): Promise<void> {
  dispatchEvent(new Event(SIGN_OUT_EVENT));
  // A store that the browser withholds holds nothing, and must not keep the others from being erased.
  await Promise.allSettled([eraseStorage(), eraseCaches(), eraseDatabases()]);
}

async function eraseStorage(): Promise<void> {
  localStorage.clear();
  sessionStorage.clear();
}

async function eraseCaches(): Promise<void> {
  await Promise.all((await caches.keys()).map((name) => caches.delete(name)));
}

async function eraseDatabases(): Promise<void> {
  const deletions = (await indexedDB.databases()).map(
    ({ name = "" }) =>
      new Promise((settled) => {
        // A deletion that another tab blocks stays queued, and happens when that tab lets go.
        Object.assign(indexedDB.deleteDatabase(name), { onsuccess: settled, onerror: settled, onblocked: settled });
      }),
  );
  await Promise.all(deletions);
}
