import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";

async function newDesk(api) {
  const [organization, group, category] = await Promise.all(
    ["organizations", "groups", "categories"].map((kind) => api.post(`/${kind}`, { name: unique("Desk ") })),
  );
  await api.put(`/categories/${category.id}/grants/${group.id}`, { read: true });
  return { category, agent: await addUser(api, { organizations: [organization.id], groups: [group.id] }) };
}

/** Presses a page's shortcut. Until the page's script has loaded, the key does nothing. */
function pressUntil(page, key, done) {
  return expect(async () => {
    await page.keyboard.press(key);
    await done({ timeout: 2000 });
  }).toPass();
}

test("an agent takes a call by keyboard alone", async ({ page, api }) => {
  const { agent, category } = await newDesk(api);
  const word = unique("sluice");
  const solution = await api.post("/records/solutions", {
    values: { title: `Open the ${word}`, text: "## First\nTurn the **red** wheel." },
    categories: [category.id],
  });
  const account = await agent.api.post("/records/accounts", { values: { name: "Quill household" } });
  const caller = await agent.api.post("/records/contacts", {
    values: { name: "Ada Quill", phone: "(515) 555-0177", account: account.id },
  });
  const { keyboard } = page;
  await signIn(page, agent);
  await page.goto("/");

  await pressUntil(page, "p", (wait) => expect(page.getByLabel("Find a caller by phone")).toBeFocused(wait));
  await keyboard.type("+1 515.555.0177\n");
  await expect(page.getByRole("heading", { name: "Ada Quill" })).toBeVisible();

  await keyboard.press("n");
  await expect(page.getByLabel("Title")).toBeFocused();
  await expect(page.getByLabel("Caller")).toHaveValue("Ada Quill");
  await keyboard.type("Cellar is flooding");
  await keyboard.press("Tab");
  await keyboard.type("Water is coming in under the door.");
  await keyboard.press("Control+Enter");
  await expect(page.getByRole("heading", { name: "Cellar is flooding" })).toBeVisible();
  const id = new URL(page.url()).pathname.split("/").at(-1);

  await keyboard.press("/");
  await expect(page.getByRole("combobox", { name: "Search", exact: true })).toBeFocused();
  await keyboard.type(word);
  await keyboard.press("Enter");
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("Turn the red wheel.");
  await keyboard.press("Control+Enter");
  await expect(page.getByRole("tab", { name: "Attached 1", selected: true })).toBeFocused();
  await expect(page.getByRole("tabpanel").getByRole("link", { name: solution.values.title })).toBeVisible();

  await keyboard.press("1");
  for (const [at, purpose] of ["Inspection", "Repair", "Follow-up"].entries()) {
    await expect(page.getByRole("tab", { name: `Visits ${at}`, selected: true })).toBeFocused();
    await keyboard.press("n");
    const dialog = page.getByRole("dialog", { name: "Add visit" });
    await expect(dialog.getByLabel("Date")).toBeFocused();
    // A date has several stops, and how many depends on the browser.
    while (!(await dialog.getByLabel("Purpose").evaluate((select) => select === document.activeElement)))
      await keyboard.press("Tab");
    await keyboard.type(purpose[0]);
    await keyboard.press("Tab");
    // Later visits remember the visitor.
    if (at === 0) await keyboard.type("Crew 4");
    await keyboard.press("Enter");
    await expect(page.getByRole("row", { name: `${purpose} Crew 4` })).toBeVisible();
  }

  await keyboard.press("e");
  await keyboard.press("Tab");
  await keyboard.press("Tab");
  await keyboard.type("Closed");
  await keyboard.press("Control+s");
  await expect(page.getByRole("main").locator("header")).toContainText("Closed");
  await expectAccessible(page);

  await page.getByRole("tabpanel").getByRole("button", { name: "Export" }).click();
  const visits = await page.request.get(await page.getByRole("menuitem", { name: "CSV" }).getAttribute("href"));
  expect((await visits.text()).trim().split("\n")).toHaveLength(4);

  expect((await api.get(`/records/requests/${id}`)).values).toMatchObject({
    text: "Water is coming in under the door.",
    status: "closed",
    contact: caller.id,
    account: account.id,
    owner: agent.name,
  });
  expect((await api.get(`/records/visits?filter=request:equal:${id}`)).records).toHaveLength(3);
  expect((await api.get(`/records/requests/${id}/attachments`)).attachments).toMatchObject([{ id: solution.id }]);
});

test("a screen pop with no match adds the caller, and one with several asks which", async ({ page, api }) => {
  const { agent } = await newDesk(api);
  await signIn(page, agent);
  await page.goto("/contacts?phone=+15155550188");
  await expect(page.getByText("Nobody has this number yet")).toBeVisible();
  await page.getByRole("link", { name: "Add the caller" }).click();
  await expect(page.getByLabel("Name")).toBeFocused();
  await expect(page.getByLabel("Phone")).toHaveValue("+15155550188");
  await page.keyboard.type("Bo Reed\n");
  await expect(page.getByRole("heading", { name: "Bo Reed" })).toBeVisible();

  await agent.api.post("/records/contacts", { values: { name: "Cy Reed", phone: "515-555-0188" } });
  await page.goto("/contacts?phone=tel:5155550188");
  await expect(page.getByRole("link", { name: "Bo Reed" })).toBeFocused();
  await expectAccessible(page);
  await page.getByRole("listitem").filter({ hasText: "Cy Reed" }).getByRole("link", { name: "New request" }).click();
  await expect(page.getByLabel("Caller")).toHaveValue("Cy Reed");

  await page.goto("/");
  await expect(page.getByRole("link", { name: "Bo Reed" })).toBeVisible();
  await expectAccessible(page);
});

test("a caller found in the Search Center fills the request's form, and brings their account", async ({
  page,
  api,
}) => {
  const { agent } = await newDesk(api);
  const account = await agent.api.post("/records/accounts", { values: { name: "Mill house" } });
  const name = unique("Wren");
  const caller = await agent.api.post("/records/contacts", { values: { name, account: account.id } });
  await agent.api.post("/records/requests", { id: "new", values: { title: "No water" } });
  await signIn(page, agent);
  await page.goto("/");
  // Its id is also the address of the form for a new record.
  await page.getByRole("link", { name: "No water" }).click();
  await expect(page.getByRole("heading", { name: "No water" })).toBeVisible();

  const box = page.getByRole("combobox", { name: "Search", exact: true });
  await pressUntil(page, "Control+k", (wait) => expect(box).toBeFocused(wait));
  await box.fill(name);
  await box.press("Enter");
  await expect(page.getByRole("button", { name: "Use as “Caller”" })).toBeVisible();
  await box.press("Control+Enter");
  await expect(page.getByRole("combobox", { name: "Account" })).toHaveValue("Mill house");
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await box.press("Shift+Enter");
  await asked;
  await box.press("Control+s");
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  expect((await api.get("/records/requests/new")).values).toMatchObject({ contact: caller.id, account: account.id });
  await api.delete("/records/requests/new");
});
