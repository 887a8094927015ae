import { apiRoute } from "@/app/_request/api-route";
import { streamedResponse } from "@/lib/transfer/download";
import { progressLines, startImport } from "@/lib/transfer/import-job";
import { importOptionsShape } from "@/lib/transfer/import-options";
import { importViewShape } from "@/lib/transfer/views";

const LINES = "application/x-ndjson";

export const POST = apiRoute(
  { summary: "Start an import", access: "signed-in", body: importOptionsShape, status: 202, response: importViewShape },
  async ({ actor, param, body, request }) => {
    const started = await startImport(actor, param("id"), body);
    if (request.headers.get("accept") !== LINES) return started;
    return streamedResponse(progressLines(started), {
      "content-type": LINES,
      "cache-control": "no-store, no-transform",
    });
  },
);
