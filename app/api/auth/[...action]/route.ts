import { Auth } from "@auth/core";
import { readBytes } from "@/app/_request/body";
import { isCrossSite, originOf, requestAddress } from "@/app/_request/client";
import { authConfig } from "@/lib/auth/auth-config";
import { returnAddress } from "@/lib/auth/return-address";
import { admitIdentity } from "@/lib/directory/single-sign-on";

export function GET(request: Request): Promise<Response> {
  const { pathname, searchParams } = new URL(request.url);
  if (pathname !== "/api/auth/signin/oidc") return callAuth(request);
  // Single sign-on starts from a link, since the content security policy lets no form lead to another site.
  return callAuth(request, new URLSearchParams({ callbackUrl: returnAddress(searchParams.get("next")) }));
}

export async function POST(request: Request): Promise<Response> {
  if (isCrossSite(request.headers)) return new Response(null, { status: 403 });
  const body = await readBytes(request, 1).catch(() => undefined);
  return body ? callAuth(request, new URLSearchParams(body.toString())) : new Response(null, { status: 413 });
}

async function callAuth(request: Request, form?: URLSearchParams): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  const origin = originOf(request.headers);
  const headers = new Headers(request.headers);
  headers.delete("content-type");
  const response = await Auth(
    new Request(origin + pathname + search, { method: form ? "POST" : "GET", headers, body: form }),
    authConfig({
      address: requestAddress(headers),
      userAgent: headers.get("user-agent") ?? undefined,
      secure: origin.startsWith("https:"),
      sameSite: form !== undefined,
      admit: admitIdentity,
    }),
  );
  return explainRefusal(response, pathname.endsWith("/oidc"), form?.get("callbackUrl"));
}

/** Auth.js sends a refusal back to the sign-in page. This adds where the user was going, and blames the provider if due. */
function explainRefusal(response: Response, fromProvider: boolean, next: string | null | undefined): Response {
  const location = response.headers.get("location");
  if (!location?.includes("/sign-in?error=")) return response;
  const url = new URL(location);
  if (fromProvider && !url.searchParams.has("code")) url.searchParams.set("code", "provider");
  if (next && next !== "/") url.searchParams.set("next", next);
  const headers = new Headers(response.headers);
  headers.set("location", url.href);
  return new Response(null, { status: response.status, headers });
}
