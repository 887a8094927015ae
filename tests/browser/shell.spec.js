import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";

test("the shell shows what the role can use, by keyboard and on a phone", async ({ page, api }) => {
  const [north, south] = [unique("North "), unique("South ")];
  const organizations = [
    (await api.post("/organizations", { name: north })).id,
    (await api.post("/organizations", { name: south })).id,
  ];
  const account = await api.post("/records/accounts", {
    values: { name: "Rowing club" },
    organizations: [organizations[1]],
  });
  await signIn(page, await addUser(api, { organizations }));

  expect((await page.goto("/admin/users")).status()).toBe(403);
  await expect(page.getByRole("heading", { name: "Not allowed" })).toBeVisible();
  const navigation = page.getByRole("navigation", { name: "Main" });
  await expect(navigation.getByRole("link", { name: "Requests", exact: true })).toBeVisible();
  await expect(navigation.getByRole("link", { name: /^(Users|Groups|Audit log)$/ })).toHaveCount(0);
  await expect(page.getByText("Demo: invented data")).toBeVisible();

  expect((await page.goto(`/records/accounts/${account.id}`)).status()).toBe(404);
  await expectAccessible(page);
  await page.getByRole("button", { name: /switch organization/ }).press("Enter");
  await expect(page.getByRole("menuitemradio", { name: north })).toBeFocused();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Rowing club" })).toBeVisible();

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("All tables");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.keyboard.press("g");
  await page.keyboard.press("t");
  await expect(page).toHaveURL("/tables");

  await page.setViewportSize({ width: 390, height: 800 });
  await expect(navigation).toBeHidden();
  await page.getByRole("button", { name: "Open navigation" }).click();
  await navigation.getByRole("link", { name: "Accounts" }).click();
  await expect(page).toHaveURL("/records/accounts");
  await expect(navigation).toBeHidden();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a menu that was pressed before the page's script arrived opens when it does", async ({ page }) => {
  await signIn(page, "agent");
  const held = [];
  await page.route("**/_next/static/**/*.js", (route) => held.push(route));
  await page.goto("/tables", { waitUntil: "commit" });
  await page.getByRole("button", { name: /User menu/ }).click();
  await page.route("**/_next/static/**/*.js", (route) => route.continue());
  await Promise.all(held.map((route) => route.continue()));
  await expect(page.getByRole("menuitem", { name: "Sign out" })).toBeVisible();
});
