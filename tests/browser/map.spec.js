import fs from "node:fs";
import { clickAt, drag, draw, near, openMap, panel, pixelOf, save, settled, tool } from "./support/map.js";
import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";

/** A place of its own for each run of a test, and positions in steps of about 60 pixels around it. */
function garden() {
  const [x, y] = [7 + Math.round(Math.random() * 200) / 100, 50 + Math.round(Math.random() * 200) / 100];
  return (east = 0, north = 0) => [Number((x + east * 0.0003).toFixed(6)), Number((y + north * 0.0002).toFixed(6))];
}

const point = (coordinates) => ({ type: "Point", coordinates });
const spanOf = (ring, axis) => [Math.min, Math.max].map((pick) => pick(...ring.map((position) => position[axis])));

test.beforeEach(async ({ page, api }) => signIn(page, await addUser(api)));

test("each polygon tool stores what was drawn, and a shape can be reshaped, moved and undone", async ({
  page,
  api,
}) => {
  const at = garden();
  await openMap(page, at(), 18, { scheme: "beds" });
  await tool(page, "Draw a polygon").click();
  await draw(page, [at(-6, -2), at(-2, 2), at(-2, -2), at(-6, 2)]);
  await panel(page).getByLabel("Name").fill("Roses");
  expect((await save(page)).error.details.location).toEqual(near(at(-4, 0)));
  await expect(panel(page).getByRole("alert")).toContainText("crosses or touches itself at");

  await tool(page, "Undo").click();
  await draw(page, [at(-6, -2), at(-2, -2), at(-2, 2), at(-6, 2)]);
  await expect(page.getByLabel("Size")).toContainText(/7,\d\d\d m²/);
  const tools = {
    "Cut a hole": [at(-5, -1), at(-3, -1), at(-4, 1)],
    "Draw a rectangle": [at(-1, -2), at(1, -1)],
    "Draw a circle": [at(0, 1), at(1, 1)],
    "Draw an ellipse": [at(4, 0), at(6, 1)],
  };
  for (const [name, positions] of Object.entries(tools)) {
    await tool(page, name).click();
    await draw(page, positions);
  }
  await expectAccessible(page);
  const { id } = await save(page);
  const bed = await api.get(`/records/beds/${id}`);
  const [[outline, hole], [rectangle], [circle], [ellipse]] = bed.geometry.coordinates;
  expect(bed.values.name).toBe("Roses");
  expect(outline).toEqual(near([at(-6, -2), at(-2, -2), at(-2, 2), at(-6, 2), at(-6, -2)]));
  expect(hole).toEqual(near([at(-5, -1), at(-3, -1), at(-4, 1), at(-5, -1)]));
  expect([rectangle.length, spanOf(rectangle, 0), spanOf(rectangle, 1)]).toEqual([
    5,
    ...near([
      [at(-1)[0], at(1)[0]],
      [at(0, -2)[1], at(0, -1)[1]],
    ]),
  ]);
  expect([circle.length, spanOf(circle, 0)]).toEqual([65, near([at(-1)[0], at(1)[0]])]);
  expect([spanOf(ellipse, 0), spanOf(ellipse, 1)]).toEqual(
    near([
      [at(2)[0], at(6)[0]],
      [at(0, -1)[1], at(0, 1)[1]],
    ]),
  );

  await panel(page).getByRole("button", { name: "Edit" }).click();
  await draw(page, []);
  await drag(page, at(-6, 2), at(-7, 3));
  await tool(page, "Remove a part").click();
  await draw(page, [at(0, 1), at(-4, -0.5), at(4, 0)], { finish: false });
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.press("ControlOrMeta+z");
  await tool(page, "Redo").click();
  await tool(page, "Move").click();
  await drag(page, at(-3, 1), at(-2, 1));
  await panel(page).getByRole("switch", { name: "Give it its own style" }).click();
  await panel(page).getByLabel("Line width").fill("5");
  const { geometry, values } = await save(page);
  expect(geometry.coordinates).toHaveLength(3);
  expect(geometry.coordinates[0]).toEqual(near([[at(-5, -2), at(-1, -2), at(-1, 2), at(-6, 3), at(-5, -2)]]));
  expect(JSON.parse(values.look)).toMatchObject({ strokeWidth: 5 });
  expect(values.area).not.toBe(bed.values.area);
});

