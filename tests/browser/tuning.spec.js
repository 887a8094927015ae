import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";

test("a catalog administrator rebuilds an index, overrides a setting, and turns a failed search into a synonym", async ({
  page,
  api,
}) => {
  const [keeper, word] = [await addUser(api, { roles: ["catalog-admin"] }), unique("qzx")];
  expect((await keeper.api.get(`/search?q=${word}&in=solutions`)).total).toBe(0);
  await signIn(page, keeper);
  await page.goto("/admin/search");
  const builtAt = async () =>
    (await api.get("/search/indexes")).indexes.find(({ name }) => name === "hydrants").builtAt;
  const before = await builtAt();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Index: Hydrants" }).click();
  await expect.poll(builtAt).not.toBe(before);
  await expect(page.getByRole("row", { name: /^Hydrants/ })).toContainText("Ready");

  await page.getByRole("link", { name: "Languages" }).click();
  await page.getByRole("button", { name: "French" }).click();
  await page.getByLabel("Weight of repeated words").fill("20");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Enter a number from 0 to 10.")).toBeVisible();
  await page.getByLabel("Weight of repeated words").fill("2");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("row", { name: /French/ })).toContainText("Overridden");
  await page.getByRole("button", { name: "French" }).click();
  await expect(page.getByText(/The files say: \d/)).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Reset to the files" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Reset to the files" }).click();
  await expect(page.getByRole("row", { name: /French/ })).not.toContainText("Overridden");

  await page.getByRole("link", { name: "Report", exact: true }).click();
  await page.getByRole("button", { name: `Add synonym: ${word}` }).click();
  await page.getByLabel("Means the same as").fill("pothole");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await keeper.api.get(`/search?q=${word}&in=solutions`)).hits[0].title).toMatch(/pothole/i);
});
