import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { query } from "@/db/client";
import { checkPassword } from "@/lib/auth/check-password";
import { actorOfSession, endSession, startSession } from "@/lib/auth/sessions";
import { countFailure } from "@/lib/auth/throttle";
import { actorOfToken } from "@/lib/auth/tokens";
import { createToken, listTokens, revokeToken } from "@/lib/directory/api-tokens";
import { createGroup } from "@/lib/directory/groups";
import { admitIdentity } from "@/lib/directory/single-sign-on";
import { changePassword, createPasswordLink, redeemPasswordLink } from "@/lib/directory/user-passwords";
import { listSessions, revokeSessions } from "@/lib/directory/user-sessions";
import { getUser, updateUser } from "@/lib/directory/users";
import { listEvents } from "@/lib/history/list";
import { addUser, admin, useDatabase } from "@/tests/support/database.js";

useDatabase();

const password = "correct horse";
const refused = (promise, code) => expect(promise).rejects.toMatchObject({ code });
const signedIn = async ({ id }) => actorOfSession(await startSession(id, "password", {}), {});
const isAlive = async ({ sessionId }) => (await actorOfSession(sessionId, {})) !== undefined;
const linkFor = async ({ id }) => (await createPasswordLink(admin, id, "")).url.split("#")[1];

