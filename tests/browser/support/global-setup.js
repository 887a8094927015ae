// One portal for all browser tests: the demo, and the tables and YAML in tests/browser/site.
import fs from "node:fs";
import path from "node:path";
import { cli, createSite, prepareRun, ROOT, runSql, startServer } from "@/tests/support/site.js";

export default async function setup() {
  const cleanUp = await prepareRun();
  const site = await createSite();
  const signIns = await cli(site, ["demo"]);
  const folder = path.join(ROOT, "tests/browser/site");
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const scripts = files.filter((file) => file.endsWith(".sql")).map((file) => fs.readFileSync(file, "utf8"));
  await runSql(site, scripts.join(";\n") || "SELECT");
  fs.cpSync(folder, site.env.SWITCHBOARD_CONFIG, { recursive: true });
  const token = await cli(site, ["token", "create", "admin"]);
  const server = await startServer(site);
  const passwords = Object.fromEntries([...signIns.matchAll(/^ {2}([a-z]\S*) +(\S+)/gm)].map((row) => row.slice(1)));
  process.env.TEST_PORTAL = JSON.stringify({ url: server.url, token, passwords, site });
  return async () => {
    await server.stop();
    const complaints = server
      .output()
      .split("\n")
      .filter((line) => /"level":"(warn|error)"|Error/.test(line));
    if (complaints.length > 0)
      console.error(
        `The portal's log:\n${complaints
          .slice(0, 20)
          .map((line) => line.slice(0, 1500))
          .join("\n")}`,
      );
    await cleanUp();
  };
}
