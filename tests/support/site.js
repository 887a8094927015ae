// Scratch sites for tests: a migrated database with its data and configuration folders, the CLI and the server.
// TEST_DATABASE_URL names a PostgreSQL server to make the databases on. Without it they are embedded.
import { execFile, spawn } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import postgres from "postgres";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const onPostgres = Boolean(process.env.TEST_DATABASE_URL);

const BIN = path.join(ROOT, "bin/switchboard.js");

/** A file of the public data that may lie beside the project, or undefined. Tests that need one skip without it. */
export function sharedData(...parts) {
  const file = path.join(ROOT, "../shared/data", ...parts);
  return fs.existsSync(file) ? file : undefined;
}

/** Call once before a run. It prepares the database that sites are copied from, and returns the clean-up. */
export async function prepareRun() {
  const run = fs.mkdtempSync(path.join(os.tmpdir(), "switchboard-test-"));
  process.env.TEST_RUN_FOLDER = run;
  await (onPostgres ? preparePostgresTemplate() : prepareEmbeddedTemplate());
  return async () => {
    if (onPostgres) await dropDatabases(runPrefix());
    fs.rmSync(run, { recursive: true, force: true, maxRetries: 3 });
  };
}

/** A new site, removed when the run ends. `env` holds its settings. `empty` gives a database that was never opened. */
export async function createSite({ empty = false, embedded = !onPostgres } = {}) {
  const folder = fs.mkdtempSync(path.join(process.env.TEST_RUN_FOLDER, "site-"));
  const env = {
    SWITCHBOARD_DATA: path.join(folder, "data"),
    SWITCHBOARD_CONFIG: path.join(folder, "config"),
    SWITCHBOARD_LOG_LEVEL: "warn",
    DATABASE_URL: "",
  };
  fs.mkdirSync(env.SWITCHBOARD_CONFIG);
  if (!embedded) {
    const name = runPrefix() + randomBytes(4).toString("hex");
    await onServer((sql) => sql.unsafe(`CREATE DATABASE ${name} ${empty ? "" : `TEMPLATE ${templateName()}`}`));
    env.DATABASE_URL = urlOf(name);
  } else if (!empty) {
    await prepareEmbeddedTemplate();
    fs.cpSync(embeddedTemplate(), env.SWITCHBOARD_DATA, { recursive: true });
  }
  return { folder, env };
}

/** Runs the built command. Resolves to `{code, stdout, stderr}`, also when it fails. */
export function runCli(site, args, { input = "", env, bin = BIN } = {}) {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, ...site.env, ...env }, cwd: site.folder, maxBuffer: 2 ** 28 };
    const child = execFile(process.execPath, [bin, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? 1) : 0, stdout, stderr }),
    );
    child.stdin.on("error", () => undefined).end(input);
  });
}

/** Like `runCli`, but gives the output and throws on failure. */
export async function cli(site, args, options) {
  const { code, stdout, stderr } = await runCli(site, args, options);
  if (code !== 0) throw new Error(`switchboard ${args.join(" ")} failed:\n${stderr}`);
  return stdout.trim();
}