test("a line snaps to exact vertices and edges, takes another's shape, and can be typed", async ({ page, api }) => {
  const at = garden();
  const corner = at(2, 0).map((degrees) => degrees + 1.2345678e-7);
  const existing = { type: "LineString", coordinates: [at(-4, 0), corner] };
  await api.post("/records/paths", { geometry: existing });
  await openMap(page, at(), 18, { scheme: "paths", create: "paths", name: "Short cut" });
  await expect(panel(page).getByLabel("Name")).toHaveValue("Short cut");
  expect((await save(page)).error.fields.geometry).toContain("needs a place");

  await draw(page, []);
  await clickAt(page, corner, { aside: 5 });
  await clickAt(page, at(0, -2));
  await clickAt(page, at(-2, 0), { aside: 6, clickCount: 2 });
  await expect(tool(page, "Edit vertices")).toHaveAttribute("aria-pressed", "true");
  const { geometry, id } = await save(page);
  const [first, second, third] = geometry.coordinates;
  expect([geometry.coordinates.length, first, second]).toEqual([3, corner, near(at(0, -2))]);
  expect(third[1]).toBeCloseTo(at()[1], 6);

  await page.keyboard.press("Escape");
  await page
    .getByRole("row", { name: /Short cut/ })
    .getByRole("button", { name: "Edit" })
    .click();
  await tool(page, "Take another feature’s shape").click();
  await draw(page, [at(-3, 0)]);
  await expect(tool(page, "Reset the shape")).toBeEnabled();
  await tool(page, "Type coordinates").click();
  const typed = page.getByLabel("Latitude, longitude");
  await typed.fill(`${await typed.inputValue()}\nnorth a bit`);
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(page.getByText("“north a bit” is not a latitude")).toBeVisible();
  await typed.fill((await typed.inputValue()).replace("north a bit", at(3, 2).toReversed().join(", ")));
  await page.getByRole("button", { name: "Apply" }).click();
  await save(page);
  expect((await api.get(`/records/paths/${id}`)).geometry.coordinates).toEqual([...existing.coordinates, at(3, 2)]);
});

test("points are placed one after another, picked in map and table, copied, and leave with their filter", async ({
  page,
  api,
}) => {
  const at = garden();
  const high = await api.post("/records/taps", { values: { name: "High" }, geometry: point([...at(-3, 1), 61.5]) });
  const [longitude, latitude] = at();
  await openMap(page, [longitude + 360, latitude], 18, { scheme: "taps" });
  await tool(page, "Draw a point").click();
  for (const [name, place] of [
    ["East", at(3, 1)],
    ["South", at(0, -2)],
  ]) {
    await expect(panel(page).getByLabel("Name")).toHaveValue("");
    await draw(page, [place]);
    await panel(page).getByLabel("Name").fill(name);
    expect((await save(page)).geometry.coordinates).toEqual(near([...place, 0]));
  }
  await expect(panel(page).getByLabel("Name")).toHaveValue("");
  await panel(page).getByRole("button", { name: "Cancel" }).click();

  await tool(page, "Select by box").click();
  await settled(page);
  await drag(page, at(-4, 2), at(4, 0));
  await expect(panel(page).getByRole("heading", { name: "2 features selected" })).toBeVisible();
  await expect(page.getByRole("row", { name: /East/ }).getByRole("checkbox")).toBeChecked();
  await expect(page.getByRole("row", { name: /South/ }).getByRole("checkbox")).not.toBeChecked();
  await tool(page, "Select by polygon").click();
  for (const corner of [at(-1, -3), at(1, -3), at(0, -1), at(-1, -3)]) await clickAt(page, corner);
  await expect(panel(page).getByRole("listitem")).toHaveText(["South"]);
  await expectAccessible(page);

  await clickAt(page, at(-3, 1));
  await expect(panel(page).getByRole("heading", { name: "High" })).toBeVisible();
  await page.keyboard.press("e");
  await draw(page, []);
  await drag(page, at(-3, 1), at(-4, -1));
  expect((await save(page)).geometry.coordinates).toEqual(near([...at(-4, -1), 61.5]));
  await panel(page).getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Duplicate" }).click();
  await expect(panel(page).getByLabel("Name")).toHaveValue("Copy");
  expect((await save(page)).geometry.coordinates).toEqual(near([...at(-4, -1), 61.5]));

  const exported = async (button) => {
    await page.getByRole("button", { name: button, exact: true }).last().click();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: "GeoJSON" }).click(),
    ]);
    return JSON.parse(fs.readFileSync(await file.path(), "utf8")).features.map(({ properties }) => properties.name);
  };
  await openMap(page, at(), 18, { scheme: "taps" });
  await page.getByRole("searchbox", { name: /Taps/ }).fill("High");
  await expect(page.getByRole("row", { name: /Copy/ })).toHaveCount(0);
  expect(new Set(await exported("Export"))).toEqual(new Set(["High"]));
  expect(await exported("Export Taps")).toEqual(expect.arrayContaining(["High", "Copy"]));

  await page.goto(`/map?edit=tap_report&id=${high.id}&state=removed&scheme=taps`);
  await expect(panel(page).getByLabel("State")).toHaveValue("removed");
  await expect(page.getByRole("row", { name: /High/ })).toBeVisible();
  await save(page);
  await expect(page.getByText("it has left the list and the map")).toBeVisible();
  await expect(page.getByRole("row", { name: /High/ })).toHaveCount(0);
});

