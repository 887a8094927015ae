import { agentWithCatalogs, searchCenterOf } from "./support/knowledge.js";
import { expect, expectAccessible, signIn, test } from "./support/portal.js";

test.use({ serviceWorkers: "allow" });

/** All that the browser holds in IndexedDB, as text. */
const storedText = (page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve, reject) =>
        Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
      );
    let text = "";
    for (const { name } of await indexedDB.databases()) {
      const opening = indexedDB.open(name);
      // It was erased just now. Opening would make it anew, without the stores that the portal expects.
      opening.onupgradeneeded = () => opening.transaction.abort();
      const database = await done(opening).catch(() => undefined);
      if (!database) continue;
      for (const store of database.objectStoreNames)
        text += JSON.stringify(await done(database.transaction(store).objectStore(store).getAll()));
      database.close();
    }
    return text.toLowerCase();
  });

async function downloadSolutions(page) {
  await page.goto("/offline");
  await page.getByRole("checkbox", { name: "Solutions" }).check();
  await expect(
    page
      .getByRole("listitem")
      .filter({ hasText: "Solutions" })
      .getByText(/checked/),
  ).toBeVisible();
  await expect(page.getByText("opens on this device without a connection")).toBeVisible();
}

test("a downloaded bundle works offline, and loses the records of a revoked grant", async ({
  page,
  context,
  api,
  baseURL,
}) => {
  const { user, catalogs } = await agentWithCatalogs(api);
  const kept = await catalogs[0].add("solutions", {
    title: "Wobbling cistern",
    text: "Close the **isolation valve**.",
  });
  await catalogs[1].add("solutions", { title: "Cistern depot", text: "The gate code is zeppelin." });
  const { box, rows, preview } = searchCenterOf(page);
  await signIn(page, user);
  const filtering = { data: { values: { priority: ["urgent"] } }, headers: { origin: baseURL } };
  await expect(await page.request.put("/api/v1/data-filters/requests", filtering)).toBeOK();
  await downloadSolutions(page);
  await expectAccessible(page);
  const cachedText = await page.evaluate(async () => (await caches.match("/no-connection")).text());
  expect(cachedText).not.toContain(user.name);

  await context.setOffline(true);
  await page.reload();
  await box.fill("cistren");
  await expect(rows).toHaveCount(2);
  await expect(
    page.getByText(/These results are from this device, last checked.*data filters do not apply/),
  ).toBeVisible();
  await box.fill("zeppelin");
  await box.press("Enter");
  await expect(preview).toContainText("The gate code is zeppelin.");
  await expectAccessible(page);
  await page.goto(`/records/solutions/${kept.id}`);
  await expect(preview.locator("strong")).toHaveText("isolation valve");
  await expect(preview).toContainText("need a connection");
  expect(await storedText(page)).toContain("zeppelin");

  const silentTab = await context.newPage();
  await silentTab.route("**/api/v1/**", (route) => route.abort());
  await silentTab.goto("/search?q=cistern");
  await expect(searchCenterOf(silentTab).rows).toHaveCount(2);
  await page.bringToFront();

  await catalogs[1].revoke();
  await context.setOffline(false);
  await expect.poll(() => storedText(page)).not.toContain("zeppelin");
  await context.setOffline(true);
  await searchCenterOf(silentTab).box.fill("cisterns");
  await expect(searchCenterOf(silentTab).rows).toHaveText([/Wobbling cistern/]);
  await silentTab.close();
  await page.goto("/search?q=cistern");
  await expect(rows).toHaveText([/Wobbling cistern/]);

  await test.step("too long without contact", async () => {
    await page.evaluate(
      () =>
        new Promise((resolve) => {
          indexedDB.open("switchboard-offline").onsuccess = ({ target: { result: database } }) => {
            const owners = database.transaction("owner", "readwrite").objectStore("owner");
            owners.get("owner").onsuccess = ({ target }) =>
              owners.put({ ...target.result, contactAt: Date.now() - 73 * 3_600_000 }, "owner");
            owners.transaction.oncomplete = () => resolve(database.close());
          };
        }),
    );
    await page.reload();
    await expect(page.getByRole("heading", { name: /no records on this device/ })).toBeVisible();
    expect(await storedText(page)).not.toContain("cistern");
  });
});