/** Starts the built portal on a free port. Resolves to `{url, process, output(), stop(signal)}`. */
export async function startServer(site, { args = [], env, bin = BIN } = {}) {
  const child = spawn(process.execPath, [bin, "serve", ...args], {
    env: { ...process.env, HOST: "127.0.0.1", PORT: "0", ...site.env, ...env },
    cwd: site.folder,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(child, "close");
  let output = "";
  const url = await new Promise((resolve, reject) => {
    const listen = (chunk) => {
      output = (output + chunk).slice(-1_000_000);
      const found = /running at (\S+)\n/.exec(output);
      if (found) resolve(found[1]);
    };
    child.stdout.on("data", listen);
    child.stderr.on("data", listen);
    exited.then(() => reject(new Error(`The portal did not start:\n${output}`)));
  });
  const stop = async (signal = "SIGTERM") => {
    child.kill(signal);
    return (await exited)[0];
  };
  return { url, process: child, output: () => output, stop };
}

/** Calls the HTTP API. `call` resolves to `{status, body, headers}`; the verbs give the body and throw on a refusal. */
export function apiClient(url, token) {
  async function call(method, route, body, headers) {
    const response = await fetch(`${url}/api/v1${route}`, {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), "content-type": "application/json", ...headers },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get("content-type")?.includes("application/json");
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }
  const verb = (method) => async (route, body) => {
    const answer = await call(method, route, body);
    if (answer.status >= 300) throw new Error(`${method} ${route}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  };
  return {
    url,
    token,
    call,
    get: verb("GET"),
    post: verb("POST"),
    put: verb("PUT"),
    patch: verb("PATCH"),
    delete: verb("DELETE"),
  };
}

/** Runs SQL in a site's database as its owner. An embedded one must not be in use. */
export async function runSql({ env }, script) {
  if (env.DATABASE_URL) return onServer((sql) => sql.unsafe(script), env.DATABASE_URL);
  const [{ PGlite }, { postgis }] = await Promise.all([
    import("@electric-sql/pglite"),
    import("@electric-sql/pglite-postgis"),
  ]);
  const database = await PGlite.create({
    dataDir: path.join(env.SWITCHBOARD_DATA, "database"),
    extensions: { postgis },
  });
  return database
    .exec(script)
    .then((results) => results.at(-1)?.rows)
    .finally(() => database.close());
}

async function prepareEmbeddedTemplate() {
  if (fs.existsSync(embeddedTemplate())) return;
  const draft = `${embeddedTemplate()}-${process.pid}`;
  await cli({ folder: ROOT, env: { SWITCHBOARD_DATA: draft, DATABASE_URL: "" } }, ["migrate"]);
  await fs.promises.rename(draft, embeddedTemplate()).catch(() => fs.rmSync(draft, { recursive: true }));
}

async function preparePostgresTemplate() {
  const [exists] = await onServer((sql) => sql`SELECT FROM pg_database WHERE datname = ${templateName()}`);
  if (exists) return;
  const draft = `${runPrefix()}template`;
  await onServer((sql) => sql.unsafe(`CREATE DATABASE ${draft}`));
  await cli({ folder: ROOT, env: { DATABASE_URL: urlOf(draft) } }, ["migrate"]);
  await onServer((sql) => sql.unsafe(`ALTER DATABASE ${draft} RENAME TO ${templateName()}`)).catch((error) => {
    // Another run made the same one meanwhile.
    if (!["42P04", "23505"].includes(error.code)) throw error;
  });
}

function dropDatabases(prefix) {
  return onServer(async (sql) => {
    const found = await sql`SELECT datname FROM pg_database WHERE starts_with(datname, ${prefix})`;
    for (const { datname } of found) await sql.unsafe(`DROP DATABASE ${datname} WITH (FORCE)`);
  });
}

async function onServer(work, url = process.env.TEST_DATABASE_URL) {
  const sql = postgres(url, { max: 1, onnotice: () => undefined });
  try {
    return await work(sql);
  } finally {
    await sql.end();
  }
}

function templateName() {
  const folder = path.join(ROOT, "db/migrations");
  const files = fs.readdirSync(folder).filter((name) => name.endsWith(".sql"));
  const text = files.map((name) => fs.readFileSync(path.join(folder, name), "utf8")).join();
  return `switchboard_template_${createHash("sha256").update(text).digest("hex").slice(0, 12)}`;
}

const embeddedTemplate = () => path.join(ROOT, "node_modules/.cache", templateName());
const runPrefix = () => `${path.basename(process.env.TEST_RUN_FOLDER).toLowerCase().replaceAll("-", "_")}_`;
const urlOf = (name) => Object.assign(new URL(process.env.TEST_DATABASE_URL), { pathname: `/${name}` }).href;
