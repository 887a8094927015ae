import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { query } from "@/db/client";
import { createToken, listTokens } from "@/lib/directory/api-tokens";
import {
  addMember,
  createGroup,
  deleteGroup,
  getGroup,
  listGroups,
  removeMember,
  updateGroup,
} from "@/lib/directory/groups";
import {
  createOrganization,
  deleteOrganization,
  listOrganizations,
  updateOrganization,
} from "@/lib/directory/organizations";
import { updatePreferences } from "@/lib/directory/preferences";
import { createUser, getUser, listUsers, updateUser } from "@/lib/directory/users";
import { createRecord } from "@/lib/records/create";
import { listEvents } from "@/lib/history/list";
import { actorOf, addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";

useDatabase({ sql: "CREATE TABLE staff (login text, ward int)" });

const refused = (promise, code) => expect(promise).rejects.toMatchObject({ code });
const names = (items) => items.map(({ name }) => name);

describe("users", () => {
  test("the last administrator stays, also when two remove each other at once", async () => {
    const [first, second] = [await addUser({ roles: ["admin"] }), await addUser({ roles: ["Admin"] })];
    for (const change of [{ roles: ["agent"] }, { disabled: true }]) {
      const results = await Promise.allSettled([
        updateUser(first, second.id, change),
        updateUser(second, first.id, change),
      ]);
      expect(results.map(({ status, reason }) => reason?.code ?? status).sort()).toEqual(["conflict", "fulfilled"]);
      expect((await listUsers(admin, { role: "admin", status: "active" })).total).toBe(1);
      for (const { id } of [first, second]) await updateUser(admin, id, { roles: ["admin"], disabled: false });
    }
  });

  test.each(["agent", "manager", "catalog-admin"])(
    "a %s changes nobody's roles or profile, their own included",
    async (role) => {
      const user = await addUser({ roles: [role] });
      await refused(updateUser(user, user.id, { roles: [role, "admin"] }), "forbidden");
      await refused(createUser(user, { name: "friend", roles: ["admin"] }), "forbidden");
      await refused(updatePreferences(user, { roles: ["admin"] }), "invalid");
      await refused(updatePreferences(user, { email: "boss@example.org" }), "invalid");
      expect((await actorOf(user)).roles).toEqual([role]);
    },
  );

  test("bad input names its field and leaves nothing behind", async () => {
    const wrong = { groups: ["999"], organizations: ["x"], email: "nobody", name: "two\nlines" };
    for (const [field, value] of Object.entries(wrong)) {
      const error = await createUser(admin, { name: "Zoë", roles: [], [field]: value }).catch((thrown) => thrown);
      expect(Object.keys(error.extras.fields)).toEqual([field]);
    }
    await createUser(admin, { name: "Zoë", roles: [] });
    await refused(createUser(admin, { name: " zoe\u0308 ", roles: [] }), "conflict");
  });

  test("a change made from a stale form is refused, and each change is audited by name", async () => {
    const { id } = await addUser();
    const { version } = await getUser(admin, id);
    await addMember(admin, (await createGroup(admin, { name: "Night shift" })).id, id);
    await refused(updateUser(admin, id, { version, groups: [] }), "conflict");
    await updateUser(admin, id, { roles: ["agent"], attributes: { ward: [3, "3", ""] } });
    await updateUser(admin, id, { roles: ["agent"] });
    const { events } = await listEvents(admin, { entity: "user", id });
    expect(events.map(({ action, after }) => [action, after])).toEqual([
      ["update", { "attributes.ward": ["3"] }],
      ["update", { groups: ["Night shift"] }],
      ["create", expect.objectContaining({ roles: ["agent"] })],
    ]);
  });

  test("a token that expires cannot make one that outlives it", async () => {
    const user = await addUser();
    const brief = await createToken(admin, user.id, { expiresInDays: 1 });
    await createToken({ ...user, tokenId: brief.id }, user.id);
    await createToken(user, user.id);
    const [lasting, made, first] = (await listTokens(admin, user.id)).map(({ expiresAt }) => expiresAt);
    expect([lasting, made, first]).toEqual([null, first, expect.any(String)]);
  });

  test("the list finds by any words, and pages", async () => {
    for (const displayName of ["Ida Marsh", "Ida 100% Moor", "Ole Marsh"]) await addUser({ displayName });
    expect((await listUsers(admin, { q: "marsh ida" })).total).toBe(1);
    expect((await listUsers(admin, { q: "%" })).total).toBe(1);
    const first = await listUsers(admin, { q: "marsh", limit: 1 });
    const second = await listUsers(admin, { q: "marsh", limit: 1, cursor: first.next });
    expect([first.users[0].displayName, second.users[0].displayName, second.next]).toEqual([
      "Ida Marsh",
      "Ole Marsh",
      null,
    ]);
  });

  test("a queried attribute follows its table, and gives nothing when its query fails", async () => {
    await expect(configure("userAttributes: { ward: { query: SELECT wart FROM staff } }")).rejects.toThrow(/wart/);
    await configure('userAttributes: { ward: { query: "SELECT ward FROM staff WHERE login = ${user.name};" } }');
    const user = await addUser({ name: "o'neil", attributes: { ward: "9", desk: "A" } });
    expect(user.attributes).toEqual({ ward: [], desk: ["A"] });
    await query(sql`INSERT INTO staff VALUES ('o''neil', 1), ('o''neil', 2), ('o''neil', NULL), ('other', 3)`);
    expect((await actorOf(user)).attributes.ward).toEqual(["1", "2"]);
    await query(sql`DROP TABLE staff`);
    expect((await actorOf(user)).attributes.ward).toEqual([]);
    await configure("");
  });
});

describe("groups", () => {
  test("a catalog administrator nests, fills and deletes them", async () => {
    const [keeper, agent] = [await addUser({ roles: ["catalog-admin"] }), await addUser()];
    const top = await createGroup(keeper, { name: "Desk" });
    const middle = await createGroup(keeper, { name: "Water", parent: top.id });
    const bottom = await createGroup(keeper, { name: "Billing", parent: middle.id });
    await refused(addMember(agent, bottom.id, agent.id), "forbidden");
    await addMember(keeper, bottom.id, agent.id);
    expect(names((await actorOf(agent)).groups)).toEqual(["Desk", "Water", "Billing"]);
    expect((await listGroups(keeper)).find(({ id }) => id === bottom.id).path).toEqual(["Desk", "Water"]);
    await refused(updateGroup(keeper, top.id, { parent: bottom.id }), "invalid");
    await deleteGroup(keeper, middle.id);
    expect(names((await actorOf(agent)).groups)).toEqual(["Desk", "Billing"]);
    await removeMember(keeper, bottom.id, agent.id);
    expect((await getGroup(keeper, bottom.id)).members).toEqual([]);
    await refused(getGroup(keeper, middle.id), "not_found");
  });

  test("two moves at once make no cycle", async () => {
    const [a, b] = [await createGroup(admin, { name: "A" }), await createGroup(admin, { name: "B" })];
    const results = await Promise.allSettled([
      updateGroup(admin, a.id, { parent: b.id }),
      updateGroup(admin, b.id, { parent: a.id }),
    ]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });
});

describe("organizations", () => {
  test("a user works only where they hold a position", async () => {
    const [north, south, west] = await Promise.all(
      ["North", "South", "West"].map((name) => createOrganization(admin, { name })),
    );
    const user = await addUser({ organizations: [{ id: south.id, title: "Lead" }, north.id] });
    expect(user.organization.name).toBe("South");
    expect(names(await listOrganizations(user))).toEqual(["North", "South"]);
    await refused(updatePreferences(user, { organization: west.id }), "invalid");
    await updatePreferences(user, { organization: north.id });
    expect((await actorOf(user)).organization.name).toBe("North");
    const { organizations } = await updateUser(admin, user.id, { organizations: [south.id] });
    expect(organizations).toEqual([{ id: south.id, name: "South", title: "Lead" }]);
    expect((await actorOf(user, { organizationId: north.id })).organization.name).toBe("South");
  });

  test("only an empty one can be deleted", async () => {
    const parent = await createOrganization(admin, { name: "City" });
    const child = await createOrganization(admin, { name: "Parks", parent: parent.id });
    await createRecord(admin, entity("accounts"), { values: { name: "Rowing club" }, organizations: [child.id] });
    await expect(deleteOrganization(admin, child.id)).rejects.toThrow(/0 users and 1 record\./);
    await refused(deleteOrganization(admin, parent.id), "conflict");
    await updateOrganization(admin, child.id, { parent: null });
    await deleteOrganization(admin, parent.id);
    expect(names(await listOrganizations(admin))).not.toContain("City");
  });
});
