import { apiRoute } from "@/app/_request/api-route";
import { cacheRequestShape, updateCache } from "@/lib/bundles/cache";

export const POST = apiRoute(
  {
    summary: "Bring a device's cache of an index up to date",
    access: "signed-in",
    body: cacheRequestShape,
    produces: "application/gzip",
  },
  async ({ actor, param, body }) =>
    new Response(new Uint8Array(await updateCache(actor, param("index"), body)), {
      headers: { "content-type": "application/gzip", "cache-control": "private, no-store, no-transform" },
    }),
);
