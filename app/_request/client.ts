import { REQUEST_HEADERS } from "@/lib/settings/request-headers";

/** The client's address. It comes from a forwarding header only behind a configured proxy. */
export function requestAddress(headers: Headers): string | undefined {
  return headers.get(REQUEST_HEADERS.address) ?? undefined;
}

/** The portal's address as this client reaches it, such as `https://desk.example`. */
export function originOf(headers: Headers): string {
  return headers.get(REQUEST_HEADERS.origin) ?? "http://localhost";
}

export function requestLanguages(headers: Headers): string[] {
  return headers.get("accept-language")?.split(",") ?? [];
}

/** Whether another site's page made the browser send this request. A client that is no browser sends neither header. */
export function isCrossSite(headers: Headers): boolean {
  const [site, origin] = [headers.get("sec-fetch-site"), headers.get("origin")];
  if (site) return site !== "same-origin" && site !== "none";
  return origin !== null && origin !== originOf(headers);
}
