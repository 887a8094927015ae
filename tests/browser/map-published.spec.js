// Published Mapbender files and the layers of a real city, read in place, on a portal of their own.
import fs from "node:fs";
import path from "node:path";
import { cli, createSite, runSql, sharedData, startServer } from "@/tests/support/site.js";
import { clickAt, drag, draw, near, openMap, panel, save, settled, tool } from "./support/map.js";
import { expect, signIn, test as base } from "./support/portal.js";

const FILES = ["docs-digitizer.yaml", "starter-application.yaml", "docs-data-manager.yaml"];
const CITY = {
  hydrants: ["Point", 2249],
  streets: ["MultiLineString", 4326],
  parcels: ["MultiPolygon", 4326],
  neighborhoods: ["Geometry", 3857],
  water: ["MultiPolygon", 4326],
};
const USER = { name: "surveyor", password: "a long enough password" };

const texts = (names) =>
  names
    .split(" ")
    .map((name) => `${name} text`)
    .join(", ");
const TABLES = `
  CREATE TABLE types (type_id int PRIMARY KEY, type_name text);
  INSERT INTO types VALUES (1, 'Museum'), (2, 'Cafe');
  CREATE TABLE poi (gid serial PRIMARY KEY, date_favorite date, year int, public boolean, geom geometry(Point, 4326),
    ${texts("name title abstract type firstname lastname email interests category fill_color file_reference user_name group_name symbol style")});
  CREATE TABLE lines (gid serial PRIMARY KEY, geom geometry(LineString, 4326), ${texts("name type firstname lastname email file_reference style")});
  CREATE TABLE polygons (gid serial PRIMARY KEY, geom geometry(Polygon, 4326), ${texts("name type style")});
  CREATE TABLE contacts (gid serial PRIMARY KEY, date_favorite date, public boolean, date_of_creation date,
    ${texts("lastname firstname street housenumber postcode location color_favorite phone email notes user_of_last_edit choice_column_1 choice_column_2")});`;

const featuresOf = (layer) => JSON.parse(fs.readFileSync(sharedData("cambridge", `${layer}.geojson`), "utf8")).features;

function cityTable([layer, [type, srid]]) {
  const shapes = JSON.stringify(featuresOf(layer).map(({ geometry }) => geometry));
  return `CREATE TABLE ${layer} (id int PRIMARY KEY, note text, geom geometry(${type}, ${srid}));
    INSERT INTO ${layer} (id, geom)
    SELECT n, ST_Transform(${type.startsWith("Multi") ? "ST_Multi" : ""}(ST_GeomFromGeoJSON(shape)), ${srid})
    FROM json_array_elements_text('${shapes}') WITH ORDINALITY given(shape, n);
    CREATE INDEX ON ${layer} USING gist (geom);`;
}

async function ownPortal({ browserName: _ }, use) {
  const site = await createSite();
  const folder = site.env.SWITCHBOARD_CONFIG;
  FILES.forEach((name, at) => fs.copyFileSync(sharedData("mapbender", name), path.join(folder, `${at}-${name}`)));
  const entities = Object.fromEntries(Object.keys(CITY).map((name) => [name, { table: name, search: false }]));
  fs.writeFileSync(path.join(folder, "city.yaml"), JSON.stringify({ entities }));
  await runSql(site, TABLES + Object.entries(CITY).map(cityTable).join(""));
  await cli(site, ["user", "add", USER.name, "--role", "agent", "--password-stdin"], { input: USER.password });
  const server = await startServer(site);
  await use(server);
  await server.stop();
}

const test = base.extend({
  server: [ownPortal, { scope: "worker", timeout: 180_000 }],
  baseURL: ({ server }, use) => use(server.url),
});
test.skip(!sharedData("mapbender") || !sharedData("cambridge"), "The shared data is not beside the project.");

test.beforeEach(async ({ page, server }) => {
  // The files name public map servers.
  await page.route(
    (url) => url.origin !== server.url,
    (route) => {
      expect.soft(route.request().url()).toContain(server.url);
      return route.abort();
    },
  );
  await signIn(page, USER, server.url);
});

const at = (east, north) => [7.093 + east * 0.0003, 50.726 + north * 0.0002];
const field = (page, label) => panel(page).getByLabel(new RegExp(`^${label}\\W*$`));
const stored = async (page, entity, id) => (await page.request.get(`/api/v1/records/${entity}/${id}`)).json();

async function choose(page, label, option) {
  const control = field(page, label);
  if (await control.evaluate((element) => element.tagName === "SELECT")) return control.selectOption({ label: option });
  await control.click();
  await page.getByRole("option", { name: option }).click();
  await field(page, "Name").click();
}

const tab = (page, name) => panel(page).getByRole("tab", { name }).click();
const LINE = [at(-2, -1), at(0, 1), at(2, -1)];

