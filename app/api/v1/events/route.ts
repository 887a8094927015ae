import { apiRoute } from "@/app/_request/api-route";
import { changeFeed } from "@/lib/bundles/change-feed";
import { log } from "@/lib/logging/log";

export const GET = apiRoute(
  { summary: "Hear of changes to records and to your rights", access: "signed-in", produces: "text/event-stream" },
  ({ actor, request }) => {
    const closed = new AbortController();
    request.signal.addEventListener("abort", () => closed.abort());
    const body = new ReadableStream<Uint8Array>({
      cancel: () => closed.abort(),
      async start(stream) {
        try {
          for await (const event of changeFeed(actor, closed.signal)) {
            if (!closed.signal.aborted) stream.enqueue(Buffer.from(`data: ${JSON.stringify(event)}\n\n`));
          }
        } catch (error) {
          log.warn({ err: error }, "an event stream broke off");
        }
        if (!closed.signal.aborted) stream.close();
      },
    });
    // Compression and proxies would hold events back.
    const unbuffered = { "cache-control": "private, no-store, no-transform", "x-accel-buffering": "no" };
    return new Response(body, { headers: { "content-type": "text/event-stream", ...unbuffered } });
  },
);
