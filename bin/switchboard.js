#!/usr/bin/env node
import fs from "node:fs";
import { fileURLToPath } from "node:url";

const program = new URL("../dist/main.js", import.meta.url);
if (!fs.existsSync(program)) {
  console.error('Switchboard is not built yet. Run "npm ci && npm run build".');
  process.exit(1);
}
process.env.SWITCHBOARD_HOME = fileURLToPath(new URL("..", import.meta.url));
await import(program.href);