test("schemes keep and refresh layers, hover is shared with the table, and a data filter narrows both", async ({
  page,
  api,
}) => {
  const at = garden();
  await signIn(page, await addUser(api, { roles: ["agent", "surveyor"] }));
  const post = (name, wood, place) => api.post("/records/posts", { values: { name, wood }, geometry: point(place) });
  await post("Gate", "Oak", at(-2, 0));
  await post("Corner", "Ash", at(2, 0));
  /** The map names the feature under the pointer. */
  const expectAt = (place, title) =>
    expect(async () => {
      const [x, y] = await pixelOf(page, place);
      await page.mouse.move(x + 1, y);
      await page.mouse.move(x, y);
      await settled(page);
      expect(await page.locator(".ol-viewport").evaluate((element) => element.title)).toBe(title);
    }).toPass({ timeout: 20_000 });
  const workOn = (label) => panel(page).getByLabel("Work on").selectOption({ label });
  const layer = (name) => panel(page).getByRole("checkbox", { name, exact: true });
  const gate = page.getByRole("row", { name: /Gate/ });

  await openMap(page, at(), 18);
  await expectAt(at(-1, 0), "Shadow of Gate");
  await expectAt(at(-2, 0), "");
  await workOn("Posts");
  await expectAt(at(-2, 0), "Gate");
  await expect(gate).toHaveAttribute("data-hovered");
  await expectAt(at(-1, 0), "");
  await expect(gate).not.toHaveAttribute("data-hovered");
  const [x, y] = await pixelOf(page, at(-2, 0));
  const picture = async () =>
    (await page.screenshot({ clip: { x: x - 20, y: y - 20, width: 40, height: 40 } })).toString("base64");
  const plain = await picture();
  await gate.hover();
  await expect.poll(picture).not.toBe(plain);

  await layer("Shadows").check();
  await tool(page, "Draw a point").click();
  await draw(page, [at(0, -1)]);
  await panel(page).getByLabel("Name").fill("Stile");
  await save(page);
  await expectAt(at(1, -1), "Shadow of Stile");
  await panel(page).getByRole("button", { name: "Close" }).click();

  await page.getByRole("button", { name: "Data filters" }).click();
  await page.getByRole("radio", { name: "Ash" }).check();
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(panel(page).getByRole("button", { name: "Posts: narrowed by your data filters" })).toBeVisible();
  await expect(gate).toHaveCount(0);
  await expectAt(at(2, 0), "Corner");
  await expectAt(at(-2, 0), "");

  await workOn("Shadows");
  await post("Marker", "Ash", at(4, 1));
  await expectAt(at(4, 1), "Marker");
  await workOn("Nothing, just browse");
  await expect(layer("Posts")).not.toBeChecked();
});

