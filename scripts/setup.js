// Installs and builds whatever is missing or out of date. It uses only Node.js, since it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { brotliCompressSync } from "node:zlib";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SOURCES = [
  "app",
  "components",
  "lib",
  "db",
  "scripts",
  "next.config.ts",
  "postcss.config.mjs",
  "tsconfig.json",
  "package-lock.json",
];
const STAMP = "dist/sources.sha256";
const NEEDED_NODE = [20, 9];

process.chdir(ROOT);
if (!isPlainInstall() && fs.existsSync("app")) {
  checkNode();
  install();
  build();
}

/** npm also runs `prepare` after an install in the checkout. Only packing, and installing from git, need the build. */
function isPlainInstall() {
  const { npm_lifecycle_event: event, npm_command: command, INIT_CWD: from = "" } = process.env;
  return (
    event === "prepare" && command !== "pack" && command !== "publish" && !path.relative(ROOT, from).startsWith("..")
  );
}

function checkNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major > NEEDED_NODE[0] || (major === NEEDED_NODE[0] && minor >= NEEDED_NODE[1])) return;
  console.error(`Switchboard needs Node.js ${NEEDED_NODE.join(".")} or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

function install() {
  const packagesIn = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")).packages : {});
  const installed = packagesIn("node_modules/.package-lock.json");
  const wanted = Object.entries(packagesIn("package-lock.json")).filter(
    ([name, entry]) => name && !entry.optional && !entry.devOptional,
  );
  if (wanted.every(([name, { version }]) => installed[name]?.version === version)) return;
  console.error("Installing dependencies…");
  // No dependency needs its install script: their binaries come as packages.
  run("npm", ["ci", "--include=dev", "--ignore-scripts"], { shell: process.platform === "win32" });
}

function build() {
  const stamp = hashOf(SOURCES);
  if (fs.existsSync(".next/BUILD_ID") && fs.existsSync(STAMP) && fs.readFileSync(STAMP, "utf8") === stamp) return;
  console.error("Building. This takes a few minutes, once…");
  fs.rmSync("dist", { recursive: true, force: true });
  run(process.execPath, ["scripts/bundle.js"]);
  // A Turbopack build names external packages by hash, which breaks once it is installed from a tarball.
  run(process.execPath, ["node_modules/next/dist/bin/next", "build", "--webpack"]);
  compressStaticFiles();
  fs.writeFileSync(STAMP, stamp);
}

/** Next.js only gzips. Brotli is about a seventh smaller, and too slow to do for each request. */
function compressStaticFiles() {
  for (const name of fs.readdirSync(".next/static", { recursive: true }).filter((each) => /\.(js|css)$/.test(each))) {
    const file = path.join(".next/static", name);
    fs.writeFileSync(`${file}.br`, brotliCompressSync(fs.readFileSync(file)));
  }
}

function hashOf(places, hash = createHash("sha256")) {
  const add = (place) => {
    if (!fs.statSync(place).isDirectory()) hash.update(place).update(fs.readFileSync(place));
    else for (const name of fs.readdirSync(place).sort()) add(path.join(place, name));
  };
  places.filter((place) => fs.existsSync(place)).forEach(add);
  return hash.digest("hex");
}

/** Progress goes to standard error, so that `npm pack` prints only its file's name. */
function run(command, args, options) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  const { status } = spawnSync(command, args, { stdio: ["ignore", 2, 2], env, ...options });
  if (status !== 0) process.exit(status ?? 1);
}
