import fs from "node:fs";
import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";

const point = (longitude) => ({ type: "Point", coordinates: [longitude, 42.02] });

async function colleagues(api) {
  const organizations = [(await api.post("/organizations", { name: unique("Works") })).id];
  return {
    agent: await addUser(api, { organizations, displayName: unique("Dana") }),
    manager: await addUser(api, { organizations, roles: ["manager"] }),
  };
}

test("a manager finds who moved a hydrant, sees both positions, and reverts it", async ({ page, api }) => {
  const { agent, manager } = await colleagues(api);
  const code = unique("H-").toUpperCase();
  const hydrant = await agent.api.post("/records/hydrants", { values: { code }, geometry: point(-93.61) });
  const path = `/records/hydrants/${hydrant.id}`;
  await agent.api.patch(path, { version: hydrant.version, geometry: point(-93.6104) });
  await agent.api.patch(path, { version: hydrant.version + 1, values: { notes: "Painted" } });

  await signIn(page, manager);
  await page.goto("/activity");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Hydrants" }).last().click();
  await page.getByRole("searchbox", { name: "Text" }).fill(code);
  await expect(page).toHaveURL(/q=H-/);
  await page.getByLabel("Field", { exact: true }).selectOption({ label: "Place on the map" });
  const rows = page.getByRole("group", { name: "Events" }).getByRole("listitem");
  await expect(rows).toHaveCount(1);
  await rows.getByRole("button", { name: `${agent.displayName} moved Hydrant “${code}”` }).click();

  const figure = rows.getByRole("figure");
  await expect(figure).toContainText(/Before.*After/);
  await expect(figure.locator("canvas").first()).toBeVisible();
  await expect(rows).toContainText(/42\.02, -93\.61.*42\.02, -93\.6104/s);
  await expectAccessible(page);

  await rows.getByRole("button", { name: "Revert" }).click();
  const dialog = page.getByRole("alertdialog");
  await expect(dialog).toContainText(`changed Notes of Hydrant “${code}”`);
  await expect(dialog).toContainText(/Place on the map\s*42\.02, -93\.61(?!\d)/);
  await dialog.getByRole("button", { name: "Revert" }).click();
  await expect(rows.first()).toContainText(`${manager.name} reverted Place on the map`);
  const reverted = await api.get(path);
  expect(reverted.geometry.coordinates[0]).toBeCloseTo(-93.61, 8);
  expect(reverted.values.notes).toBe("Painted");

  await page.goto(path);
  await page.getByRole("tab", { name: "History" }).click();
  await expect(rows).toHaveCount(4);
});

test("a manager restores a deleted request, exports the log and verifies it against a checkpoint", async ({
  page,
  api,
}) => {
  const { agent, manager } = await colleagues(api);
  const title = unique("Sinkhole");
  const { id } = await agent.api.post("/records/requests", { values: { title } });
  const visit = await agent.api.post("/records/visits", { values: { request: id } });
  await expect(agent.api.delete(`/records/requests/${id}`)).rejects.toThrow();
  await manager.api.delete(`/records/requests/${id}`);

  await signIn(page, manager);
  await page.goto(`/audit?user=${agent.name}`);
  await expect(page.getByText(`was refused: DELETE /api/v1/records/requests/${id}`)).toBeVisible();
  await page.goto(`/audit?concern=deletion&q=${title}`);
  await page.getByRole("button", { name: `deleted Request “${title}”` }).click();
  await page.getByRole("button", { name: "Restore" }).click();
  await expect(page.getByRole("alertdialog")).toContainText("1 related record");
  await page.getByRole("alertdialog").getByRole("button", { name: "Restore" }).click();
  await expect(page.getByRole("link", { name: "Open record" })).toBeVisible();
  expect((await agent.api.get(`/records/visits/${visit.id}`)).values.request).toBe(id);

  const saved = async (control) => (await Promise.all([page.waitForEvent("download"), control.click()]))[0].path();
  await page.getByRole("button", { name: "Export" }).click();
  expect(fs.readFileSync(await saved(page.getByRole("menuitem", { name: "CSV file" })), "utf8")).toContain(title);

  await page.getByRole("button", { name: "Verify" }).click();
  await expect(page.getByText("The log is intact")).toBeVisible({ timeout: 30_000 });
  await expectAccessible(page);
  await page
    .getByLabel("Checkpoint file")
    .setInputFiles(await saved(page.getByRole("button", { name: "Download a checkpoint" })));
  await expect(page.getByText("It reaches the checkpoint.")).toBeVisible({ timeout: 30_000 });
});

test("reading a record through the API is a view, and a revert asks for what every edit must bring", async ({
  page,
  api,
}) => {
  const { agent, manager } = await colleagues(api);
  const { id } = await agent.api.post("/records/permits_held", { values: { name: "Old", reason: "New" } });
  const path = `/records/permits_held/${id}`;
  await agent.api.patch(path, { version: 1, values: { name: "Wrong", reason: "Haste" } });
  await agent.api.get(path);
  await manager.api.get(`${path}/view`);
  const { events } = await manager.api.get(`/audit?entity=permits_held&id=${id}&action=view`);
  expect(events.map(({ user }) => user)).toEqual([manager.name, agent.name]);

  await signIn(page, manager);
  await page.goto(`/audit?entity=permits_held&id=${id}`);
  await page.waitForLoadState("networkidle");
  await page.getByRole("button", { name: "changed Name" }).click();
  await page.getByRole("button", { name: "Revert" }).click();
  const dialog = page.getByRole("alertdialog");
  await dialog.getByRole("button", { name: "Revert" }).click();
  await expect(dialog.getByLabel("Reason")).toHaveAccessibleDescription("Enter a value.");
  await dialog.getByLabel("Reason").fill("A slip");
  await dialog.getByRole("button", { name: "Revert" }).click();
  await expect(dialog).toBeHidden();
  expect((await api.get(path)).values.name).toBe("Old");
});

test("an administrator finds a deleted caller by name, and erases them from the log", async ({ page, api }) => {
  const name = unique("Lena");
  const { id, version } = await api.post("/records/contacts", { values: { name } });
  await api.patch(`/records/contacts/${id}`, { version, values: { notes: "Works nights" } });
  await api.delete(`/records/contacts/${id}`);
  await signIn(page, "admin");
  await page.goto(`/audit?entity=contacts&q=${name}`);
  const dialog = page.getByRole("dialog");
  await expect(async () => {
    await page.getByRole("button", { name: "Erase a person" }).click({ timeout: 2000 });
    await expect(dialog).toBeVisible({ timeout: 5000 });
  }).toPass();
  await dialog.getByRole("radio", { name: "Someone in a record" }).check();
  await dialog.getByRole("combobox", { name: "Record" }).fill(name);
  await dialog.getByRole("option", { name: `${name} Contacts · ${id}` }).click();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Erase for good" }).click();
  await expect(page.getByText("No events match")).toBeVisible();

  const { events } = await api.get(`/audit?entity=contacts&id=${id}&action=update`);
  expect(events).toMatchObject([{ sentence: `Alex Lindqvist changed Contact “${id}”` }]);
  expect(JSON.stringify(events)).not.toContain("nights");
});
