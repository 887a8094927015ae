/** A page's parameters, as Next.js passes them. */
export type PageParams = Record<string, string | string[] | undefined>;

/** Stands for "nothing is unfolded", because no `open` at all means "the way to the selected one". */
const NOTHING = "0";

export function paramOf(params: PageParams, name: string): string | undefined {
  return [params[name]].flat()[0]?.replaceAll("\0", "").slice(0, 10_000) || undefined;
}

export function textOf(params: PageParams): string {
  return paramOf(params, "q")?.slice(0, 200) ?? "";
}

export function pageOf(params: PageParams): number {
  return Math.min(Math.max(Number.parseInt(paramOf(params, "page") ?? "") || 1, 1), 10_000);
}

export function openOf(params: PageParams): string[] | undefined {
  return paramOf(params, "open")?.split(".");
}

export function openParam(ids: readonly string[]): string {
  return [...new Set(ids)].join(".") || NOTHING;
}

/** The page's own address with some parameters changed. An empty value removes its parameter. */
export function addressWith(params: PageParams, changes: Record<string, string | number | undefined>): string {
  const pairs = Object.entries({ ...params, ...changes }).flatMap(([name, value]) =>
    value ? [[name, String(value)]] : [],
  );
  return `?${new URLSearchParams(pairs)}`;
}
