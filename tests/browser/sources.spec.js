import fs from "node:fs";
import path from "node:path";
import { permitSource, startPermitApi } from "@/tests/support/permit-api.js";
import { addUser, expect, expectAccessible, portal, signIn, test, unique } from "./support/portal.js";

test("an external source shows in search, in a list and on a related record, and is marked when it is down", async ({
  page,
  api,
}) => {
  const [permits, role] = [await startPermitApi(12), unique("clerk")];
  const organization = await api.post("/organizations", { name: unique("Permits ") });
  const account = await api.post("/records/accounts", {
    values: { name: "Mill", notes: "A1" },
    organizations: [organization.id],
  });
  const source = permitSource(permits, {
    roles: [role],
    label: "Permits",
    related: { accounts: { field: "account", equals: "notes" } },
  });
  const file = path.join(portal().site.env.SWITCHBOARD_CONFIG, "sources.yaml");
  fs.writeFileSync(file, JSON.stringify({ sources: { permits: source } }));
  try {
    await expect.poll(async () => (await api.get("/sources")).caches[0]?.cached).toBe(12);
    const { sources } = await api.get("/search?q=pena&sources=permits");
    expect(sources.permits.records).toMatchObject([{ id: "P-7" }]);
    await signIn(page, await addUser(api, { roles: [role, "catalog-admin"], organizations: [organization.id] }));

    await page.goto("/search?q=pena+roofing");
    const hit = page.getByRole("region", { name: "Permits" }).getByRole("link", { name: /Peña Roofing/ });
    await expect(hit).toBeVisible();
    await expect(page.getByText("Nothing found")).toBeHidden();
    await hit.click();
    await expect(page.getByRole("heading", { name: "Peña Roofing" })).toBeVisible();

    await page.goto(`/records/accounts/${account.id}?tab=source.permits`);
    await expect(page.getByRole("table", { name: "Permits" }).getByRole("link")).toHaveText([
      "Builder 1",
      "Builder 4",
      "Peña Roofing",
      "Builder 10",
    ]);

    permits.stop();
    await page.goto("/tables");
    await page.getByRole("link", { name: "Permits", exact: true }).click();
    await expect(page.getByText("1–12 of 12")).toBeVisible();
    await page.getByRole("button", { name: "Refresh" }).click();
    await expect(page.getByText("The source is not answering")).toBeVisible();
    await expect(page.getByText("1–12 of 12")).toBeVisible();
    await expectAccessible(page);

    await page.goto("/admin/sources");
    await expect(page.getByRole("row", { name: /Permits/ })).toContainText("cannot be reached");
    await expectAccessible(page);
  } finally {
    permits.stop();
    fs.rmSync(file);
  }
});
