import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type LaunchOptions, type Page } from "@playwright/test";
import { productPath } from "@/lib/settings/settings";

export const PASSWORD = "only for the benchmark";

export interface Keystroke {
  /** From the key going down to the first frame with results for it. */
  ms: number;
  /** From the key going down to the frame that shows its letter. */
  echoMs: number;
  source: string;
}

declare global {
  var nextKeystroke: Promise<Keystroke>;
}

/** Playwright would start it in a session of its own, where it does not share the priority that the benchmark was given. */
export async function launchBrowser(): Promise<Browser> {
  const support = pathToFileURL(productPath("tests", "browser", "support", "browser.js")).href;
  const { launchOptions } = (await import(support)) as { launchOptions(): LaunchOptions };
  const { executablePath = "", args = [] } = launchOptions();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "switchboard-bench-"));
  const own = ["--headless", "--no-sandbox", "--remote-debugging-port=0", `--user-data-dir=${folder}`];
  const child = spawn(executablePath, [...args, ...own], { stdio: ["ignore", "ignore", "pipe"] });
  child.once("exit", () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const address = await new Promise<string>((resolve, reject) => {
    child.stderr.on("data", (chunk: Buffer) => /ws:\S+/.exec(chunk.toString())?.forEach(resolve));
    child.once("exit", () => reject(new Error("The browser did not start.")));
  });
  const browser = await chromium.connectOverCDP(address);
  const session = await browser.newBrowserCDPSession();
  // Closing a connection would leave the browser running.
  return Object.assign(browser, {
    close: () => Promise.allSettled([session.send("Browser.close"), once(child, "exit")]).then(() => undefined),
  });
}

export async function signedInPage(browser: Browser, baseURL: string, name: string): Promise<Page> {
  const page = await (await browser.newContext({ baseURL, viewport: { width: 1440, height: 900 } })).newPage();
  page.setDefaultTimeout(180_000);
  // tsx wraps named functions in a call that the page does not have.
  await page.addInitScript("globalThis.__name = (named) => named");
  const { csrfToken } = (await (await page.request.get("/api/auth/csrf")).json()) as { csrfToken: string };
  await page.request.post("/api/auth/callback/credentials", {
    form: { csrfToken, name, password: PASSWORD },
    maxRedirects: 0,
  });
  return page;
}

/** Puts all of a query but its last `keys` characters into the box, and times each of those as it is typed. */
export async function typeAndTime(page: Page, query: string, keys: number): Promise<Keystroke[]> {
  await page.getByRole("combobox", { name: "Search", exact: true }).fill(query.slice(0, -keys));
  await page.waitForTimeout(200);
  const timed: Keystroke[] = [];
  for (const key of query.slice(-keys)) {
    await page.evaluate(watchNextKeystroke);
    await page.keyboard.press(key);
    timed.push(await page.evaluate(() => nextKeystroke));
  }
  return timed;
}

/** Runs in the page. */
function watchNextKeystroke(): void {
  const painted = (): Promise<number> =>
    new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
  const next = (type: string): Promise<Event> =>
    new Promise((resolve) => addEventListener(type, resolve, { once: true }));
  const answered = (): Promise<string> =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        const source = document.querySelector<HTMLElement>("[data-answer]")?.dataset.answer;
        if (!source) return;
        observer.disconnect();
        resolve(source);
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ["data-answer"] });
    });

  globalThis.nextKeystroke = Promise.all([
    next("keydown"),
    next("input").then(painted),
    answered().then(async (source) => ({ source, at: await painted() })),
  ]).then(([{ timeStamp }, echoAt, { source, at }]) => ({ ms: at - timeStamp, echoMs: echoAt - timeStamp, source }));
}
