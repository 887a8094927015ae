import fs from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { productPath } from "@/lib/settings/settings";

const BUILT_FILE = /^\/_next\/(static\/[\w./()[\]@%-]+\.(js|css))$/;
const MEDIA_TYPES: Record<string, string> = { js: "text/javascript", css: "text/css" };

/** Sends the Brotli copy that the build made of a script or style sheet. False leaves the request to Next.js and gzip. */
export async function sendCompressed(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
): Promise<boolean> {
  const [, written, extension = ""] = BUILT_FILE.exec(path) ?? [];
  if (!written || request.method !== "GET" || !/\bbr\b/.test(String(request.headers["accept-encoding"]))) return false;
  const file = written.replace(/%5B/gi, "[").replace(/%5D/gi, "]");
  const body = file.includes("..")
    ? undefined
    : await fs.readFile(productPath(".next", `${file}.br`)).catch(() => undefined);
  if (!body) return false;
  response.writeHead(200, {
    "content-type": `${MEDIA_TYPES[extension]}; charset=utf-8`,
    "content-encoding": "br",
    "content-length": body.length,
    // A built file's name changes with its content.
    "cache-control": "public, max-age=31536000, immutable",
    vary: "accept-encoding",
  });
  response.end(body);
  return true;
}
