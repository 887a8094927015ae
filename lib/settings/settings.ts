import fs from "node:fs";
import path from "node:path";

export interface Settings {
  databaseUrl: string | undefined;
  replicaUrls: string[];
  poolSize: number;
  dataFolder: string;
  configFolder: string | undefined;
  host: string;
  port: number;
  /** The address that users type, when a proxy stands in front. */
  publicUrl: string | undefined;
  /** Addresses and ranges whose forwarding headers are believed. */
  trustedProxies: string[];
  /** Signs sign-in cookies. Generated into the data folder when not set. */
  secret: string | undefined;
  /** Chains the audit log. Generated into the data folder when not set. */
  auditKey: string | undefined;
  metricsToken: string | undefined;
  logLevel: string;
  requestsPerMinute: number;
}

/** The only reader of the environment. It reads at each call, so nothing is baked into a build. */
export function settings(): Settings {
  const configFolder = variable("SWITCHBOARD_CONFIG");
  return {
    databaseUrl: variable("DATABASE_URL"),
    replicaUrls: list("DATABASE_REPLICA_URLS"),
    poolSize: wholeNumber("DATABASE_POOL_SIZE", 10, 1000),
    dataFolder: path.resolve(/* turbopackIgnore: true */ variable("SWITCHBOARD_DATA") ?? ".switchboard"),
    configFolder: configFolder && path.resolve(/* turbopackIgnore: true */ configFolder),
    host: variable("HOST") ?? "127.0.0.1",
    port: wholeNumber("PORT", 3000, 65_535),
    publicUrl: variable("SWITCHBOARD_URL")?.replace(/\/+$/, ""),
    trustedProxies: list("SWITCHBOARD_TRUSTED_PROXIES"),
    secret: variable("SWITCHBOARD_SECRET"),
    auditKey: variable("SWITCHBOARD_AUDIT_KEY"),
    metricsToken: variable("SWITCHBOARD_METRICS_TOKEN"),
    logLevel: variable("SWITCHBOARD_LOG_LEVEL") ?? "info",
    requestsPerMinute: wholeNumber("SWITCHBOARD_RATE_LIMIT", 60_000, Number.MAX_SAFE_INTEGER),
  };
}

/** One variable by name, for settings that come as a family or that configuration names. Blank counts as not set. */
export function variable(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}

/** A path inside the installed product, wherever the command was started. */
export function productPath(...parts: string[]): string {
  return path.join(/* turbopackIgnore: true */ variable("SWITCHBOARD_HOME") ?? process.cwd(), ...parts);
}

export function productVersion(): string {
  return (JSON.parse(fs.readFileSync(productPath("package.json"), "utf8")) as { version: string }).version;
}

function list(name: string): string[] {
  return (variable(name) ?? "").split(/[\s,]+/).filter(Boolean);
}

function wholeNumber(name: string, fallback: number, most: number): number {
  const text = variable(name);
  if (text === undefined) return fallback;
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw new Error(`${name} must be a whole number up to ${most}, not "${text}".`);
}
