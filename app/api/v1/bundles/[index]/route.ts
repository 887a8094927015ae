import { Readable } from "node:stream";
import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { downloadBundle } from "@/lib/bundles/download";
import { SIZE_HEADER } from "@/lib/bundles/format";

const REVISION = /^[0-9a-f]{32}$/;

export const GET = apiRoute(
  {
    summary: "Download your bundle of an index: 304 when it is unchanged, 202 while it is being built",
    access: "signed-in",
    query: z.object({
      since: z
        .string()
        .regex(REVISION)
        .optional()
        .describe("A revision that you hold. The answer may then be an update."),
    }),
    produces: "application/gzip",
  },
  async ({ actor, param, query, request }) => {
    const revisions = request.headers.get("if-none-match")?.match(/[0-9a-f]{32}/g) ?? [];
    const download = await downloadBundle(actor, param("index"), { revisions, since: query.since });
    const headers = new Headers({ "cache-control": "private, no-store, no-transform" });
    if (download.state === "building") {
      headers.set("retry-after", "1");
      return Response.json(download, { status: 202, headers });
    }
    headers.set("etag", `"${download.revision}"`);
    if (download.state === "unchanged") return new Response(null, { status: 304, headers });

    const { content, bytes } = download;
    headers.set("content-type", "application/gzip");
    headers.set(
      "content-disposition",
      `attachment; filename*=UTF-8''${encodeURIComponent(param("index"))}.bundle.json.gz`,
    );
    headers.set(SIZE_HEADER, String(bytes));
    const body = content instanceof Readable ? (Readable.toWeb(content) as ReadableStream) : new Uint8Array(content);
    return new Response(body, { headers });
  },
);
