// A portal of its own, on an empty database, against a real OpenID Connect provider on loopback.
import { once } from "node:events";
import http from "node:http";
import Provider from "oidc-provider";
import { createSite, startServer } from "@/tests/support/site.js";
import { expect, expectAccessible, test } from "./support/portal.js";

const people = {
  boss: { preferred_username: "boss", teams: ["desk-admins"] },
  ana: { preferred_username: "ana", name: "Ana Ruiz", teams: ["desk-staff", "Water"], ward: "North" },
  unverified: { preferred_username: "kim", email: "kim@example.org", email_verified: false, teams: ["desk-staff"] },
  verified: { preferred_username: "k.lee", email: "kim@example.org", email_verified: true, teams: [] },
  stranger: { preferred_username: "stranger", teams: ["admin"] },
};

const listener = http.createServer();
let portal;

test.beforeAll(async () => {
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${listener.address().port}`;
  const settings = {
    ISSUER: issuer,
    CLIENT_ID: "desk",
    CLIENT_SECRET: "only for this test",
    LABEL: "Town ID",
    ROLES_CLAIM: "teams",
    ROLES_MAP: "desk-admins=admin, desk-staff=agent",
    GROUPS_CLAIM: "teams",
    ATTRIBUTES: "ward=district",
  };
  const env = Object.fromEntries(Object.entries(settings).map(([name, value]) => [`SWITCHBOARD_OIDC_${name}`, value]));
  portal = await startServer(await createSite(), { env });
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: "desk",
        client_secret: settings.CLIENT_SECRET,
        redirect_uris: [`${portal.url}/api/auth/callback/oidc`],
      },
    ],
    claims: { profile: ["preferred_username", "name", "teams", "ward"], email: ["email", "email_verified"] },
    cookies: { keys: ["only for this test"] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
  });
  const handle = provider.callback();
  listener.on("request", (request, response) =>
    request.url.startsWith("/interaction/") ? askWho(provider, request, response) : handle(request, response),
  );
});

test.afterAll(async () => {
  await portal?.stop();
  listener.close().closeAllConnections();
});

test("single sign-on creates, maps and links users, and never on an unverified address", async ({ page, context }) => {
  const get = async (route) => (await page.request.get(`${portal.url}/api/v1${route}`)).json();
  const post = async (route, data) => (await page.request.post(`${portal.url}/api/v1${route}`, { data })).json();
  async function signInAs(person) {
    await context.clearCookies();
    await page.goto(`${portal.url}/account`);
    await page.getByRole("link", { name: "Continue with Town ID" }).click();
    await page.getByRole("link", { name: person, exact: true }).click();
    await page.waitForURL((url) => url.origin === portal.url);
  }

  await page.goto(portal.url);
  await expect(page.getByText("switchboard user add admin --role admin")).toBeVisible();
  await expectAccessible(page);
  await signInAs("boss");
  await expect(page).toHaveURL(`${portal.url}/account`);
  await post("/groups", { name: "Water" });
  const kim = await post("/users", { name: "kim", email: "kim@example.org", roles: ["manager"] });

  await signInAs("ana");
  expect(await get("/me")).toMatchObject({
    displayName: "Ana Ruiz",
    roles: ["agent"],
    groups: [{ name: "Water" }],
    attributes: { district: ["North"] },
  });

  const refusals = {
    unverified: /already exists here/,
    stranger: /no role in this portal/,
    cancel: /was cancelled or did not work/,
  };
  for (const [person, refusal] of Object.entries(refusals)) {
    await signInAs(person);
    await expect(page.getByText(refusal)).toBeVisible();
    expect((await get("/me")).error.code).toBe("unauthenticated");
  }

  await signInAs("verified");
  expect(await get("/me")).toMatchObject({ id: kim.id, name: "kim", roles: ["manager"] });
});

/** The provider's sign-in page: a link for each person. */
async function askWho(provider, request, response) {
  const accountId = new URL(request.url, "http://provider.invalid").searchParams.get("as");
  if (!accountId) {
    const links = [...Object.keys(people), "cancel"].map((person) => `<a href="?as=${person}">${person}</a>`);
    return response.setHeader("content-type", "text/html").end(links.join(" "));
  }
  if (accountId === "cancel") return provider.interactionFinished(request, response, { error: "access_denied" });
  const grant = new provider.Grant({ accountId, clientId: "desk" });
  grant.addOIDCScope("openid profile email");
  return provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
}
