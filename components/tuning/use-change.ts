import { refreshPage } from "@/components/ui/refresh";
import { api } from "@/components/ui/api";
import { useApiAction } from "@/components/ui/use-action";

type Change = [method: "POST" | "PATCH" | "DELETE", path: string[], body?: unknown];

/** Sends a change to a route under /search, and has the page read again. With `onDone`, a refusal is left to the caller. */
export function useChange({ onDone, success }: { onDone?: () => void; success?: string } = {}): ReturnType<
  typeof useApiAction<Change, unknown>
> {
  return useApiAction(
    (...[method, path, body]: Change) => api(`/search/${path.map(encodeURIComponent).join("/")}`, { method, body }),
    {
      success,
      quiet: onDone !== undefined,
      onSuccess() {
        onDone?.();
        refreshPage();
      },
    },
  );
}
