import fs from "node:fs/promises";
import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";

const fileOf = (name, text, encoding) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text, encoding) });

async function upload(page, files) {
  const chooser = page.waitForEvent("filechooser");
  // Until the page is hydrated, a click does nothing.
  await page.waitForLoadState("networkidle");
  await page.getByRole("button", { name: "Choose files" }).click();
  await (await chooser).setFiles(files);
}

async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return fs.readFile(await file.path(), "utf8");
}

test("an agent imports a spreadsheet: maps a column, answers a question, skips a bad row, and exports", async ({
  page,
  api,
}) => {
  const organization = await api.post("/organizations", { name: unique("Desk") });
  const agent = await addUser(api, { organizations: [organization.id] });
  await signIn(page, agent);
  await page.goto("/import");
  await expectAccessible(page);
  const rows = [
    "Calls in March",
    "",
    "What;Due date;Priority",
    "Straße gesperrt;03/04/2026;High",
    "Lamp;05/06/2026;soon",
    "=1+1;;low",
  ];
  await upload(page, fileOf("requests march.csv", rows.join("\r\n"), "latin1"));

  await expect(page.getByLabel("Import into")).toHaveValue("requests");
  await expect(page.getByText("No column is mapped to")).toBeVisible();
  await page.getByLabel("Field for What").selectOption("title");
  await expect(page.getByText("could have the day or the month first")).toBeVisible();
  await page.getByLabel("Dates").selectOption("dmy");
  await expect(page.getByRole("table", { name: "Problems" }).getByRole("row").nth(1)).toContainText(
    /5.*Priority.*soon/,
  );
  await expect(page.getByRole("table", { name: "Preview" }).getByRole("row").nth(1)).toContainText("Apr 3, 2026");
  await expect(page.getByRole("button", { name: "Import 3 rows" })).toBeDisabled();
  await expectAccessible(page);

  await page.reload();
  await expect(page.getByLabel("Field for What")).toHaveValue("title");
  await page.getByLabel("Skip bad rows").check();
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByText("2 rows were imported, and 1 skipped.")).toBeVisible();
  await expectAccessible(page);
  expect(await download(page, page.getByRole("link", { name: "Download the rejected rows" }))).toContain(
    "Lamp,05/06/2026,soon",
  );
  const { records } = await agent.api.get("/records/requests");
  expect(records.map(({ values }) => [values.title, values.due_on])).toEqual([["Straße gesperrt", "2026-04-03"], ["=1+1", null]]); // prettier-ignore

  await page.getByRole("link", { name: "Open the records" }).click();
  await page.getByRole("button", { name: "Export" }).click();
  const exported = await download(page, page.getByRole("menuitem", { name: "CSV" }));
  expect(exported.trim().split("\n")).toHaveLength(3);
  expect(exported).toContain(",'=1+1,");
});

test("an administrator makes a table from a layer, and literature from several documents", async ({ page, api }) => {
  const [table, word] = [unique("benches"), unique("guide")];
  const feature = { type: "Feature", properties: { NAME: "Oak" }, geometry: { type: "Point", coordinates: [9, 50] } };
  await signIn(page, await addUser(api, { roles: ["admin"] }));
  await page.goto("/import");
  await upload(page, fileOf(`${table}.geojson`, JSON.stringify({ type: "FeatureCollection", features: [feature] })));
  await page.getByLabel("Import into").selectOption({ label: "A new table…" });
  await page.getByRole("button", { name: "Import 1 row" }).click();
  await expect(page.getByText("1 row was imported.")).toBeVisible();
  expect((await api.get(`/records/${table}`)).records).toMatchObject([
    { values: { name: "Oak" }, geometry: feature.geometry },
  ]);

  await page.goto("/import?into=literature");
  await expect(page.getByRole("row", { name: table })).toContainText("Imported");
  await upload(page, [fileOf(`${word}-1.md`, `# First\n${word}`), fileOf(`${word}-2.md`, `# Second\n${word}`)]);
  await page.getByRole("button", { name: "Import 2 rows" }).click();
  await expect(page.getByText("2 rows were imported.")).toBeVisible();
  expect((await api.get(`/search?q=${word}&in=literature`)).hits).toHaveLength(2);
});
