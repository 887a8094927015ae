// What holds for every screen: no axe violation, nothing wider than a phone, and little JavaScript at first.
import { expect, expectAccessible, signIn, test } from "./support/portal.js";

const SCREENS = {
  desk: ["/", "/search?q=leak", "/catalog", "/contacts?phone=1", "/offline", "/account", "/activity", "/audit"],
  record: [
    ...["/tables", "/find", "/find/requests_by_caller", "/import", "/map"],
    ...["requests", "requests/new", "requests/SR-12000", "solutions/SOL-137"].map((part) => `/records/${part}`),
  ],
  administration: "catalogs groups access search bundles sources users users/new organizations"
    .split(" ")
    .map((name) => `/admin/${name}`),
};

const BUDGET_BYTES = 200_000;

// The journeys in the other files check their screens in light colours at desk width.
test.use({ viewport: { width: 390, height: 800 }, colorScheme: "dark" });
test.describe.configure({ mode: "parallel" });

for (const [kind, addresses] of Object.entries(SCREENS)) {
  test(`every ${kind} screen is light, accessible, and fits a phone in the dark`, async ({ page }) => {
    await signIn(page, "admin");
    for (const address of addresses) {
      await test.step(address, async () => {
        const response = await page.goto(address);
        expect(response.status()).toBe(200);
        if (address !== "/map") await expectLight(page, address, await response.text());
        await expect(page.getByRole("heading", { level: 1 })).toBeAttached();
        await expectAccessible(page);
        const overflow = await page.evaluate(() =>
          [document.documentElement, document.querySelector("main")].map((part) => part.scrollWidth - part.clientWidth),
        );
        expect.soft(overflow, address).toEqual([0, 0]);
      });
    }
  });
}

const scripts = new Map();

async function expectLight(page, address, html) {
  // A script marked noModule is for browsers that the portal does not support, and no other fetches it.
  // The page's own chunks are named in its React payload, and only the framework's in script tags.
  const files = new Set(html.replace(/<script[^>]*noModule[^>]*>/gi, "").match(/static\/chunks\/[^"\\]+\.js/g));
  expect([...files].join()).toContain("/layout-");
  let bytes = 0;
  for (const file of files) {
    if (!scripts.has(file)) {
      const script = await page.request.get(`/_next/${file}`, { headers: { "accept-encoding": "br" } });
      expect(script.headers()["content-encoding"], file).toBe("br");
      expect((await script.text()).includes("ol-viewport"), `${address} loads OpenLayers`).toBe(false);
      scripts.set(file, Number(script.headers()["content-length"]));
    }
    bytes += scripts.get(file);
  }
  expect.soft(bytes, address).toBeLessThanOrEqual(BUDGET_BYTES);
}
