import fs from "node:fs";
import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";
import { sharedData } from "@/tests/support/site.js";

const treeItem = (page, name) => page.getByRole("treeitem", { name: new RegExp(`^${name}`) });

async function pick(page, box, name) {
  await box.fill(name);
  await page.getByRole("option", { name: new RegExp(`^${name}`) }).click();
}

async function command(page, name) {
  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name }).click();
}

async function confirm(page, name) {
  await page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

/** Types into the Search Center, and gives its results. */
async function searchFor(page, words) {
  await page.getByRole("search").getByRole("combobox").first().fill(words);
  return page.getByRole("grid", { name: "Results" });
}

async function importArticles(api, file, catalog) {
  const headers = { authorization: `Bearer ${api.token}`, "content-type": "application/octet-stream" };
  const body = fs.readFileSync(file);
  const upload = await fetch(`${api.url}/api/v1/imports?name=articles.jsonl`, { method: "POST", headers, body });
  const { id } = await upload.json();
  await api.post(`/imports/${id}/run`, { into: "solutions", categoriesUnder: catalog });
  await expect.poll(async () => (await api.get(`/imports/${id}`)).status, { timeout: 30_000 }).toBe("imported");
}

test("restricting a branch takes it from a signed-in agent's search, tree, picker and links", async ({
  page,
  api,
  context,
}) => {
  const [catalogName, openName, closedName, word] = ["Catalog", "Open", "Closed", "word"].map(unique);
  const catalog = await api.post("/categories", { name: catalogName });
  const open = await api.post("/categories", { name: openName, parent: catalog.id });
  const closed = await api.post("/categories", { name: closedName, parent: catalog.id });
  const group = await api.post("/groups", { name: unique("Desk") });
  await api.put(`/categories/${catalog.id}/grants/${group.id}`, { read: true, create: true, update: true });
  await api.post("/records/solutions", { values: { title: `Public ${word}` }, categories: [open.id] });
  const secret = await api.post("/records/solutions", {
    values: { title: `Delicate ${word}` },
    categories: [closed.id],
  });
  const agent = await addUser(api, { groups: [group.id] });

  // The agent sees the branch in every place first, and keeps those tabs open.
  await signIn(page, agent);
  await page.goto(`/catalog?category=${catalog.id}`);
  await expect(treeItem(page, closedName)).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: `Delicate ${word}` }).click();
  await expect(page.getByRole("heading", { name: `Delicate ${word}` })).toBeVisible();
  const [searching, writing] = [await context.newPage(), await context.newPage()];
  await searching.goto("/search");
  await expect(await searchFor(searching, word)).toContainText("Delicate");
  await writing.goto("/records/solutions/new");
  const picker = writing.getByRole("combobox", { name: "Categories" });
  await picker.click();
  await expect(writing.getByRole("option", { name: closedName })).toBeVisible();
  await picker.press("Escape");

  const office = await context.browser().newContext({ baseURL: api.url, serviceWorkers: "block" });
  const desk = await office.newPage();
  await signIn(desk, "catalog");
  await desk.goto(`/admin/catalogs?category=${closed.id}`);
  await command(desk, "Make private");
  await expect(desk.getByRole("row", { name: agent.name })).toContainText("Loses 1 record");
  await expectAccessible(desk);
  expect((await agent.api.call("GET", `/records/solutions/${secret.id}`)).status).toBe(200);
  await confirm(desk, "Make private");

  await page.goBack();
  await expect(treeItem(page, openName)).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText(closedName);
  await expect(page.getByRole("main")).not.toContainText("Delicate");
  await searchFor(searching, "");
  const results = await searchFor(searching, word);
  await expect(results).toContainText("Public");
  await expect(results).not.toContainText("Delicate");
  await picker.click();
  await expect(writing.getByRole("option", { name: openName })).toBeVisible();
  await expect(writing.getByRole("option", { name: closedName })).toHaveCount(0);
  for (const address of [`/records/solutions/${secret.id}`, `/catalog?category=${closed.id}`]) {
    expect((await page.goto(address)).status()).toBe(404);
  }

  await desk.goto(`/admin/access?entity=solutions&id=${secret.id}&user=${agent.id}`);
  await expect(desk.getByRole("heading", { name: `${agent.name} cannot see` })).toBeVisible();
  await expect(desk.getByText(`“${closedName}” is private and stops it`)).toBeVisible();
  await expectAccessible(desk);
  await desk.getByRole("link", { name: "Search as a user" }).click();
  await desk.getByRole("textbox", { name: `Search as ${agent.name}` }).fill(word);
  await desk.keyboard.press("Enter");
  await expect(desk.getByRole("heading", { name: `${agent.name} finds 1 record` })).toBeVisible();
  const { events } = await api.get(`/audit?entity=user&id=${agent.id}`);
  expect(events[0]).toMatchObject({ action: "search-as", user: "catalog", after: { query: word } });
  await office.close();
});