test("of two people who move one feature, the second sees both and chooses", async ({ page, api }) => {
  const at = garden();
  const { id } = await api.post("/records/taps", { values: { name: "Shared" } });
  await openMap(page, at(), 18, { edit: "taps", id });
  await draw(page, [at(1, 1)]);
  await api.patch(`/records/taps/${id}`, { version: 1, geometry: point(at(-1, -1)) });
  expect((await save(page)).error.code).toBe("conflict");
  expect((await api.get(`/records/taps/${id}`)).geometry.coordinates).toEqual([...at(-1, -1), 0]);
  await expect(page.getByRole("dialog").getByRole("application")).toBeVisible();
  await page.getByRole("dialog").getByRole("radio").first().check();
  await page.getByRole("dialog").getByRole("button", { name: /^Save/ }).click();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  expect((await api.get(`/records/taps/${id}`)).geometry.coordinates).toEqual(near([...at(1, 1), 0]));
});

test("a line that is still being drawn is saved, in a form and past someone else's edit", async ({ page, api }) => {
  const at = garden();
  const { id } = await api.post("/records/beds", { values: { name: "Shared" } });
  await openMap(page, at(), 18, { edit: "beds", id });
  await draw(page, [at(-2, -1), at(2, -1), at(0, 2)], { finish: false });
  await api.patch(`/records/beds/${id}`, { version: 1, values: { name: "Renamed" } });
  expect((await save(page)).error.code).toBe("conflict");
  await page.getByRole("dialog").getByRole("button", { name: /^Save/ }).click();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  expect((await api.get(`/records/beds/${id}`)).geometry.coordinates[0][0]).toHaveLength(4);

  await page.goto("/records/paths/new");
  await expect(tool(page, "Undo")).toBeVisible();
  await settled(page);
  for (const x of [100, 160, 220]) await page.getByRole("application").click({ position: { x, y: (x % 100) + 90 } });
  await page.getByRole("button", { name: "Create", exact: true }).click();
  await page.waitForURL(/paths\/\d+/);
  expect((await api.get(new URL(page.url()).pathname)).geometry.coordinates).toHaveLength(3);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true });

  test("a line is drawn by touch", async ({ page }) => {
    const at = garden();
    await openMap(page, at(), 18, { create: "paths" });
    await draw(page, []);
    for (const place of [at(-2, -1), at(0, -2), at(2, -1)]) await page.touchscreen.tap(...(await pixelOf(page, place)));
    await tool(page, "Finish").tap();
    expect((await save(page)).geometry.coordinates).toEqual(near([at(-2, -1), at(0, -2), at(2, -1)]));
  });
});

test("the demo's town needs no other server, shows results, and warns of open requests near a new one", async ({
  page,
  baseURL,
}) => {
  const outside = [];
  page.on(
    "request",
    (request) => /^http/.test(request.url()) && !request.url().startsWith(baseURL) && outside.push(request.url()),
  );
  await signIn(page, "agent");
  const place = [-93.63 + Math.random() / 50, 42.3385];
  const title = unique("Fallen branch ");
  const created = await page.request.post("/api/v1/records/requests", {
    data: { values: { title }, geometry: point(place) },
  });
  const { id } = await created.json();

  await page.goto(`/map?entity=requests&ids=${id}&entity=hydrants&ids=1,2`);
  await expect(page.getByText("3 results on the map")).toBeVisible();
  await settled(page);
  await expectAccessible(page);
  await clickAt(page, place);
  await expect(panel(page).getByText(title)).toBeVisible();

  await openMap(page, place, 17);
  await panel(page).getByRole("button", { name: "New request" }).click();
  await draw(page, [[place[0] + 0.0005, place[1]]]);
  await expect(panel(page).getByRole("status").filter({ hasText: "Open requests nearby" })).toContainText(
    new RegExp(`${title}4[0-2] m`),
  );
  await tool(page, "Undo").click();

  await page.goto("/records/requests/new");
  await page.getByLabel(/^Title/).fill("Another branch");
  await page.getByRole("button", { name: "Mark the place on the map" }).click();
  await draw(page, []);
  await page.getByRole("application").click({ position: { x: 200, y: 200 } });
  await expect(page.getByText(/^Open requests nearby/)).toBeVisible();
  await tool(page, "Type coordinates").click();
  await page.getByLabel("Latitude, longitude").fill(`${place[1]}, ${place[0]}`);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("link", { name: title })).toBeVisible();
  await expectAccessible(page);
  const answer = page.waitForResponse((response) => response.url().endsWith("/api/v1/records/requests"));
  await page.getByRole("button", { name: "Create", exact: true }).click();
  expect((await (await answer).json()).geometry).toEqual(point(place));
  await page.getByRole("tab", { name: "Place" }).click();
  await settled(page);
  await expect(page.getByRole("link", { name: "Edit on the map" })).toHaveAttribute("href", /edit=requests&id=/);
  expect(outside).toEqual([]);
});

