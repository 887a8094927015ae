import { addUser, expect, expectAccessible, signIn, test } from "./support/portal.js";

async function choose(page, label, option) {
  await page.getByRole("combobox", { name: label, exact: true }).click();
  await page.getByRole("option", { name: option, exact: true }).click();
}

test("a data filter narrows an open grid and shows that it is on, and an attribute search selects its results", async ({
  page,
  api,
}) => {
  await signIn(page, await addUser(api));
  const { records } = await api.get("/records/parcels?limit=1000");
  const { district, street } = records.find(({ values }) => values.street).values;

  await page.goto("/records/trees");
  const rows = page.getByRole("row");
  await expect(rows.filter({ hasText: "Good" }).first()).toBeVisible();
  await page.getByRole("button", { name: "Data filters" }).click();
  await page.getByRole("radio", { name: "Poor" }).check();
  await page.getByRole("slider", { name: "Height (m): From" }).fill("4");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(page.getByRole("button", { name: "Data filters: Condition: Poor · Height (m) ≥ 4" })).toBeVisible();
  await expect(rows.filter({ hasText: "Good" })).toHaveCount(0);
  await expect(rows.filter({ hasText: "Poor" }).first()).toBeVisible();
  await page.getByRole("searchbox", { name: "Find in Trees" }).fill("good");
  await page.getByRole("button", { name: "Change the data filters" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Clear all filters" }).click();
  await expect(rows.filter({ hasText: "Good" }).first()).toBeVisible();

  await page.goto("/find");
  await page.getByRole("link", { name: /Parcels by address/ }).click();
  await expect(page.getByRole("combobox", { name: "Street", exact: true })).toBeDisabled();
  await choose(page, "District", district);
  await choose(page, "Street", street);
  await page.getByLabel("House number", { exact: true }).fill("one");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Enter a whole number")).toBeVisible();
  await page.getByLabel("House number", { exact: true }).fill("1");
  await page.getByLabel("Up to house number").fill("9999");
  await page.keyboard.press("Enter");

  const { ids } = await api.get(`/attribute-searches/parcels_by_address?${new URLSearchParams({ district, street })}`);
  await expect(page.getByText(`${ids.length} selected`)).toBeVisible();
  await expect(rows.nth(1)).toContainText(street);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Show on the map" }).click();
  await expect(page).toHaveURL(/\/map\?.*find=parcels_by_address/);
});

test.describe("in German", () => {
  test.use({ locale: "de-DE" });

  test("a point between thousands is no decimal point", async ({ page, api }) => {
    await signIn(page, await addUser(api));
    await page.goto("/find");
    await page.locator("a[href*=parcels_by_address]").click();
    const number = page.locator("input[inputmode=decimal]").first();
    await expect(async () => {
      await number.fill("1.500");
      await number.press("Enter");
      await expect(page).toHaveURL(/from%3D1500\b/, { timeout: 1000 });
    }).toPass();
  });
});
