import { expect } from "@playwright/test";

const canvasOf = (page) => page.getByRole("application").first();

/** A tool over the map, by its name. */
export const tool = (page, name) => page.locator("[data-map]").getByRole("button", { name, exact: true });

export const panel = (page) => page.getByRole("region", { name: "Layers and details" });

/** Waits until the map has stopped moving, and has loaded and drawn its layers. */
export async function settled(page) {
  await expect(page.locator("[data-map] [aria-busy=false]").first()).toBeAttached();
  await expect(page.locator("[data-map] [aria-busy=true]")).toHaveCount(0);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

export async function openMap(page, [longitude, latitude], zoom, params = {}) {
  await page.goto(`/map?${new URLSearchParams({ ...params, at: `${zoom}_${latitude}_${longitude}` })}`);
  await settled(page);
}

/** Where on the screen a position is, by the map's own position in the address. */
export async function pixelOf(page, position) {
  const [zoom, latitude, longitude] = new URL(page.url()).searchParams.get("at").split("_").map(Number);
  const project = ([x, y]) => [x / 360, -Math.log(Math.tan(Math.PI / 4 + (y * Math.PI) / 360)) / (2 * Math.PI)];
  const [[x, y], [middleX, middleY]] = [project(position), project([longitude, latitude])];
  const box = await canvasOf(page).boundingBox();
  const size = 256 * 2 ** zoom;
  return [box.x + box.width / 2 + (x - middleX) * size, box.y + box.height / 2 + (y - middleY) * size];
}

/** `aside` is a miss by so many pixels, to the right and down. */
export async function clickAt(page, position, { aside = 0, ...options } = {}) {
  const [x, y] = await pixelOf(page, position);
  await page.mouse.click(x + aside, y + aside, options);
}

export async function drag(page, from, to) {
  const [start, end] = [await pixelOf(page, from), await pixelOf(page, to)];
  await page.mouse.move(...start);
  await page.mouse.down();
  await page.mouse.move(...end, { steps: 3 });
  await page.mouse.up();
}

/** Clicks each position. A line or a polygon is then finished with Enter. */
export async function draw(page, positions, { finish = positions.length > 2 } = {}) {
  await expect(tool(page, "Undo")).toBeVisible();
  await settled(page);
  for (const position of positions) await clickAt(page, position);
  if (finish) await page.keyboard.press("Enter");
}

/** Saves the open form, and gives the record that the server answered with. */
export async function save(page) {
  const answer = page.waitForResponse(
    (response) => /\/api\/v1\/records\//.test(response.url()) && response.request().method() !== "GET",
  );
  await panel(page)
    .getByRole("button", { name: /^(Create|Save)$/ })
    .click();
  const body = await (await answer).json();
  if (!body.error) await expect(page.getByText(/^Saved/).first()).toBeVisible();
  return body;
}

/** Matches coordinates to within half of the last digit. */
export function near(coordinates, digits = 4) {
  return coordinates.map((item) => (Array.isArray(item) ? near(item, digits) : expect.closeTo(item, digits)));
}