const PIXEL = Buffer.from("R0lGODlhAQABAIAAAP///wAAACH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==", "base64");
const CAPABILITIES = `<Capabilities xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1" version="1.0.0"><Contents>
  <Layer><ows:Identifier>land</ows:Identifier><Style isDefault="true"><ows:Identifier>plain</ows:Identifier></Style><Format>image/png</Format>
    <TileMatrixSetLink><TileMatrixSet>web</TileMatrixSet></TileMatrixSetLink>
    <ResourceURL format="image/png" resourceType="tile" template="https://maps.invalid/wmts/{TileMatrix}/{TileCol}/{TileRow}.png"/></Layer>
  <TileMatrixSet><ows:Identifier>web</ows:Identifier><ows:SupportedCRS>urn:ogc:def:crs:EPSG::3857</ows:SupportedCRS>
    <TileMatrix><ows:Identifier>3</ows:Identifier><ScaleDenominator>69885283.0036</ScaleDenominator>
      <TopLeftCorner>-20037508.3428 20037508.3428</TopLeftCorner>
      <TileWidth>256</TileWidth><TileHeight>256</TileHeight><MatrixWidth>8</MatrixWidth><MatrixHeight>8</MatrixHeight></TileMatrix>
  </TileMatrixSet></Contents></Capabilities>`;

test("XYZ, WMS and WMTS bases load when they are chosen, with their attribution", async ({ page, api }) => {
  const asked = [];
  await page.route("https://maps.invalid/**", (route) => {
    asked.push(route.request().url());
    const body = route.request().url().endsWith(".xml") ? CAPABILITIES : PIXEL;
    return route.fulfill({ body, headers: { "access-control-allow-origin": "*" } });
  });
  await signIn(page, await addUser(api, { roles: ["agent", "cartographer"] }));
  await openMap(page, [7, 50], 3);
  expect(asked).toEqual([]);
  const bases = [
    ["Plain tiles", "© Tiles", "/xyz/3/4/2.png"],
    ["Service", "© Service", "LAYERS=land%2Croads"],
    ["Matrix", "© Matrix", "/wmts/3/4/2.png"],
  ];
  for (const [label, attribution, request] of bases) {
    await panel(page).getByLabel("Base map", { exact: true }).selectOption({ label });
    await expect(page.locator("[data-map]").getByText(/©/)).toHaveText(attribution);
    await expect.poll(() => asked.join(" ")).toContain(request);
  }
  await expect(page.locator("[data-map]").getByRole("alert")).toHaveCount(0);
});

test("a drawn feature is put into a category, and its duplicate keeps that and the team", async ({ page, api }) => {
  const at = garden();
  const [group, category] = [
    await api.post("/groups", { name: unique("Keepers ") }),
    await api.post("/categories", { name: unique("Apiary ") }),
  ];
  await api.put(`/categories/${category.id}/grants/${group.id}`, { read: true, create: true, update: true });
  const keeper = await addUser(api, { roles: ["agent", "beekeeper"], groups: [group.id] });
  await signIn(page, keeper);
  await openMap(page, at(), 18, { scheme: "hives", create: "hives", name: "First hive" });
  await draw(page, [at()]);
  for (const [label, name] of Object.entries({ Categories: category.name, Team: keeper.name })) {
    await panel(page).getByRole("combobox", { name: label }).fill(name);
    await page.getByRole("option", { name }).click();
  }
  const links = { categories: [category.id], team: [keeper.id] };
  const first = await save(page);
  expect(first).toMatchObject(links);

  await panel(page).getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Duplicate" }).click();
  const copy = await save(page);
  expect(copy).toMatchObject(links);
  expect(copy.id).not.toBe(first.id);
});
