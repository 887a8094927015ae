import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import postgres from "postgres";
import { operator } from "@/lib/access/actor";
import { createToken } from "@/lib/directory/api-tokens";
import { productPath, variable } from "@/lib/settings/settings";

export interface BenchServer {
  url: string;
  pid: number;
  stop(): Promise<void>;
}

/**
 * Points this process's settings at the database `switchboard_bench_NAME` on the server in BENCH_DATABASE_URL, with
 * `yaml` as the site's configuration. The database is kept between runs, unless `fresh` or `--fresh` asks for a new one.
 * Returns whether it is new. Then call `openPortalDatabase` or `openPortal`.
 */
export async function useBenchDatabase(name: string, { yaml = "", fresh = false } = {}): Promise<boolean> {
  const server = variable("BENCH_DATABASE_URL");
  if (!server)
    throw new Error("Set BENCH_DATABASE_URL to a PostgreSQL server with PostGIS where you may create databases.");
  const database = `switchboard_bench_${name}`;
  const sql = postgres(server, { max: 1, onnotice: () => undefined });
  if (fresh || process.argv.includes("--fresh")) await sql`DROP DATABASE IF EXISTS ${sql(database)} WITH (FORCE)`;
  const [exists] = await sql`SELECT FROM pg_database WHERE datname = ${database}`;
  if (!exists) await sql`CREATE DATABASE ${sql(database)}`;
  await sql.end();
  const folder = productPath(".cache", "bench", name);
  fs.mkdirSync(path.join(folder, "config"), { recursive: true });
  fs.writeFileSync(path.join(folder, "config", "bench.yaml"), yaml);
  Object.assign(process.env, {
    DATABASE_URL: Object.assign(new URL(server), { pathname: `/${database}` }).href,
    SWITCHBOARD_DATA: path.join(folder, "data"),
    SWITCHBOARD_CONFIG: path.join(folder, "config"),
  });
  return !exists;
}

/** Starts the built portal with this process's settings, on loopback. */
export async function startBenchServer(): Promise<BenchServer> {
  const env = {
    ...process.env,
    HOST: "127.0.0.1",
    PORT: "0",
    SWITCHBOARD_LOG_LEVEL: "warn",
    SWITCHBOARD_RATE_LIMIT: "0",
  };
  const child = spawn(process.execPath, [productPath("bin", "switchboard.js"), "serve"], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.once("exit", () => child.kill());
  const exited = once(child, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", (chunk: Buffer) => {
      const found = /running at (\S+)/.exec(chunk.toString())?.[1];
      if (found) resolve(found);
    });
    void exited.then(() => reject(new Error("The portal did not start.")));
  });
  return { url, pid: child.pid ?? 0, stop: () => (child.kill(), exited.then(() => undefined)) };
}

export type ApiCall = <T>(route: string, method?: string, body?: unknown) => Promise<T>;

/** Calls /api/v1 as a user, and throws on a refusal. */
export async function apiAs({ url }: BenchServer, userId: string): Promise<ApiCall> {
  const { token } = await createToken(operator(), userId);
  return async <T>(route: string, method = "GET", body?: unknown) => {
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const response = await fetch(`${url}/api/v1${route}`, { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${method} ${route}: ${response.status} ${await response.text()}`);
    return (response.status === 204 ? undefined : await response.json()) as T;
  };
}