test("a bad download changes nothing, a file opens offline, and the data ends with its sign-in", async ({
  page,
  context,
  api,
}) => {
  const { user, catalogs } = await agentWithCatalogs(api);
  await catalogs[0].add("solutions", { title: "Frozen meter" });
  const request = await user.api.post("/records/requests", { values: { title: "No water" } });
  const { box, rows } = searchCenterOf(page);
  await signIn(page, user);
  await downloadSolutions(page);

  await context.route("**/api/v1/bundles/solutions*", (route) =>
    route.fulfill({ body: Buffer.from([0x1f, 0x8b, 8, 0, 0]) }),
  );
  await catalogs[0].add("solutions", { title: "Frozen pipe" });
  await page.reload();
  await expect(page.getByText("The previous revision still works.")).toBeVisible();
  const file = await (await page.request.get("/api/v1/bundles/solutions")).body();

  await page.goto(`/records/requests/${request.id}`);
  const title = page.getByRole("textbox", { name: "Title" });
  await expect(async () => {
    await title.fill("No water since noon");
    await expect(page.getByText("Unsaved changes")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await context.setOffline(true);
  await title.press("Enter");
  await expect(page.getByText("The server cannot be reached").first()).toBeVisible();
  await expect(title).toHaveValue("No water since noon");

  page.on("dialog", (dialog) => dialog.accept());
  await page.goto("/search?q=frozen");
  await expect(rows).toHaveText([/Frozen meter/]);
  const open = (buffer) =>
    page
      .locator("input[type=file]")
      .setInputFiles({ name: "solutions.bundle.json.gz", mimeType: "application/gzip", buffer });
  await open(file.subarray(0, -10));
  await expect(page.getByText("damaged or incomplete")).toBeVisible();
  await open(file);
  await expect(rows).toHaveCount(2);

  await context.unrouteAll();
  await context.setOffline(false);
  await test.step("another user", async () => {
    await signIn(page, (await agentWithCatalogs(api)).user);
    await page.goto("/search");
    await expect(box).toHaveValue("");
    await expect.poll(() => storedText(page)).not.toContain("frozen");
  });

  await test.step("the server ends the session", async () => {
    await signIn(page, user);
    await page.goto("/search?q=frozen");
    await expect.poll(() => storedText(page)).toContain("frozen");
    await api.patch(`/users/${user.id}`, { disabled: true });
    await expect(rows).toHaveCount(0);
    await expect.poll(() => storedText(page)).toBe("");
  });
});

test("a bundle that is being built holds up no other index's loss of records", async ({ page, context, api }) => {
  const { user, catalogs } = await agentWithCatalogs(api);
  await catalogs[0].add("products", { title: "Barometer" });
  await catalogs[1].add("products", { title: "Gyroscope" });
  await signIn(page, user);
  await downloadSolutions(page);
  await expect.poll(() => storedText(page)).toContain("gyroscope");

  await context.route("**/api/v1/bundles/solutions*", (route) =>
    route.fulfill({ status: 202, json: { progress: null } }),
  );
  await catalogs[1].revoke();
  await expect.poll(() => storedText(page)).not.toContain("gyroscope");
  expect(await storedText(page)).toContain("barometer");
});

test("an open page rests when idle, and outlives its release, as does the cached one", async ({
  page,
  context,
  api,
}) => {
  const { user, catalogs } = await agentWithCatalogs(api);
  await catalogs[0].add("solutions", { title: "Frozen meter" });
  const { box, rows } = searchCenterOf(page);
  const streams = new Set();
  page.on("request", (request) => request.url().endsWith("/api/v1/events") && streams.add(request));
  for (const end of ["requestfailed", "requestfinished"]) page.on(end, (request) => streams.delete(request));
  const shells = () => page.evaluate(async () => (await caches.keys()).join());
  await page.clock.install();
  await signIn(page, user);
  await downloadSolutions(page);
  expect(streams.size).toBe(1);

  await test.step("the stream closes when idle, and a key catches up with what was missed", async () => {
    await page.clock.fastForward("06:00");
    await page.clock.fastForward("01:00");
    await expect.poll(() => streams.size).toBe(0);
    await catalogs[0].add("solutions", { title: "Frozen pipe" });
    expect([streams.size, await storedText(page)]).toEqual([0, expect.not.stringContaining("frozen pipe")]);
    await page.keyboard.press("Shift");
    await expect.poll(() => storedText(page)).toContain("frozen pipe");
    expect(streams.size).toBe(1);
  });

  await test.step("the server moves on", async () => {
    const before = await shells();
    const profile = await (await page.request.get("/api/v1/offline/profile")).json();
    const ready = { type: "ready", rights: profile.rights, release: "next", idleMinutes: 5 };
    await context.route("**/api/v1/offline/profile", (route) =>
      route.fulfill({ json: { ...profile, release: "next" } }),
    );
    await context.route("**/api/v1/events", (route) =>
      route.fulfill({ contentType: "text/event-stream", body: `data: ${JSON.stringify(ready)}\n\n` }),
    );
    await page.clock.fastForward("06:00");
    await page.keyboard.press("Shift");
    await page.clock.fastForward("00:02");
    await expect(page.getByRole("button", { name: "Reload to update" })).toBeVisible();
    await expect.poll(shells).toMatch(/^[^,]*next$/);
    expect(before).not.toContain("next");
  });

  await context.setOffline(true);
  await page.goto("/search");
  await box.fill("frozen");
  await expect(rows).toHaveCount(2);
});

test("an administrator sees downloads, and limits an index to a role", async ({ page, api }) => {
  const { user } = await agentWithCatalogs(api);
  const statusOf = async () => (await user.api.call("GET", "/bundles/literature")).status;
  expect(await statusOf()).toBe(200);
  await signIn(page, "admin");
  await page.goto("/admin/bundles");
  await expect(page.getByRole("row", { name: user.name })).toContainText("The whole bundle");
  await expectAccessible(page);

  await page.getByRole("button", { name: "Offline use of Literature" }).click();
  await page.getByRole("combobox", { name: "Roles" }).fill("manager");
  await page.getByRole("option", { name: "manager" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("row", { name: "Changed here" })).toContainText("manager");
  expect(await statusOf()).toBe(404);
  await api.delete("/offline/policy/literature");
  expect(await statusOf()).toBe(200);
});
