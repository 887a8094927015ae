import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { apiClient } from "@/tests/support/site.js";

export { expect };

/** The shared portal: `{url, token, passwords, site}`. The passwords are the demo's, by sign-in name. */
export const portal = () => JSON.parse(process.env.TEST_PORTAL);

/** A word that no other test uses. */
export const unique = (stem) =>
  stem +
  randomBytes(4)
    .toString("hex")
    .replace(/\d/g, (digit) => "ghijklmnop"[digit]);

export const test = base.extend({
  baseURL: ({ browserName: _ }, use) => use(portal().url),
  /** The HTTP API as the administrator. */
  api: ({ baseURL }, use) => use(apiClient(baseURL, portal().token)),
  /** Fails the test when a page throws or breaks the content security policy. */
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** Signs a page's browser in, as a demo user by name or as `{name, password}`, without going through the form. */
export async function signIn(page, user, url = portal().url) {
  const { name, password } = typeof user === "string" ? { name: user, password: portal().passwords[user] } : user;
  const { csrfToken } = await (await page.request.get(`${url}/api/auth/csrf`)).json();
  const form = { csrfToken, name, password };
  const answer = await page.request.post(`${url}/api/auth/callback/credentials`, { form, maxRedirects: 0 });
  expect(answer.headers().location).not.toContain("error=");
}

/** Creates a user, an agent by default. Gives `{id, name, password, api}`. */
export async function addUser(api, user = {}) {
  const details = { name: unique("user"), password: unique("password"), roles: ["agent"], ...user };
  const { id } = await api.post("/users", details);
  const { token } = await api.post(`/users/${id}/tokens`);
  return { ...details, id, api: apiClient(api.url, token) };
}

const axeSource = fs.readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export async function expectAccessible(page) {
  // Every rule runs. This spares axe a second tab, which only frames need, and a description of each node that passes.
  const { violations } = await new AxeBuilder({ page, axeSource })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  expect(
    violations.map(
      ({ id, nodes }) =>
        `${id}: ${nodes
          .map((node) => node.html)
          .slice(0, 3)
          .join(" ")}`,
    ),
  ).toEqual([]);
}