test("a catalog administrator builds a catalog, fills it and opens it to a new group", async ({ page, api }) => {
  const [catalogName, first, second, groupName, title] = ["Manuals", "Pumps", "Valves", "Fitters", "Priming"].map(
    unique,
  );
  const record = await api.post("/records/solutions", { values: { title } });
  const agent = await addUser(api);
  const create = async (button, name) => {
    await page.getByRole("button", { name: button }).click();
    await page.getByRole("textbox", { name: "Name" }).fill(name);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("heading", { name })).toBeVisible();
  };
  await signIn(page, "catalog");

  await page.goto("/admin/groups");
  await create("New group", groupName);
  await page.getByRole("button", { name: "Add members" }).click();
  await pick(page, page.getByRole("combobox", { name: "People" }), agent.name);
  await confirm(page, "Add members");
  await expect(page.getByRole("row", { name: agent.name })).toContainText("direct");
  await expectAccessible(page);

  await page.goto("/admin/catalogs");
  await create("New catalog", catalogName);
  await create("New category", first);
  await treeItem(page, catalogName).click();
  await expect(page.getByRole("heading", { name: catalogName })).toBeVisible();
  await create("New category", second);

  await treeItem(page, second).press("Alt+Shift+ArrowUp");
  await expect(page.locator("[role=treeitem][aria-level='2']")).toContainText([second, first]);
  await treeItem(page, first).dragTo(treeItem(page, second));
  await expect(page.getByText("Nobody gains or loses access.")).toBeVisible();
  await confirm(page, "Move");
  await expect(treeItem(page, first)).toHaveAttribute("aria-level", "3");

  await page.getByRole("link", { name: "Without a category" }).click();
  await expect(page.getByRole("heading", { name: "Without a category" })).toBeVisible();
  await page.getByRole("searchbox", { name: "Filter by title" }).fill(title);
  await expect(page).toHaveURL(new RegExp(title));
  await page.getByRole("checkbox", { name: `Select ${title}` }).check();
  await page.getByRole("button", { name: "Add to category" }).click();
  await pick(page, page.getByRole("combobox", { name: "Add to categories" }), first);
  await confirm(page, "Save");

  await pick(page, page.getByRole("combobox", { name: "Find a category" }), catalogName);
  await expect(page.getByRole("heading", { name: catalogName })).toBeVisible();
  await page.getByRole("link", { name: "Access", exact: true }).click();
  await pick(page, page.getByRole("combobox", { name: "Add a group" }), groupName);
  await page.getByRole("button", { name: "Review changes" }).click();
  await expect(page.getByRole("row", { name: agent.name })).toContainText("Gains 1 record");
  await confirm(page, "Save grants");
  await treeItem(page, second).click();
  await expect(page.getByRole("row", { name: groupName })).toContainText(catalogName);
  await expectAccessible(page);

  await command(page, "Delete category");
  await confirm(page, "Delete category");
  await expect(treeItem(page, first)).toHaveAttribute("aria-level", "2");
  expect((await agent.api.get(`/records/solutions/${record.id}`)).values.title).toBe(title);
});

test("imported help articles are found by an agent in the categories that they are granted, and no others", async ({
  page,
  api,
}) => {
  const file = sharedData("help-articles", "articles.jsonl");
  test.skip(!file, "The public help articles are not beside this project.");
  const catalog = await api.post("/categories", { name: unique("Help") });
  const group = await api.post("/groups", { name: unique("Helpdesk") });
  await importArticles(api, file, catalog.id);
  const { children } = await api.get(`/categories/${catalog.id}`);
  for (const { id } of children.filter(({ name }) => ["trouble-signing-in", "manage-your-account"].includes(name))) {
    await api.put(`/categories/${id}/grants/${group.id}`, { read: true });
  }
  await signIn(page, await addUser(api, { groups: [group.id] }));

  await page.goto("/catalog");
  await expect(page.getByRole("treeitem")).toHaveText([/^manage-your-account\s*40$/, /^trouble-signing-in\s*52$/]);
  await page.goto("/search");
  const results = await searchFor(page, "the caller says their account is locked");
  await expect(results.getByRole("row").first()).toContainText("Why is my account locked?");
  await searchFor(page, "cambiar contraseña");
  await expect(results.getByRole("row").first()).toContainText("contraseña");
  await searchFor(page, "take a selfie with my phone");
  await expect(results.getByRole("row").first()).toContainText("phone");
  await expect(results).not.toContainText("Take a selfie");
  const { hits } = await api.get("/search?q=take+a+selfie+with+my+phone");
  expect(hits.map(({ title }) => title)).toContain("Take a selfie");
});
