// Builds what Next.js does not: the command line with the server, and the browser's workers.
import fs from "node:fs";
import { build } from "esbuild";

const shared = { bundle: true, logLevel: "warning" };

await build({
  ...shared,
  // A file named *.thread.ts is started as a worker thread or a child process, from dist/<name>.thread.js.
  entryPoints: ["lib/cli/main.ts", ...filesEnding("lib", ".thread.ts")],
  entryNames: "[name]",
  outdir: "dist",
  platform: "node",
  format: "esm",
  target: "node20.9",
  packages: "external",
});

await build({
  ...shared,
  entryPoints: filesEnding("lib/offline", ".worker.ts").map((file) => ({
    in: file,
    out: /([^/\\]+)\.worker\.ts$/.exec(file)[1],
  })),
  outdir: "public/workers",
  platform: "browser",
  format: "iife",
  target: "es2022",
  minify: true,
});

function filesEnding(folder, ending) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
  return names.filter((name) => name.endsWith(ending)).map((name) => `${folder}/${name}`);
}
