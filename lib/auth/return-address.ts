const BASE = "http://portal.invalid";

/** The page to open after signing in. Anything that could lead to another site gives the home page. */
export function returnAddress(wanted: string | null | undefined): string {
  if (!wanted?.startsWith("/") || !URL.canParse(wanted, BASE)) return "/";
  const { origin, pathname, search } = new URL(wanted, BASE);
  return origin === BASE && !/^\/(\/|sign-in$|api\/auth\/)/.test(pathname) ? pathname + search : "/";
}
