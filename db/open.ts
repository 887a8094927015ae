import { sql } from "drizzle-orm";
import { attachDrivers, closeDatabase, queryOne } from "./client";
import type { Driver } from "./driver";
import { embeddedDriver } from "./embedded-driver";
import { SetupError } from "./errors";
import { migrate } from "./migrate";
import { isDirect, postgresDriver } from "./postgres-driver";

export interface DatabaseOptions {
  databaseUrl: string | undefined;
  replicaUrls: string[];
  poolSize: number;
  dataFolder: string;
  migrationsFolder: string;
}

const OLDEST_VERSION = 15;

/** Connects this process to its database and brings the tables up to date. */
export async function openDatabase(options: DatabaseOptions): Promise<void> {
  const { databaseUrl, replicaUrls, poolSize } = options;
  if (databaseUrl) {
    const replicas = await Promise.all(replicaUrls.map((url) => connect("DATABASE_REPLICA_URLS", url, poolSize)));
    attachDrivers(await connect("DATABASE_URL", databaseUrl, poolSize), replicas);
  } else {
    attachDrivers(await embeddedDriver(options.dataFolder), []);
  }
  try {
    if (databaseUrl) await checkServer(databaseUrl);
    await migrate(options.migrationsFolder);
  } catch (error) {
    await closeDatabase();
    throw error;
  }
}

async function connect(setting: string, url: string, poolSize: number): Promise<Driver> {
  try {
    // A server that is down now may be a pooler later. What works behind one works everywhere.
    if (/^postgres(ql)?:\/\//.test(url)) return postgresDriver(url, poolSize, await isDirect(url).catch(() => false));
  } catch {
    // The driver's own message would repeat the address with its password.
  }
  throw new SetupError(`${setting} must look like postgres://user:password@host:5432/database.`);
}

async function checkServer(url: string): Promise<void> {
  const { version } = await queryOne<{ version: number }>(
    sql`SELECT current_setting('server_version_num')::int / 10000 AS version`,
  ).catch((error: NodeJS.ErrnoException) => {
    const place = url.replace(/^.*@|^\w+:\/\//, "").replace(/\?.*/, "");
    throw new SetupError(`Cannot reach the database at ${place}: ${error.message || error.code}. Check DATABASE_URL.`);
  });
  if (version < OLDEST_VERSION) {
    throw new SetupError(`Switchboard needs PostgreSQL ${OLDEST_VERSION} or later, and this server is ${version}.`);
  }
}
