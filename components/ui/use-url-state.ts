import { type ReadonlyURLSearchParams, useRouter, useSearchParams } from "next/navigation";
import { useCallback, useTransition } from "react";

/** An empty value removes its parameter; a list repeats it. */
export type UrlChanges = Record<string, string | number | readonly string[] | null | undefined>;

interface UrlChangeOptions {
  /** Makes no step for Back, as suits typing and panning. */
  replace?: boolean;
  /** Changes the address without asking the server to render the page again. */
  shallow?: boolean;
}

interface UrlState {
  params: ReadonlyURLSearchParams;
  setParams: (changes: UrlChanges, options?: UrlChangeOptions) => void;
  /** The server is still rendering the page for the last change. */
  pending: boolean;
}

/** Keeps filters, sort, page and selection in the address. */
export function useUrlState(): UrlState {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const setParams = useCallback(
    (changes: UrlChanges, { replace, shallow }: UrlChangeOptions = {}) => {
      const url = new URL(location.href);
      for (const [name, value] of Object.entries(changes)) {
        url.searchParams.delete(name);
        for (const item of [value ?? []].flat()) if (item !== "") url.searchParams.append(name, String(item));
      }
      const address = url.pathname + url.search;
      if (shallow) history[replace ? "replaceState" : "pushState"](null, "", address);
      else startTransition(() => router[replace ? "replace" : "push"](address, { scroll: false }));
    },
    [router],
  );
  return { params: useSearchParams(), setParams, pending };
}
