import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { SetupError } from "@/db/errors";
import { log } from "@/lib/logging/log";
import { collectProcessMetrics } from "@/lib/metrics/metrics";
import { startBackground } from "@/lib/portal/background";
import { productPath, settings } from "@/lib/settings/settings";
import { front, type Handler } from "./front";

export interface RunningServer {
  url: string;
  /** Lets the requests under way finish, then stops the background work. */
  stop(): Promise<void>;
}

const GRACE_SECONDS = 15;
// Longer than a load balancer's usual 60 s, so that it never reuses a connection that is just closing.
const KEEP_ALIVE_SECONDS = 75;
const UPLOAD_MINUTES = 60;

/** Serves the portal, which must be open. One process holds Next.js and the jobs, so they share the embedded database. */
export async function serve(development: boolean): Promise<RunningServer> {
  const { host, port } = settings();
  const handle = front(await startNext(development), development);
  const open = new Set<http.ServerResponse>();
  const server = http.createServer(
    // Room for a pasted paragraph of Chinese in a search address.
    { maxHeaderSize: 128 * 1024, keepAliveTimeout: KEEP_ALIVE_SECONDS * 1000, requestTimeout: UPLOAD_MINUTES * 60_000 },
    (request, response) => {
      // An event stream would never finish, and its browser reconnects by itself.
      if (request.headers.accept !== "text/event-stream") open.add(response);
      response.once("close", () => {
        open.delete(response);
        if (!server.listening && open.size === 0) server.closeAllConnections();
      });
      void handle(request, response);
    },
  );
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === "EADDRINUSE" ? "the port is in use" : error.message;
    throw new SetupError(`Cannot listen on ${host}:${port}: ${reason}. Set PORT or HOST to another.`);
  });
  collectProcessMetrics();
  const background = startBackground();
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async stop() {
      const closed = once(server.close(), "close");
      const cutOff = setTimeout(() => server.closeAllConnections(), open.size > 0 ? GRACE_SECONDS * 1000 : 0);
      // Work that hangs must not keep the process from ending. Its transaction is rolled back.
      await Promise.all([closed, Promise.race([background.stop(), sleep(GRACE_SECONDS * 1000, null, { ref: false })])]);
      clearTimeout(cutOff);
    },
  };
}

async function startNext(development: boolean): Promise<Handler> {
  if (!development && !fs.existsSync(productPath(".next", "BUILD_ID"))) {
    throw new SetupError('The portal is not built yet. Run "npm run build".');
  }
  Object.assign(process.env, { NODE_ENV: development ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");
  const application = next({ dev: development, dir: productPath() });
  // Next.js reports its progress on standard output, which is for results.
  const print = console.log;
  console.log = development ? console.error : (line: string) => log.debug(line);
  await application.prepare().finally(() => (console.log = print));
  return application.getRequestHandler();
}
