// Next.js takes about as long to route a request and stream its answer as a search takes.
import type { IncomingMessage, ServerResponse } from "node:http";
import { gzipSync } from "node:zlib";
import { singleton } from "@/lib/process/singleton";

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string;
}

type DirectRoute = (request: Request) => Promise<Answer>;

const COMPRESSED_FROM = 1024;
const routes = singleton("directRoutes", () => new Map<string, DirectRoute>());

/** A route adds itself when Next.js loads it. Until then, Next.js calls it. */
export function addDirectRoute(path: string, route: DirectRoute): void {
  routes.set(path, route);
}

/** False leaves the request to Next.js. */
export async function answerDirectly(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
): Promise<boolean> {
  const route = request.method === "GET" && routes.get(path);
  if (!route) return false;
  const sent = Object.entries(request.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const { status, headers, body } = await route(new Request(`http://localhost${request.url}`, { headers: sent }));
  const compressed =
    body.length >= COMPRESSED_FROM &&
    /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/.test(String(request.headers["accept-encoding"]));
  const bytes = compressed ? gzipSync(body, { level: 1 }) : Buffer.from(body);
  response.writeHead(status, {
    ...headers,
    ...(compressed && { "content-encoding": "gzip" }),
    "content-length": bytes.length,
    vary: "accept-encoding",
  });
  response.end(bytes);
  return true;
}
