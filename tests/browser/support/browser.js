import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";

// The headless shell starts in a fraction of the time.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Playwright's launch options for a browser on PATH, else the one in an npm package, else Playwright's own. */
export async function launchOptions() {
  return { executablePath: onPath() ?? (await packaged()) ?? downloaded(), args: QUIET };
}

function onPath() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(starts);
}

async function packaged() {
  if (process.platform !== "linux" || process.arch !== "x64") return undefined;
  // With this set, the package also unpacks the libraries and fonts that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const { default: shipped } = await import("@sparticuz/chromium");
  return [await shipped.executablePath()].find(starts);
}

function downloaded() {
  if (!fs.existsSync(chromium.executablePath())) {
    execFileSync(process.execPath, ["node_modules/@playwright/test/cli.js", "install", "chromium"], {
      stdio: "inherit",
    });
  }
  return chromium.executablePath();
}

function starts(file) {
  try {
    return fs.existsSync(file) && execFileSync(file, ["--version"], { stdio: "pipe" }) !== undefined;
  } catch {
    return false;
  }
}
