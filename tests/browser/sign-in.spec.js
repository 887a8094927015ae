import { addUser, expect, expectAccessible, signIn, test, unique } from "./support/portal.js";

async function submit(page, name, password) {
  await page.getByLabel("User name").fill(name);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

test("signing in returns to the page that was asked for, and signing out leaves nothing behind", async ({
  page,
  api,
  context,
}) => {
  const { name, password } = await addUser(api);
  await page.goto("/account?from=mail");
  await submit(page, name, "wrong");
  await expect(page.getByText("The user name or password is wrong.")).toBeVisible();
  await expectAccessible(page);
  await submit(page, name, password);
  await expect(page).toHaveURL("/account?from=mail");

  const cookies = await context.cookies();
  await page.evaluate(() => localStorage.setItem("draft", "private"));
  await page.getByRole("button", { name: /User menu/ }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL("/sign-in");
  expect(await page.evaluate(() => localStorage.getItem("draft"))).toBeNull();
  await context.addCookies(cookies);
  expect((await page.request.get("/api/v1/me")).status()).toBe(401);
});

test("the form works without its script, and stops after ten wrong passwords", async ({ browser, api, baseURL }) => {
  const { name, password } = await addUser(api);
  const page = await browser.newPage({ baseURL, javaScriptEnabled: false });
  const form = { name, password: "wrong" };
  const fromElsewhere = await page.request.post("/api/auth/callback/credentials", {
    form: { name, password },
    headers: { origin: "https://other.example" },
  });
  expect(fromElsewhere.status()).toBe(403);
  await Promise.all(
    Array.from({ length: 10 }, () => page.request.post("/api/auth/callback/credentials", { form, maxRedirects: 0 })),
  );
  await page.goto("/account");
  await submit(page, name, password);
  await expect(page.getByText(/Too many failed attempts/)).toBeVisible();
  await expect(page).toHaveURL(/next=%2Faccount/);
  await page.close();
});

test("an administrator adds a user, who sets a password and works until disabled", async ({
  page,
  api,
  browser,
  baseURL,
}) => {
  const [name, organization, group] = [unique("nora"), unique("Harbor "), unique("Pilots ")];
  await api.post("/groups", { name: group });
  await signIn(page, "admin");
  await page.goto("/admin/organizations");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Add organization" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill(organization);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("cell", { name: organization, exact: true })).toBeVisible();

  await page.getByRole("link", { name: "Users", exact: true }).click();
  await page.getByRole("link", { name: "Add user" }).click();
  await page.getByLabel("User name").fill("Admin");
  await page.getByLabel("Full name").fill("Nora Quay");
  await page.getByRole("combobox", { name: "Add an organization" }).fill(organization);
  await page.keyboard.press("Enter");
  await page.getByLabel(`Position in ${organization}`).fill("Dispatcher");
  await page.getByRole("button", { name: "Add attribute" }).click();
  await page.getByLabel("Attribute name").fill("district");
  await page.getByLabel("Values of district").fill("North");
  await page.getByRole("button", { name: "Add user" }).click();
  await expect(page.getByText("The user name “Admin” is taken.")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("User name").fill(name);
  await page.getByRole("button", { name: "Add user" }).click();
  await page.getByRole("button", { name: "Create password link" }).click();
  const link = await page.getByRole("textbox", { name: "Password link" }).inputValue();
  await page.getByRole("button", { name: "Done" }).click();

  await page.getByRole("link", { name: "Profile and access" }).click();
  await page.getByRole("button", { name: "Change groups" }).click();
  await page.getByRole("combobox", { name: "Groups" }).fill(group);
  await page.getByRole("option", { name: group }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("link", { name: group })).toBeVisible();
  await page.getByRole("checkbox", { name: /^Manager/ }).check();
  page.once("dialog", (question) => question.dismiss());
  await page.getByRole("link", { name: "Sign-in and tokens" }).click();
  const asked = page.waitForEvent("dialog").then((question) => question.dismiss());
  await page.evaluate(() => history.go(-3));
  await asked;
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("button", { name: "Save" })).toBeDisabled();

  const theirs = await browser.newPage({ baseURL, serviceWorkers: "block" });
  await theirs.goto(link);
  await theirs.getByLabel("New password").fill("harbor lights at dusk");
  await theirs.keyboard.press("Enter");
  await expect(theirs.getByRole("banner")).toContainText(organization);
  const me = await (await theirs.request.get("/api/v1/me")).json();
  expect(me).toMatchObject({
    roles: ["agent", "manager"],
    attributes: { district: ["North"] },
    groups: [{ name: group }],
  });

  await page.getByRole("button", { name: "Disable" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Disable" }).click();
  await expect(page.getByRole("button", { name: "Enable" })).toBeVisible();
  await theirs.getByRole("link", { name: "All tables" }).first().click();
  await submit(theirs, name, "harbor lights at dusk");
  await expect(theirs.getByText(/This account is disabled/)).toBeVisible();
  await theirs.goto(link);
  await expect(theirs.getByText(/This link has been used/)).toBeVisible();
  await theirs.close();
});

test("users change their own password, tokens, theme and language", async ({ page, api }) => {
  const user = await addUser(api);
  await signIn(page, user);
  await page.goto("/account");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Change password" }).click();
  await page.getByLabel("Current password").fill(user.password);
  await page.getByLabel("New password").fill("short");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("New password")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("New password").fill("long enough now");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Password changed")).toBeVisible();

  await page.getByRole("button", { name: "Revoke" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByText("Token revoked")).toBeVisible();
  expect((await user.api.call("GET", "/me")).status).toBe(401);
  await page.getByRole("button", { name: "Create token" }).click();
  await page.getByLabel("What it is for").fill("Nightly export");
  await page.keyboard.press("Enter");
  const token = await page.getByRole("textbox", { name: "New API token" }).inputValue();
  expect((await user.api.call("GET", "/me", undefined, { authorization: `Bearer ${token}` })).body.name).toBe(
    user.name,
  );
  await page.keyboard.press("Escape");

  await page.getByRole("radio", { name: "Dark" }).click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(14, 15, 18)");
  await expectAccessible(page);
  await page.getByLabel("Language", { exact: true }).selectOption("Deutsch");
  await expect(page.getByRole("heading", { name: "Ihr Konto" })).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("lang", "de");
});
