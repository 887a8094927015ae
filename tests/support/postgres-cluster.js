// Real PostgreSQL clusters and PgBouncer on free loopback ports, for tests that stop, restart or replicate them.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const DEBIAN = "/usr/lib/postgresql";

function findProgram(name) {
  const versions = fs.existsSync(DEBIAN) ? fs.readdirSync(DEBIAN).sort() : [];
  const folders = [
    ...process.env.PATH.split(path.delimiter),
    ...versions.map((version) => `${DEBIAN}/${version}/bin`),
    "/usr/sbin",
  ];
  return folders.map((folder) => path.join(folder, name)).find((file) => fs.existsSync(file));
}

export const hasPostgres = Boolean(findProgram("initdb"));
export const hasPgBouncer = Boolean(findProgram("pgbouncer"));

/** PostgreSQL and PgBouncer refuse to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return {};
  const [, , uid, gid] = /^postgres:.*/m.exec(fs.readFileSync("/etc/passwd", "utf8"))[0].split(":");
  return { uid: Number(uid), gid: Number(gid) };
}

function ownedFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "switchboard-postgres-"));
  const { uid, gid } = owner();
  if (uid) fs.chownSync(folder, uid, gid);
  return folder;
}

export async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A new cluster, or with `replicaOf` a streaming replica of one. `settings` are PostgreSQL's own. */
export async function startCluster({ replicaOf, settings = {} } = {}) {
  if (!hasPostgres) throw new Error("This needs PostgreSQL 15 or later with PostGIS installed (initdb was not found).");
  const [folder, port] = [ownedFolder(), await freePort()];
  const data = path.join(folder, "data");
  const run = (name, ...args) => promisify(execFile)(findProgram(name), args, { ...owner(), cwd: folder });
  if (replicaOf) await run("pg_basebackup", "-d", replicaOf.url, "-D", data, "-R", "-c", "fast", "--no-sync");
  else await run("initdb", "-D", data, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
  const all = { port, listen_addresses: "127.0.0.1", unix_socket_directories: folder, ...settings };
  const options = Object.entries(all)
    .map(([name, value]) => `-c ${name}=${value}`)
    .join(" ");
  const start = () => run("pg_ctl", "start", "-w", "-D", data, "-l", path.join(folder, "log"), "-o", options);
  /** `immediate` is a crash: the next start has to recover. */
  const stop = (mode = "immediate") => run("pg_ctl", "stop", "-w", "-D", data, "-m", mode);
  await start();
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    port,
    start,
    stop,
    processId: () => Number.parseInt(fs.readFileSync(path.join(data, "postmaster.pid"), "utf8")),
    async remove() {
      if (fs.existsSync(path.join(data, "postmaster.pid"))) await stop();
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** PgBouncer in transaction mode, the strictest in common use. */
export async function startPgBouncer(cluster) {
  const [folder, port] = [ownedFolder(), await freePort()];
  const file = path.join(folder, "pgbouncer.ini");
  const lines = [
    "[databases]",
    `* = host=127.0.0.1 port=${cluster.port} user=postgres`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
  ];
  const more = [`listen_port = ${port}`, "auth_type = any", "pool_mode = transaction", "unix_socket_dir ="];
  fs.writeFileSync(file, [...lines, ...more, ""].join("\n"));
  const child = spawn(findProgram("pgbouncer"), [file], { ...owner(), stdio: "ignore" });
  while (child.exitCode === null && !(await accepts(port))) await sleep(50);
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    remove() {
      child.kill("SIGKILL");
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}

function accepts(port) {
  const socket = net.connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
