// Murals and their coats exist only as the tables and YAML in tests/browser/site.
import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";

const DOT = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

test.beforeEach(async ({ page, api }) => signIn(page, await addUser(api)));

const button = (page, name) => page.getByRole("button", { name, exact: true });

async function choose(page, label, option) {
  await page.getByRole("combobox", { name: label }).click();
  await page.getByRole("option", { name: option }).click();
}

test("every control saves and reopens, far from the server's time zone", async ({ page, api }) => {
  const name = unique("Heron ");
  await page.goto("/records/murals/new");
  await expect(page.getByLabel("Name")).toBeFocused();
  await page.getByLabel("Cost").fill("-1");
  await page.getByRole("tab", { name: "Record" }).click();
  await page.getByLabel("Name").fill("Old mural");
  await page.getByLabel("Painted", { exact: true }).last().pressSequentially("03");
  await button(page, "Create").click();
  await expect(page.getByLabel("Cost")).toBeFocused();
  await expect(page.getByLabel("Cost")).toHaveAccessibleDescription("The least allowed is 0.");

  await page.getByLabel("Cost").fill("1,234,567,890,123,456.7891");
  await choose(page, "Tags", "boats");
  await page.getByRole("combobox", { name: "Tags" }).pressSequentially("reeds\n");
  await page.getByLabel("Town").selectOption("Bay");
  await choose(page, "Wall", "Quay wall");
  await page.getByLabel("Town").selectOption("Ash");
  await expect(page.getByRole("combobox", { name: "Wall" })).toHaveValue("");
  await choose(page, "Wall", "Mill wall");
  await page.getByRole("radio", { name: "Tiled" }).check();
  await page.getByLabel("Tint", { exact: true }).fill("#336699");
  await expectAccessible(page);
  await button(page, "Create").click();

  const painted = page.getByRole("textbox", { name: "Painted" });
  await expect(painted).toHaveAccessibleDescription("Complete this, or clear it.");
  await painted.fill("2026-03-08");
  await page.getByLabel("Starts").fill("09:15");
  await page.getByLabel("Seen").fill("2026-03-08T02:30");
  await page.getByLabel("Checked").fill("2026-07-01T23:30");
  await page.getByLabel("Story").fill("A **tall** bird");
  await button(page, "Preview").click();
  await expect(page.locator("strong")).toHaveText("tall");
  await expect(page.getByText("Keep it short.")).toBeVisible();
  await expect(button(page, "Not allowed")).toHaveCount(0);
  await page.locator("input[type=file]").setInputFiles({ name: "heron.png", mimeType: "image/png", buffer: DOT });
  await button(page, "Create").click();
  await expect(page.getByLabel("Name")).toHaveAccessibleDescription("Another record already has this value.");
  await page.getByLabel("Name").fill(name);
  await expect(page.getByText(`The story of ${name}`)).toBeVisible();
  await button(page, "Create").click();

  await expect(page.getByRole("heading", { name })).toBeVisible();
  const path = new URL(page.url()).pathname;
  expect((await api.get(path)).values).toMatchObject({
    cost: "1234567890123456.7891",
    stage: "planned",
    approved: 0,
    tags: ["boats", "reeds"],
    wall: 1,
    kind: "Tiled",
    tint: "#336699",
    painted: "2026-03-08",
    starts: "09:15:00",
    seen: "2026-03-08T02:30:00",
    checked: "2026-07-02T04:30:00.000Z",
    untouched: "kept",
  });
  await button(page, "Edit").click();
  await expect(page.getByRole("checkbox", { name: "Approved" })).not.toBeChecked();
  await expect(page.getByRole("combobox", { name: "Wall" })).toHaveValue("Mill wall");
  await page.getByRole("tab", { name: "Record" }).click();
  await expect(page.getByLabel("Seen")).toHaveValue("2026-03-08T02:30");
  await expect(page.getByLabel("Checked")).toHaveValue("2026-07-01T23:30");
  await expect(page.getByRole("img", { name: "Photo" })).toHaveJSProperty("naturalWidth", 1);

  await button(page, "Add coat").click();
  await page.getByRole("dialog").getByLabel("Paint").fill("Primer");
  await button(page, "Create and add another").click();
  await expect(page.getByRole("dialog").getByLabel("Paint")).toHaveValue("");
  await page.keyboard.type("Varnish\n");
  await expect(page.getByRole("tab", { name: "Mural coats 2" })).toBeVisible();
  await page.getByRole("tab", { name: "Files 1" }).click();
  await page
    .getByRole("tabpanel", { name: "Files" })
    .locator("input")
    .setInputFiles({ name: "notes.txt", mimeType: "text/plain", buffer: Buffer.from("Grüße") });
  const download = await page.request.get(await page.getByRole("link", { name: "notes.txt" }).getAttribute("href"));
  expect(await download.text()).toBe("Grüße");
});

