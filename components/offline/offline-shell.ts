import { SERVICE_WORKER_PATH } from "@/lib/offline/protocol";

/** Has the service worker keep the page that opens without a connection. Resolves to whether it now has one. */
export async function prepareOfflineShell(release: string): Promise<boolean> {
  try {
    if (!(await navigator.serviceWorker.register(SERVICE_WORKER_PATH, { scope: "/" }))) return false;
    const { active } = await navigator.serviceWorker.ready;
    const { port1, port2 } = new MessageChannel();
    active?.postMessage({ language: document.documentElement.lang, release }, [port2]);
    return await new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data === true)));
  } catch {
    // Private windows and some policies forbid service workers.
    return false;
  }
}
