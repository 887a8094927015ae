import { createHash, randomBytes, randomUUID, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { withLockPatience } from "@/db/client";
import { AppError, describeError } from "@/lib/errors/app-error";
import { ERROR_STATUS } from "@/lib/errors/error-body";
import { mapOrigins } from "@/lib/geo/origins";
import { msg } from "@/lib/i18n/message";
import { log, withRequestId } from "@/lib/logging/log";
import { registry, requestSeconds } from "@/lib/metrics/metrics";
import { REQUEST_HEADERS } from "@/lib/settings/request-headers";
import { settings } from "@/lib/settings/settings";
import { type Client, clientOf, proxyList } from "./client";
import { answerDirectly } from "./direct-routes";
import { rateLimiter } from "./rate-limit";
import { securityHeaders } from "./security-headers";
import { sendCompressed } from "./static-files";

/** Saves that wait for a long import would otherwise take every connection of the pool. */
const LOCK_PATIENCE_MS = 10_000;

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

const MOST_AREAS = 200;

/** What happens to every request before Next.js sees it: its id, its client, the headers, the limit and the log. */
export function front(application: Handler, development: boolean): Handler {
  const { trustedProxies, publicUrl, requestsPerMinute, metricsToken } = settings();
  const proxies = proxyList(trustedProxies);
  const waitFor = rateLimiter(requestsPerMinute);
  const observe = observer();
  return (request, response) => {
    const id = /^[\w-]{8,64}$/.exec(String(request.headers["x-request-id"] ?? ""))?.[0] ?? randomUUID();
    const client = clientOf(request, proxies, publicUrl);
    const path = request.url?.split("?")[0] ?? "/";
    response.setHeader("x-request-id", id);
    observe(request, response, { id, path, address: client.address });
    return withRequestId(id, async () => {
      try {
        if (path === "/api/live") return void response.end("ok\n");
        const wait = path === "/api/health" ? 0 : waitFor(client.address);
        if (wait > 0) {
          response.setHeader("retry-after", wait);
          throw new AppError("too_many_requests", msg("errors.tooManyRequests"));
        }
        if (path === "/api/metrics") return await sendMetrics(request, response, metricsToken);
        prepare(request, response, client, development);
        if (!development && (await answerDirectly(request, response, path))) return;
        if (development || !(await sendCompressed(request, response, path)))
          await withLockPatience(LOCK_PATIENCE_MS, () => application(request, response));
      } catch (error) {
        sendError(response, error);
      }
    });
  };
}

function prepare(
  request: IncomingMessage,
  response: ServerResponse,
  { address, origin }: Client,
  development: boolean,
): void {
  const nonce = randomBytes(16).toString("base64");
  const headers = securityHeaders(nonce, mapOrigins(), origin.protocol === "https:", development);
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (request.url?.startsWith("/workers/")) response.setHeader("service-worker-allowed", "/");
  Object.assign(request.headers, {
    [REQUEST_HEADERS.address]: address,
    [REQUEST_HEADERS.origin]: origin.origin,
    [REQUEST_HEADERS.path]: request.url?.replace(/[?&]_rsc=[^&]*$/, ""),
    [REQUEST_HEADERS.nonce]: nonce,
    // Next.js reads the nonce from here, and compares a server action's origin with the forwarded host.
    "content-security-policy": headers["content-security-policy"],
    "x-forwarded-host": origin.host,
  });
  delete request.headers["x-forwarded-proto"];
}

/** Logs and times each request. The query string is left out: it holds what people searched for. */
function observer(): (
  request: IncomingMessage,
  response: ServerResponse,
  facts: { id: string; path: string; address: string },
) => void {
  const areas = new Set<string>();
  return ({ method }, response, { id, path, address }) => {
    const started = performance.now();
    response.once("close", () => {
      const [ms, status] = [performance.now() - started, response.statusCode];
      const area = /^(\/api\/v1)?\/[\w.-]*/.exec(path)?.[0] ?? "other";
      // Only areas that exist become labels, so that stray paths cannot grow the metrics without end.
      if (status < 300 && areas.size < MOST_AREAS) areas.add(area);
      requestSeconds.observe({ method, area: areas.has(area) ? area : "other", status }, ms / 1000);
      const level = /^\/(_next|api\/(health|live|metrics))/.test(path) ? "debug" : "info";
      log[level]({ requestId: id, method, path, status, ms: Math.round(ms), address }, "request");
    });
  };
}

async function sendMetrics(
  request: IncomingMessage,
  response: ServerResponse,
  token: string | undefined,
): Promise<void> {
  if (!token) throw new AppError("not_found", "Set SWITCHBOARD_METRICS_TOKEN to turn metrics on.");
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  if (!timingSafeEqual(digest(request.headers.authorization ?? ""), digest(`Bearer ${token}`))) {
    throw new AppError("unauthenticated", "Send the metrics token as a bearer token.");
  }
  const text = await registry.metrics();
  response.writeHead(200, { "content-type": registry.contentType }).end(text);
}

function sendError(response: ServerResponse, error: unknown): void {
  const body = describeError(error, "en");
  if (response.headersSent) response.destroy();
  else
    response
      .writeHead(ERROR_STATUS[body.code], { "content-type": "application/json" })
      .end(JSON.stringify({ error: body }));
}
