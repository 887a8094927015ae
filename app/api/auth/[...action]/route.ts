import { Auth } from "@auth/core";
import { originOf, requestAddress } from "@/app/_request/client";
import { authConfig } from "@/lib/auth/auth-config";

function handle(request: Request): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  const origin = originOf(request.headers);
  const from = {
    address: requestAddress(request.headers),
    userAgent: request.headers.get("user-agent") ?? undefined,
    secure: origin.startsWith("https:"),
  };
  const init = { method: request.method, headers: request.headers, body: request.body, duplex: "half" };
  return Auth(new Request(origin + pathname + search, init), authConfig(from));
}

export { handle as GET, handle as POST };