test("a failed save keeps what was typed, and a conflict shows both versions", async ({ page, api, context }) => {
  const mural = await api.post("/records/murals", { values: { name: unique("Otter "), cost: 1 } });
  await page.goto(`/records/murals?beside=record&open=${mural.id}`);
  const form = page.getByRole("form", { name: "Mural" });
  await form.getByLabel("Cost").fill("2");
  await form.getByLabel("Tint", { exact: true }).fill("#111111");
  await context.setOffline(true);
  await button(form, "Save").click();
  await expect(form.getByRole("alert")).toContainText("The server cannot be reached");
  await context.setOffline(false);

  await api.patch(`/records/murals/${mural.id}`, { version: 1, values: { cost: 3, stage: "done" } });
  await button(form, "Save").click();
  const dialog = page.getByRole("dialog", { name: "Someone else changed this record" });
  await expect(dialog.getByRole("radio", { name: "Their version 3.0000" })).not.toBeChecked();
  await expect(button(dialog, "Save these choices")).toBeDisabled();
  await expectAccessible(page);
  await dialog.getByRole("radio", { name: "Your version 2" }).check();
  await button(dialog, "Save these choices").click();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  expect((await api.get(`/records/murals/${mural.id}`)).values).toMatchObject({
    cost: "2.0000",
    stage: "done",
    tint: "#111111",
  });

  await page.goto("/records/murals?beside=record&open=1");
  await expect(form.getByLabel("Stage")).toHaveValue("faded");
  await form.getByLabel("Cost").fill("5");
  const asked = page.waitForEvent("dialog").then((question) => question.dismiss());
  await page.getByRole("link", { name: "Home" }).click();
  await asked;
  await expect(form.getByLabel("Cost")).toHaveValue("5");
});

test("what was typed and not picked is saved, and Back asks before it closes a form", async ({ page, api }) => {
  const { id, values } = await api.post("/records/murals", { values: { name: unique("Wren "), cost: 1 } });
  const tags = async () => (await api.get(`/records/murals/${id}`)).values.tags;
  await page.goto(`/records/murals?q=${values.name}&columns=name,tags`);
  await page.waitForLoadState("networkidle");
  await page.getByRole("searchbox", { name: "Find in Murals" }).press("ArrowDown");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("F2");
  await page.getByRole("combobox", { name: "Tags" }).fill("kites");
  await page.keyboard.press("Tab");
  await expect.poll(tags).toEqual(["kites"]);

  await page.getByRole("button", { name: /beside/ }).click();
  await page.getByRole("link", { name: values.name }).click();
  const form = page.getByRole("form", { name: "Mural" });
  await form.getByRole("combobox", { name: "Tags" }).fill("moons");
  await page.keyboard.press("Control+s");
  await expect.poll(tags).toEqual(["kites", "moons"]);

  await form.getByLabel("Cost").fill("5");
  const asked = page.waitForEvent("dialog").then((question) => question.dismiss());
  await page.evaluate(() => history.back());
  await asked;
  await expect(form.getByLabel("Cost")).toHaveValue("5");
});

