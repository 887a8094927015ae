import { agentWithCatalogs, searchCenterOf } from "./support/knowledge.js";
import { expect, expectAccessible, signIn, test } from "./support/portal.js";

test("an agent finds, previews and attaches by keyboard, and the search lasts as long as the sign-in", async ({
  page,
  api,
}) => {
  const { user, catalogs } = await agentWithCatalogs(api);
  await catalogs[0].add("solutions", { title: "Wobbling cistern", text: "Close the **isolation valve** first." });
  await catalogs[1].add("solutions", { title: "Painting <b>cisterns</b>", text: "Use yellow enamel." });
  const manual = await catalogs[0].add("literature", { title: "Pump manual" });
  await page.request.post(`/api/v1/records/literature/${manual.id}/files?name=priming.txt`, {
    headers: { authorization: `Bearer ${api.token}` },
    data: Buffer.from("Prime the impeller before starting."),
  });
  const request = await user.api.post("/records/requests", { values: { title: "Wet pavement" } });
  const { box, rows, selected, preview } = searchCenterOf(page);
  await signIn(page, user);
  await page.goto(`/records/requests/${request.id}`);

  await expect(async () => {
    await page.keyboard.press("Control+k");
    await expect(box).toBeFocused({ timeout: 2000 });
  }).toPass();
  await page.keyboard.type("cistren wobble");
  await page.keyboard.press("Enter");
  await expect(preview.locator("strong")).toHaveText("isolation valve");
  await page.keyboard.press("ArrowDown");
  await expect(preview.getByRole("heading")).toHaveText("Painting <b>cisterns</b>");
  await expectAccessible(page);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Escape");
  await expect(page.getByText("Did you mean cistern wobble?")).toBeVisible();
  await expect(selected.locator("mark")).toHaveText(["Wobbling", "cistern"]);
  await page.keyboard.press("Control+Enter");
  await expect(page.getByRole("tabpanel").getByRole("link", { name: "Wobbling cistern" })).toBeVisible();

  await test.step("it survives closing and reloading, under the rights of the moment", async () => {
    await box.press("Escape");
    await expect(box).toBeHidden();
    await page.getByRole("button", { name: "Search", exact: true }).click();
    await page.reload();
    await expect(box).toHaveValue("cistren wobble");
    await expect(rows).toHaveCount(2);
    await catalogs[1].revoke();
    await expect(rows).toHaveCount(1);
  });

  await test.step("a document is found and previewed by its text", async () => {
    await expect.poll(async () => (await user.api.get("/search?q=impeller")).total).toBe(1);
    await box.fill("impeller");
    await expect(selected).toContainText("priming.txt");
    await box.press("Enter");
    await expect(preview).toContainText("Prime the impeller before starting.");
  });

  await test.step("a data filter narrows the results, though the device has them all", async () => {
    await box.fill("pavement ");
    await expect(rows).toHaveText([/Wet pavement/]);
    await page.getByRole("button", { name: "Data filters" }).click();
    await page.getByRole("checkbox", { name: "Urgent" }).check();
    await page.getByRole("button", { name: "Apply" }).click();
    await expect(page.getByText("Nothing found")).toBeVisible();
  });

  await signIn(page, user);
  await page.reload();
  await expect(page.getByRole("region", { name: "Recent searches" })).toContainText("impeller");
  await expect(box).toHaveValue("");
});

