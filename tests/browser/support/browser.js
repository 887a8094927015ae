import { execFileSync, spawnSync } from "node:child_process";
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

/** Playwright's launch options for a browser on PATH, else Playwright's own. */
export function launchOptions() {
  return { executablePath: onPath() ?? downloaded(), args: QUIET };
}

function onPath() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(starts);
}

function downloaded() {
  if (!fs.existsSync(chromium.executablePath())) {
    const install = ["node_modules/@playwright/test/cli.js", "install", "chromium"];
    if (spawnSync(process.execPath, install, { stdio: "inherit" }).status !== 0) {
      throw new Error("No Chromium is on PATH, and Playwright could not download one. On Debian: apt install chromium");
    }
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
