import { isDatabaseUp } from "@/lib/portal/health";

export const dynamic = "force-dynamic";

/** Readiness. It needs no sign-in, and tells nothing else. */
export async function GET(): Promise<Response> {
  const ready = await isDatabaseUp();
  return Response.json(
    { status: ready ? "ok" : "unavailable" },
    { status: ready ? 200 : 503, headers: { "cache-control": "no-store" } },
  );
}
