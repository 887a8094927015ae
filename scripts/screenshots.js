// Makes the manual's pictures from a fresh demo. It needs the build.
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser/support/browser.js";
import { cli, createSite, prepareRun, startServer } from "../tests/support/site.js";

const PICTURES = {
  agent: {
    grid: "/records/requests",
    map: "/map",
    request: async (page) => {
      await page.goto("/records/requests?q=late+shift");
      await page.getByRole("row").nth(1).getByRole("link").first().click();
      await page.getByRole("tab", { name: "Attached" }).click();
      await page.keyboard.press("Control+k");
      await page.getByRole("search").getByRole("combobox").fill("the street lamp is dark");
      await page.locator("[data-answer=server]").waitFor();
    },
    home: async (page) => {
      await page.getByRole("search").getByRole("combobox").press("Escape");
      for (const record of ["solutions/SOL-102", "contacts/CON-1001"]) await page.goto(`/records/${record}`);
      await page.goto("/");
    },
  },
  catalog: {
    catalogs: async (page) => {
      await page.goto("/admin/catalogs");
      await page.getByRole("tree").getByText("Resident services").click();
      await page.waitForURL(/category=/);
      await page.goto(`${page.url()}&tab=access`);
    },
    "search-administration": "/admin/search",
  },
  manager: {
    activity: "/activity",
    audit: async (page) => {
      await page.goto("/audit");
      await page.getByRole("button", { name: "changed Status and Priority" }).click();
    },
  },
};

const cleanUp = await prepareRun();
const site = await createSite();
const signIns = await cli(site, ["demo"]);
const server = await startServer(site);
const browser = await chromium.launch(launchOptions());
try {
  for (const [name, pictures] of Object.entries(PICTURES)) {
    const page = await browser.newPage({
      baseURL: server.url,
      viewport: { width: 1440, height: 860 },
      locale: "en-US",
      timezoneId: "America/Chicago",
      serviceWorkers: "block",
    });
    // This page tells the server the time zone.
    await page.goto("/sign-in", { waitUntil: "networkidle" });
    const { csrfToken } = await (await page.request.get("/api/auth/csrf")).json();
    const password = new RegExp(`^ {2}${name} +(\\S+)`, "m").exec(signIns)[1];
    await page.request.post("/api/auth/callback/credentials", { form: { csrfToken, name, password } });
    for (const [picture, way] of Object.entries(pictures)) {
      await (typeof way === "string" ? page.goto(way) : way(page));
      await page.mouse.move(0, 0);
      // The event stream keeps the network from ever being idle.
      await page.waitForTimeout(2000);
      await page.screenshot({ path: `docs/images/${picture}.png` });
    }
    await page.close();
  }
} finally {
  await browser.close();
  await server.stop();
  await cleanUp();
}