test("a grid pages, sorts, filters, edits in place and in bulk, and deletes", async ({ page, api }) => {
  const word = unique("set");
  const ids = [];
  for (const [cost, letter] of [..."ABCDE"].entries())
    ids.push((await api.post("/records/murals", { values: { name: `${word} ${letter}`, cost } })).id);
  await api.post("/records/mural_coats", { values: { mural: ids[2], paint: "Primer" } });
  const { keyboard } = page;
  const grid = page.getByRole("grid", { name: "Murals" });
  const shows = (letters) =>
    expect(grid.getByRole("link")).toHaveText([...letters].map((letter) => `${word} ${letter}`));

  await page.goto("/tables");
  await page.getByRole("link", { name: "Murals", exact: true }).click();
  await page.getByRole("searchbox", { name: "Find in Murals" }).fill(word);
  await expect(page.getByText("1–3 of 5")).toBeVisible();
  await button(page, "Next").click();
  await shows("DE");
  await grid.getByRole("link").first().click();
  await expect(page.getByRole("heading", { name: `${word} D` })).toBeVisible();
  await page.goBack();
  await shows("DE");
  await page.goBack();
  await shows("ABC");

  await page.getByRole("searchbox", { name: "Find in Murals" }).press("ArrowDown");
  await keyboard.press("ArrowRight");
  await keyboard.press("F2");
  await expect(grid.getByLabel("Cost")).toBeFocused();
  await keyboard.type("many\n");
  await expect(grid.getByLabel("Cost")).toHaveAccessibleDescription("Enter a number, such as 12.5.");
  await keyboard.press("Control+a");
  await keyboard.type("9.5");
  await keyboard.press("Tab");
  await expect(grid.getByRole("gridcell", { name: "9.5000" })).toBeVisible();
  await keyboard.press("e");
  await expect(grid.getByLabel("Stage")).toBeFocused();
  await keyboard.type("R\n");
  await expect(page.getByText("The record no longer belongs in this list.")).toBeVisible();
  await shows("BCD");

  await keyboard.press("Space");
  await keyboard.press("ArrowDown");
  await keyboard.press("Space");
  await expectAccessible(page);
  await button(page, "Edit").click();
  await page.getByLabel("Field to change").selectOption("Stage");
  await page.getByRole("dialog").getByLabel("Stage", { exact: true }).selectOption("Done");
  await button(page, "Change 2 records").click();
  await expect(grid.getByRole("gridcell", { name: "Done" })).toHaveCount(2);
  await button(page, "Delete").click();
  await expect(page.getByRole("alertdialog")).toContainText("Mural coats: 1 record is deleted too");
  await button(page.getByRole("alertdialog"), "Delete").click();
  await shows("DE");

  await grid.getByRole("columnheader", { name: "Name" }).click();
  await shows("ED");
  await button(page, "Filter").click();
  await page.getByLabel("Field", { exact: true }).selectOption("Cost");
  await page.getByLabel("Value").fill("4");
  await keyboard.press("Enter");
  await shows("E");
  await button(page, "Columns").click();
  await page.getByRole("checkbox", { name: "Untouched" }).check();
  await keyboard.press("Escape");
  await button(page, "Views").click();
  await page.getByRole("menuitem", { name: "Save this view" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("Dearest");
  await keyboard.press("Enter");
  await expect(button(page, "Dearest")).toBeVisible();

  await page.goto("/records/murals");
  await expect(grid.getByRole("columnheader", { name: "Untouched" })).toBeVisible();
  await expect(async () => {
    await page.reload();
    await button(page, "Views").click();
    await page.getByRole("menuitemradio", { name: "Dearest" }).click({ timeout: 5000 });
  }).toPass();
  await shows("E");
});

test("a name typed into a picker is taken, other text holds up the save, and so does an upload", async ({
  page,
  api,
}) => {
  const { id } = await api.post("/records/murals", { values: { name: unique("Lark "), cost: 1, town: "Ash" } });
  const stored = async () => (await api.get(`/records/murals/${id}`)).values;
  const wall = page.getByRole("combobox", { name: "Wall" });
  await page.goto(`/records/murals?beside=record&open=${id}`);
  const form = page.getByRole("form", { name: "Mural" });
  await expect(async () => {
    await form.getByLabel("Cost").fill("2");
    await expect(page.getByText("Unsaved changes")).toBeVisible({ timeout: 1000 });
  }).toPass({ timeout: 30_000 });

  await wall.fill("Moon");
  await form.getByLabel("Cost").focus();
  await page.keyboard.press("Control+s");
  await expect(page.getByText("“Moon” has not been chosen")).toBeVisible();
  await expect(wall).toBeFocused();
  expect((await stored()).wall).toBeNull();

  await wall.fill("mill wall");
  await expect(page.getByRole("option", { name: "Mill wall" })).toBeVisible();
  await page.keyboard.press("Control+s");
  await expect.poll(stored).toMatchObject({ cost: expect.stringMatching(/^2/), wall: expect.anything() });
  await expect(page.getByText("Unsaved changes")).toBeHidden();

  await page.route("**/fields/photo/uploads*", () => undefined);
  await page.getByRole("tab", { name: "Record" }).click();
  await page.locator("form input[type=file]").setInputFiles({ name: "lark.png", mimeType: "image/png", buffer: DOT });
  await expect(page.getByText("Unsaved changes")).toBeVisible();
});
