// Installs Switchboard outside the checkout, starts the demo there, signs in and searches.
// From the tarball by default; with --git from this repository's last commit, which builds it again.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, startServer } from "../tests/support/site.js";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "switchboard-package-"));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD)/.test(name)),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();

let server;
try {
  const source = process.argv.includes("--git")
    ? `git+${pathToFileURL(ROOT)}`
    : path.join(folder, run(ROOT, "npm", "pack", "--silent", "--pack-destination", folder).split("\n").at(-1));
  fs.writeFileSync(path.join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", source);
  assert.match(run(folder, "npx", "--no-install", "switchboard", "--version"), /^\d+\.\d+/);

  const site = { folder, env: { DATABASE_URL: "", SWITCHBOARD_DATA: "", SWITCHBOARD_CONFIG: "" } };
  server = await startServer(site, { args: ["--demo"], bin: path.join(folder, "node_modules/.bin/switchboard") });
  assert.equal((await fetch(`${server.url}/api/health`)).status, 200);
  const headers = { cookie: await signIn(server.url, "agent", /^ {2}agent +(\S+)/m.exec(server.output())[1]) };
  const { hits } = await (await fetch(`${server.url}/api/v1/search?q=water+leak`, { headers })).json();
  assert.ok(hits.length > 0, "The search found nothing.");

  const page = await (await fetch(`${server.url}/search?q=water+leak`, { headers })).text();
  assert.ok(page.includes(encodeURIComponent(hits[0].id)), "The search page lacks the first hit.");
  for (const file of [/\/_next\/static\/[^"]+\.js/.exec(page)[0], "/workers/search.js"]) {
    assert.equal((await fetch(server.url + file)).status, 200, file);
  }
  console.log(`The installed package runs, and finds "${hits[0].title}".`);
} finally {
  await server?.stop();
  fs.rmSync(folder, { recursive: true, force: true });
}

async function signIn(url, name, password) {
  const cookiesOf = (response) =>
    response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  const start = await fetch(`${url}/api/auth/csrf`);
  const body = new URLSearchParams({ ...(await start.json()), name, password });
  const options = { method: "POST", body, headers: { cookie: cookiesOf(start) }, redirect: "manual" };
  return cookiesOf(await fetch(`${url}/api/auth/callback/credentials`, options));
}
