import { afterEach, describe, expect, test, vi } from "vitest";
import { identityOf } from "@/lib/auth/claims";
import { oidcSettings } from "@/lib/auth/oidc-settings";
import { returnAddress } from "@/lib/auth/return-address";

afterEach(() => vi.unstubAllEnvs());

function settingsWith(variables) {
  const all = { ISSUER: "https://id.example", CLIENT_ID: "desk", ...variables };
  for (const [name, value] of Object.entries(all)) vi.stubEnv(`SWITCHBOARD_OIDC_${name}`, value);
  return oidcSettings();
}

describe("the return address", () => {
  test("keeps a path and its query", () => {
    expect(returnAddress("/records/requests?sort=-title&q=a%20b")).toBe("/records/requests?sort=-title&q=a%20b");
  });

  test.each([
    null,
    "",
    "https://other.example/",
    "//other.example",
    "/\\other.example",
    "/\t/other.example",
    "/.//other.example",
    "javascript:1",
    "/sign-in",
  ])("is the home page for %j", (wanted) => expect(returnAddress(wanted)).toBe("/"));
});

describe("single sign-on settings", () => {
  test.each([
    [{ CLIENT_ID: "" }, /needs both/],
    [{ ISSUER: "http://id.example" }, /https address/],
    [{ ROLES_MAP: "staff=agent" }, /needs SWITCHBOARD_OIDC_ROLES_CLAIM/],
    [{ ROLES_CLAIM: "groups", ROLES_MAP: "staff" }, /value=name/],
  ])("refuse %j", (variables, message) => expect(() => settingsWith(variables)).toThrow(message));

  test("map claims from the ID token and the user info", () => {
    const settings = settingsWith({
      ROLES_CLAIM: "realm.roles",
      ROLES_MAP: "cn=leads,ou=desk=manager; staff=agent",
      GROUPS_CLAIM: "https://id.example/groups",
      ATTRIBUTES: "ward=district, floor",
    });
    const idToken = { iss: "https://id.example", sub: "7", realm: { roles: ["cn=leads,ou=desk", "admin"] } };
    const userInfo = { sub: "7", preferred_username: "ana", "https://id.example/groups": "Water", ward: [3, "North"] };
    expect(identityOf(settings, idToken, userInfo)).toMatchObject({
      name: "ana",
      roles: ["manager"],
      groups: ["Water"],
      attributes: { district: ["3", "North"], floor: [] },
    });
  });

  test("take an address only together with its own verification", () => {
    const settings = settingsWith({ NAME_CLAIM: "email" });
    const identity = (idToken, userInfo) => identityOf(settings, { sub: "7", ...idToken }, userInfo);
    expect(identity({}, { email: "a@x.example", email_verified: "false" })).toMatchObject({
      email: undefined,
      name: "7",
    });
    expect(identity({ email: "a@x.example", email_verified: true }, { email: "b@x.example" }).email).toBe(
      "a@x.example",
    );
  });
});