describe("passwords", () => {
  test("ten failures stop a name at one address until they have aged, and fifty stop it everywhere", async () => {
    const { id, name } = await addUser({ password });
    for (let count = 0; count < 9; count++) await countFailure({ name, address: "a" });
    expect(await checkPassword(name.toUpperCase(), "wrong", "a")).toEqual({ refusal: "credentials" });
    expect(await checkPassword(name, password, "a")).toEqual({ refusal: "throttled" });
    expect(await checkPassword(` ${name} `, password, "b")).toEqual({ userId: id });
    for (let count = 0; count < 40; count++) await countFailure({ name, address: `c${count}` });
    expect(await checkPassword(name, password, "b")).toEqual({ refusal: "throttled" });
    await query(sql`UPDATE switchboard.sign_in_attempts SET since = since - interval '16 minutes'`);
    expect(await checkPassword(name, password, "a")).toEqual({ userId: id });
  });

  test("an unknown name is answered like a wrong password, and is stored nowhere", async () => {
    expect(await checkPassword("my secret\0", "x", "d")).toEqual({ refusal: "credentials" });
    const { events } = await listEvents(admin, {});
    expect(events[0].action).toBe("sign-in-failed");
    expect(JSON.stringify([events, await query(sql`SELECT * FROM switchboard.sign_in_attempts`)])).not.toContain(
      "my secret",
    );
  });

  test("changing one needs the current one, and ends the other sessions", async () => {
    const user = await addUser({ password });
    const [here, there] = [await signedIn(user), await signedIn(user)];
    await refused(changePassword(here, { current: "wrong", password: "another horse" }), "invalid");
    await changePassword(here, { current: password, password: "another horse" });
    expect([await isAlive(here), await isAlive(there)]).toEqual([true, false]);
    expect(await checkPassword(user.name, "another horse")).toEqual({ userId: user.id });
  });

  test("a link works once, and lifts the throttle", async () => {
    const user = await addUser();
    await refused(createPasswordLink(user, user.id, ""), "forbidden");
    for (let count = 0; count < 10; count++) await countFailure({ name: user.name, address: "e" });
    const [replaced, token] = [await linkFor(user), await linkFor(user)];
    await refused(redeemPasswordLink(replaced, password), "not_found");
    await refused(redeemPasswordLink(token, "short"), "invalid");
    const uses = await Promise.allSettled([redeemPasswordLink(token, password), redeemPasswordLink(token, password)]);
    expect(uses.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(await checkPassword(user.name, password, "e")).toEqual({ userId: user.id });
    const late = await linkFor(user);
    await query(sql`UPDATE switchboard.password_links SET expires_at = now()`);
    await refused(redeemPasswordLink(late, password), "not_found");
  });
});

describe("sessions and tokens", () => {
  test("disabling ends sessions and links for good, and suspends tokens", async () => {
    const user = await addUser();
    const [session, link, { token }] = [await signedIn(user), await linkFor(user), await createToken(user, user.id)];
    await updateUser(admin, user.id, { disabled: true });
    expect(await actorOfToken(token, {})).toBeUndefined();
    await updateUser(admin, user.id, { disabled: false });
    expect(await isAlive(session)).toBe(false);
    await refused(redeemPasswordLink(link, password), "not_found");
    expect((await actorOfToken(token, {})).id).toBe(user.id);
  });

  test("only their user and administrators see and revoke them, and all of it is audited", async () => {
    const [user, other] = [await addUser(), await addUser({ roles: ["catalog-admin", "manager"] })];
    const [here, there, { id, token }] = [await signedIn(user), await signedIn(user), await createToken(user, user.id)];
    for (const operation of [listTokens, createToken, listSessions, revokeSessions])
      await refused(operation(other, user.id), "forbidden");
    await refused(revokeToken(other, other.id, id), "not_found");
    await refused(revokeSessions(other, other.id, here.sessionId), "not_found");
    await revokeToken(here, user.id, id);
    await revokeSessions(here, user.id);
    expect([await actorOfToken(token, {}), await isAlive(there), await isAlive(here)]).toEqual([
      undefined,
      false,
      true,
    ]);
    await endSession(here.sessionId, {});
    const { events } = await listEvents(admin, { user: user.name });
    expect(events.map(({ action }) => action)).toEqual([
      "sign-out",
      "session-revoke",
      "delete",
      "create",
      "sign-in",
      "sign-in",
    ]);
  });

  test("a token ends at its expiry", async () => {
    const user = await addUser();
    const { token } = await createToken(user, user.id, { expiresInDays: 1 });
    expect(await actorOfToken(token, {})).toBeDefined();
    await query(sql`UPDATE switchboard.api_tokens SET expires_at = expires_at - interval '25 hours'`);
    expect(await actorOfToken(token, {})).toBeUndefined();
    expect(await listTokens(user, user.id)).toMatchObject([{ expired: true }]);
  });
});

describe("single sign-on", () => {
  const admit = (subject, claims) =>
    admitIdentity({
      issuer: "https://id.example",
      subject,
      name: subject,
      roles: ["agent"],
      groups: [],
      organizations: [],
      attributes: {},
      ...claims,
    });

  test("claims give and take back, and what was given by hand stays", async () => {
    const desk = await createGroup(admin, { name: "Desk" });
    await createGroup(admin, { name: "Water", parent: desk.id });
    const { userId } = await admit("ana", {
      roles: ["Manager", "pilot"],
      groups: ["/desk/water", "Elsewhere"],
      attributes: { ward: ["3"] },
    });
    const first = await getUser(admin, userId);
    expect(first).toMatchObject({ roles: ["manager"], groups: [{ name: "Water" }], attributes: { ward: ["3"] } });
    await updateUser(admin, userId, { groups: [first.groups[0].id, desk.id] });
    expect(await admit("ana", { name: "renamed", attributes: { ward: [] } })).toEqual({ userId });
    const second = await getUser(admin, userId);
    expect([second.name, second.roles, second.groups.length, second.attributes]).toEqual(["ana", ["agent"], 1, {}]);
    expect(await admit("ana", { roles: [] })).toEqual({ refusal: "noRole" });
  });

  test("only a verified address that belongs to one unlinked user links", async () => {
    const local = await addUser({ name: "kim", email: "Kim@example.org" });
    expect(await admit("k1", { name: "kim" })).toEqual({ refusal: "nameTaken" });
    expect(await admit("k1", { name: "kim", email: "\u212Aim@example.org" })).toEqual({ refusal: "nameTaken" });
    expect(await admit("k2", { email: "kim@example.org" })).toEqual({ userId: local.id });
    expect((await admit("k3", { email: "kim@example.org" })).userId).not.toBe(local.id);
    await updateUser(admin, local.id, { disabled: true });
    expect(await admit("k2")).toEqual({ refusal: "disabled" });
  });

  test("the last administrator keeps the role until there is another", async () => {
    const { userId } = await admit("root", { roles: ["admin"] });
    await admit("root");
    expect((await getUser(admin, userId)).roles).toContain("admin");
    await addUser({ roles: ["admin"] });
    await admit("root");
    expect((await getUser(admin, userId)).roles).toEqual(["agent"]);
  });
});
