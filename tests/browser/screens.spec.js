// What holds for every screen: no axe violation, nothing wider than a phone, and little JavaScript at first.
import { expect, expectAccessible, signIn, test } from "./support/portal.js";

const SCREENS = [
  ...[
    "/",
    "/search?q=leak",
    "/catalog",
    "/tables",
    "/find",
    "/find/requests_by_caller",
    "/import",
    "/offline",
    "/account",
  ],
  ...[
    "/records/requests",
    "/records/requests/new",
    "/records/requests/SR-12000",
    "/records/solutions/SOL-137",
    "/contacts?phone=1",
  ],
  ...["catalogs", "groups", "access", "search", "bundles", "sources", "users", "users/new", "organizations"].map(
    (name) => `/admin/${name}`,
  ),
  ...["/activity", "/audit", "/map"],
];

const BUDGET_BYTES = 200_000;
/** A request's page misses the budget, as docs/performance.md says. This keeps it from growing further. */
const OVER_BUDGET = { "/records/requests/SR-12000": 215_000 };

test("a page's first JavaScript is within the budget, and has no map library", async ({ page }) => {
  await signIn(page, "admin");
  const scripts = new Map();
  const over = [];
  for (const address of SCREENS.filter((screen) => screen !== "/map")) {
    const response = await page.request.get(address);
    expect(response.status(), address).toBe(200);
    // A script marked noModule is for browsers that the portal does not support, and no other fetches it.
    const html = (await response.text()).replace(/<script[^>]*noModule[^>]*>/gi, "");
    let bytes = 0;
    // The page's own chunks are named in its React payload, and only the framework's in script tags.
    const files = new Set(html.match(/static\/chunks\/[^"\\]+\.js/g));
    expect([...files].join(), address).toContain("/layout-");
    for (const file of files) {
      if (!scripts.has(file)) {
        const script = await page.request.get(`/_next/${file}`, { headers: { "accept-encoding": "br" } });
        expect(script.headers()["content-encoding"], file).toBe("br");
        const code = await script.text();
        expect(code.includes("ol-viewport"), `${address} loads OpenLayers`).toBe(false);
        scripts.set(file, Number(script.headers()["content-length"]));
      }
      bytes += scripts.get(file);
    }
    if (bytes > (OVER_BUDGET[address] ?? BUDGET_BYTES)) over.push(`${address}: ${bytes}`);
  }
  expect(over).toEqual([]);
});

// The journeys in the other files check their screens in light colours at desk width.
test.describe("on a phone in the dark", () => {
  test.use({ viewport: { width: 390, height: 800 }, colorScheme: "dark" });

  test("every screen fits and is accessible", async ({ page }) => {
    test.slow();
    await signIn(page, "admin");
    for (const address of SCREENS) {
      await test.step(address, async () => {
        expect((await page.goto(address)).status()).toBe(200);
        await expect(page.getByRole("heading", { level: 1 })).toBeAttached();
        await expectAccessible(page);
        const overflow = await page.evaluate(() =>
          [document.documentElement, document.querySelector("main")].map((part) => part.scrollWidth - part.clientWidth),
        );
        expect.soft(overflow, address).toEqual([0, 0]);
      });
    }
  });
});