test("the page keeps pages, facets and refinements in its address", async ({ page, api }) => {
  const { user, catalogs } = await agentWithCatalogs(api);
  for (let number = 1; number <= 22; number++) {
    await catalogs[number > 2 ? 0 : 1].add("solutions", {
      title: `Meter ${number}`,
      text: number % 2 ? "frozen dial" : "dial frozen over",
    });
  }
  await catalogs[0].add("products", { title: "Meter key" });
  const { box, rows } = searchCenterOf(page);
  const choose = async (name) => {
    await page.getByRole("button", { name: "Search options" }).click();
    await page.getByRole("menuitem", { name }).click();
  };
  await signIn(page, user);
  expect(await (await page.request.get("/search?q=key")).text()).toContain("<mark>key</mark>");
  await page.goto("/search?q=meter&sort=title");
  await expect(box).toBeFocused();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Solutions 22" }).click();
  await expect(page.getByText("22 results")).toBeVisible();
  await page.getByRole("button", { name: "Next page" }).click();
  await expect(rows).toHaveText([/Meter 21/, /Meter 22/]);
  await page.getByRole("checkbox", { name: catalogs[1].name }).check();
  await expect(rows).toHaveText([/Meter 1/, /Meter 2/]);
  await page.goBack();
  await expect(page).toHaveURL(/q=meter&in=solutions&sort=title&page=2$/);
  await expect(rows).toHaveText([/Meter 21/, /Meter 22/]);

  await choose("Search within these results");
  await choose("Advanced search");
  await page.getByLabel("This exact phrase").fill("frozen dial");
  await page.keyboard.press("Enter");
  await expect(rows).toHaveCount(11);
  const exported = page.waitForEvent("download");
  await choose("Export as CSV");
  expect((await (await (await exported).createReadStream()).toArray()).join("").match(/Meter \d+/g)).toHaveLength(11);

  await choose("Save this search");
  await page.getByRole("textbox", { name: "Name" }).fill("Frozen meters");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Remove Within “meter”" }).click();
  await box.fill("");
  await page.getByRole("button", { name: /^Frozen meters/ }).click();
  await expect(page).toHaveURL(/within=meter/);

  await test.step("the advanced form keeps a query that does not fit its boxes", async () => {
    await box.fill("dial -over");
    await choose("Advanced search");
    await page.getByRole("dialog").getByRole("button", { name: "Search" }).click();
    await expect(box).toHaveValue("dial -over ");
  });

  await box.fill("dial over ");
  await expect(page.getByText("22 results")).toBeVisible();
  await choose("Search settings");
  await page.getByLabel("With several words").selectOption("and");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(rows).toHaveCount(11);
});

test("the device answers first, a late answer changes nothing, and a whole cache needs no request", async ({
  page,
  api,
}) => {
  const { user, catalogs } = await agentWithCatalogs(api);
  for (const title of ["Rain barrel", "Rain gauge", "Snow shovel"]) await catalogs[0].add("products", { title });
  const { box, rows, selected } = searchCenterOf(page);
  const answeredBy = (source, timeout) =>
    expect(page.locator("[data-answer]")).toHaveAttribute("data-answer", source, { timeout });
  const held = [];
  await signIn(page, user);
  await page.goto("/search?in=products");
  await page.route("**/api/v1/search?*", (route) => held.push(route));

  await expect(async () => {
    await box.fill("");
    held.length = 0;
    await box.fill("snow");
    await answeredBy("device", 1000);
    expect(held).toEqual([]);
  }).toPass();
  await page.unroute("**/api/v1/search?*");
  await catalogs[0].add("products", { title: "Snow fence" });
  await expect(rows).toHaveCount(2);

  // Without the event stream the device cannot know that it is current.
  await page.route("**/api/v1/events", (route) => route.abort());
  await page.reload();
  await page.route("**/api/v1/search?*", (route) => held.push(route));
  const heldFor = (q) => held.filter((route) => new URL(route.request().url()).searchParams.get("q") === q);
  for (const q of ["shovel", "rain"]) {
    await expect(async () => {
      await box.fill("");
      await box.fill(q);
      await answeredBy("tentative", 1000);
    }).toPass();
    await expect.poll(() => heldFor(q).length).toBeGreaterThan(0);
  }
  await box.press("ArrowDown");
  const chosen = await selected.getByRole("link").innerText();
  await catalogs[0].add("products", { title: "Rain" });
  for (const route of [...heldFor("rain"), ...heldFor("shovel")]) await route.continue();
  await answeredBy("server");
  await expect(rows).toHaveText([/^Rain/, /^Rain/, /^Rain/]);
  await expect(selected.getByRole("link")).toHaveText(chosen);
});

test("a chosen hit that goes leaves none chosen", async ({ page, api }) => {
  const { user, catalogs } = await agentWithCatalogs(api);
  await catalogs[0].add("products", { title: "Hail net" });
  await catalogs[1].add("products", { title: "Hail tarp" });
  const { box, rows, selected } = searchCenterOf(page);
  await signIn(page, user);
  await page.goto("/search?q=hail&in=products&sort=title");
  await expect(async () => {
    await box.press("ArrowDown");
    await expect(selected).toContainText("Hail tarp", { timeout: 1000 });
  }).toPass();

  await catalogs[1].revoke();
  await expect(rows).toHaveCount(1);
  await expect(selected).toHaveCount(0);
  await box.press("ArrowDown");
  await expect(selected).toContainText("Hail net");
});
