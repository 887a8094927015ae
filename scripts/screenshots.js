// Makes the manual's pictures from a fresh demo. It needs the build.
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser/support/browser.js";
import { cli, createSite, prepareRun, startServer } from "../tests/support/site.js";

const PICTURES = {
  agent: {
    home: "/",
    grid: "/records/requests",
    map: "/map",
    request: async (page) => {
      await page.goto("/records/requests?q=pothole&filter=status:in:in_progress");
      await page.getByRole("row").nth(1).getByRole("link").first().click();
      await page.getByRole("tablist").waitFor();
      await page.keyboard.press("Control+k");
      await page.getByRole("search").getByRole("combobox").fill("deep pothole damaged my car");
      await page.locator("[data-answer=server]").waitFor();
    },
  },
  catalog: { catalogs: "/admin/catalogs", "search-administration": "/admin/search" },
  manager: { activity: "/activity", audit: "/audit" },
};

const cleanUp = await prepareRun();
const site = await createSite();
const signIns = await cli(site, ["demo"]);
const server = await startServer(site);
const browser = await chromium.launch(await launchOptions());
try {
  for (const [name, pictures] of Object.entries(PICTURES)) {
    const page = await browser.newPage({
      baseURL: server.url,
      viewport: { width: 1440, height: 860 },
      locale: "en-US",
      serviceWorkers: "block",
    });
    const { csrfToken } = await (await page.request.get("/api/auth/csrf")).json();
    const password = new RegExp(`^ {2}${name} +(\\S+)`, "m").exec(signIns)[1];
    await page.request.post("/api/auth/callback/credentials", { form: { csrfToken, name, password } });
    for (const [picture, way] of Object.entries(pictures)) {
      await (typeof way === "string" ? page.goto(way) : way(page));
      // The event stream keeps the network from ever being idle.
      await page.waitForTimeout(3000);
      await page.screenshot({ path: `docs/images/${picture}.png` });
    }
    await page.close();
  }
} finally {
  await browser.close();
  await server.stop();
  await cleanUp();
}