// The starter's schemes have the same names as the documentation's, so theirs end in _2.
const SCHEMES = {
  poi: {
    tool: "Draw a point",
    shape: [at(1, 1)],
    async fill(page) {
      await tab(page, "Personal information");
      await field(page, "favorite Date").fill("2024-02-29");
      await tab(page, "Basic information");
    },
    values: { date_favorite: "2024-02-29" },
  },
  line: { tool: "Draw a line", shape: LINE, fill: (page) => choose(page, "Type", "B"), values: { type: "B" } },
  polygon: { tool: "Draw a polygon", shape: LINE, fill: () => undefined, values: { type: null }, kept: true },
  poi_2: {
    tool: "Draw a point",
    shape: [at(-1, 1)],
    async fill(page) {
      await field(page, "Abstract").fill("By the river");
      await choose(page, "Type", "Cafe");
    },
    values: { type: ["2"], category: "c2", fill_color: "#ff00ff" },
  },
  line_2: {
    tool: "Draw a line",
    shape: LINE,
    async fill(page) {
      await tab(page, "Tab 2");
      await choose(page, "Type", "Type C");
    },
    values: { type: "C" },
  },
  polygon_2: {
    tool: "Draw a polygon",
    shape: LINE,
    fill: (page) => choose(page, "Type", "A-Type"),
    values: { type: "A" },
  },
};

test("the documentation's and the starter's schemes create, edit and delete features", async ({ page }) => {
  await openMap(page, at(0, 0), 18);
  for (const [name, scheme] of Object.entries(SCHEMES)) {
    await test.step(name, async () => {
      await field(page, "Work on").selectOption(name);
      await expect(page).toHaveURL(new RegExp(`scheme=${name}(&|$)`));
      await tool(page, scheme.tool).click();
      await draw(page, scheme.shape);
      await scheme.fill(page);
      await field(page, "Name").fill(`New ${name}`);
      const { id, values, geometry } = await save(page);
      expect(values).toMatchObject(scheme.values);
      expect([geometry.coordinates].flat(3).slice(0, 2)).toEqual(near(scheme.shape[0]));

      await page
        .getByRole("row", { name: `New ${name}` })
        .getByRole("button", { name: "Edit" })
        .click();
      await expect(panel(page).getByRole("heading", { name: `New ${name}` })).toBeVisible();
      if (name === "line_2") await tab(page, "Tab 2");
      await field(page, "Name").fill(`Edited ${name}`);
      await save(page);
      expect(await stored(page, name, id)).toMatchObject({
        values: { ...scheme.values, name: `Edited ${name}` },
        geometry,
      });

      await expect(panel(page).getByRole("link", { name: "Open record" })).toBeVisible();
      const more = panel(page).getByRole("button", { name: "More actions" });
      if (scheme.kept) {
        await expect(more).toHaveCount(0);
        expect((await page.request.delete(`/api/v1/records/${name}/${id}`)).status()).toBe(403);
        return panel(page).getByRole("button", { name: "Close" }).click();
      }
      await more.click();
      await page.getByRole("menuitem", { name: "Delete" }).click();
      await page
        .locator("dialog")
        .getByRole("button", { name: /^Delete/ })
        .click();
      await expect(page.getByRole("row", { name: `Edited ${name}` })).toHaveCount(0);
      expect((await stored(page, name, id)).error.code).toBe("not_found");
    });
  }
});

test("the Data Manager's scheme saves a record through its form", async ({ page }) => {
  await page.goto("/records/contacts_2/new");
  await page.getByRole("button", { name: "Create", exact: true }).click();
  await expect(page.getByText("Please add your phone number.", { exact: true })).toBeVisible();
  await page.getByLabel(/^phone number/).fill("0228 1234");
  await page.getByRole("button", { name: "Create", exact: true }).click();
  await expect(page).toHaveURL(/contacts_2\/\d+/);
  const { values } = await stored(page, "contacts_2", /\d+$/.exec(new URL(page.url()).pathname)[0]);
  expect(values).toMatchObject({ phone: "0228 1234", choice_column_1: "v2", choice_column_2: ["v1", "v3"] });
});

test("Cambridge's layers display whole, snap and edit", async ({ page }) => {
  const counts = {};
  page.on("response", async (response) => {
    const layer = /layers\/(\w+)\/features/.exec(response.url())?.[1];
    if (layer in CITY) counts[layer] = (await response.json().catch(() => ({}))).features?.length;
  });
  await page.goto("/map");
  await settled(page);
  const whole = Object.keys(CITY).map((layer) => [layer, featuresOf(layer).filter(({ geometry }) => geometry).length]);
  await expect.poll(() => counts).toEqual(Object.fromEntries(whole));

  const [corner, second, ...rest] = featuresOf("parcels")[0].geometry.coordinates[0];
  const [beside] = featuresOf("streets")
    .flatMap(({ geometry }) => (geometry.type === "LineString" ? geometry.coordinates : []))
    .sort((a, b) => Math.hypot(a[0] - corner[0], a[1] - corner[1]) - Math.hypot(b[0] - corner[0], b[1] - corner[1]));
  await openMap(page, corner, 19, { edit: "parcels", id: 1 });
  await tool(page, "Snapping settings").click();
  await page.getByRole("checkbox", { name: "Streets" }).check();
  await page.keyboard.press("Escape");
  await settled(page);
  await drag(page, corner, [beside[0] + 0.000008, beside[1]]);
  expect((await save(page)).geometry.coordinates).toEqual([[[beside, second, ...rest.slice(0, -1), beside]]]);

  const hydrant = featuresOf("hydrants")[0].geometry.coordinates;
  await openMap(page, hydrant, 19);
  await clickAt(page, hydrant);
  await panel(page).getByRole("button", { name: "Edit" }).click();
  await draw(page, []);
  await drag(page, hydrant, [hydrant[0] + 0.0002, hydrant[1]]);
  expect(await save(page)).toMatchObject({
    id: "1",
    geometry: { coordinates: near([hydrant[0] + 0.0002, hydrant[1]], 5) },
  });
});
