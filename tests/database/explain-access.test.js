import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { query } from "@/db/client";
import { applyChanges } from "@/lib/catalogs/access-changes";
import { browseCategories } from "@/lib/catalogs/browse";
import { createCategory } from "@/lib/catalogs/categories";
import { listContents } from "@/lib/catalogs/contents";
import { explainAccess } from "@/lib/catalogs/explain";
import { setGrant } from "@/lib/catalogs/grants";
import { previewChanges } from "@/lib/catalogs/preview";
import { searchAsUser } from "@/lib/catalogs/search-as";
import { listViewers } from "@/lib/catalogs/viewers";
import { createGroup } from "@/lib/directory/groups";
import { createOrganization } from "@/lib/directory/organizations";
import { createRecord } from "@/lib/records/create";
import { listRecords } from "@/lib/records/list";
import { actorOf, addUser, admin, entity, resetDatabase } from "@/tests/support/database.js";
import { buildWorld, WORLD_SITE, worldPlan } from "@/tests/support/random-world.js";

beforeEach(() => resetDatabase(WORLD_SITE));

const idsIn = async (table) =>
  (await query(sql.raw(`SELECT id FROM switchboard.${table} ORDER BY id`))).map(({ id }) => id);

async function visibleTo(user) {
  const actor = await actorOf(user);
  const seen = [];
  for (const name of ["solutions", "memos"])
    seen.push(...(await listRecords(actor, entity(name), { limit: 1000 })).records);
  return seen.map(({ id }) => id);
}

test("explanations, viewers and branch counts agree with an independent model", async () => {
  for (const plan of fc.sample(worldPlan, { seed: 4, numRuns: 2 })) {
    const { users, records, allowedIds } = await buildWorld(plan);
    for (const record of records.slice(0, 14)) {
      const { viewers } = await listViewers(admin, record.entity, record.id);
      for (const user of users) {
        const sees = (worksIn) => {
          const usual = user.worksIn;
          const ids = allowedIds(Object.assign(user, { worksIn }), record.entity);
          user.worksIn = usual;
          return ids.includes(record.id);
        };
        const question = { user: user.id, entity: record.entity, id: record.id, organization: user.worksIn?.id };
        const { verdict, steps } = await explainAccess(admin, question);

        expect(verdict.read).toBe(sees(user.worksIn));
        expect(verdict.update).toBe(allowedIds(user, record.entity, "update").includes(record.id));
        expect(steps.every((step) => step.passed)).toBe(verdict.read);
        const { passed = false, routes = [] } = steps.find((step) => step.rule === "categories") ?? {};
        expect(routes.some(({ chains }) => chains.some((chain) => chain.rights.read && !chain.stoppedAt))).toBe(passed);
        expect(viewers.some(({ id }) => id === user.id)).toBe([undefined, ...user.organizations].some(sees));
      }
    }
    for (const { actor } of users) {
      for (const row of (await browseCategories(actor, { open: actor.categories.read })).rows) {
        expect(row.count).toBe((await listContents(actor, { category: row.id })).records.length);
      }
    }
  }
});

test("a preview saves nothing, and foretells exactly what each user gains and loses", async () => {
  const node = (parent) => ({ parent, private: false });
  const user = (groups) => ({ organizations: [0], groups, districts: [0], manager: false });
  const record = (number) => ({
    ...{ words: [0], organizations: [0], team: [0, 1, 2], owner: 0, district: 0, parent: 0 },
    entity: number % 4 === 0 ? 3 : 0,
    categories: number % 3 === 0 ? [number, number + 2] : [number],
  });
  const { users } = await buildWorld({
    organizations: [node(null)],
    groups: [node(null), node(0), node(null)],
    categories: [node(null), node(0), node(1), node(0), node(null), node(4), node(null)],
    grants: [{ category: 0, group: 0, read: true }],
    users: [user([1]), user([2]), user([])],
    records: Array.from({ length: 28 }, (_, number) => record(number)),
  });
  const [c, g] = [await idsIn("categories"), await idsIn("groups")];
  const changes = [
    { kind: "grant", category: c[4], group: g[2], read: true },
    { kind: "updateCategory", id: c[1], private: true },
    { kind: "updateCategory", id: c[2], parent: c[5] },
    { kind: "addMember", group: g[1], user: users[2].id },
    { kind: "moveGroup", id: g[1], parent: g[2] },
    { kind: "deleteCategory", id: c[1], contents: "move", target: c[4] },
    { kind: "removeMember", group: g[1], user: users[0].id },
    { kind: "deleteCategory", id: c[5], contents: "remove" },
    { kind: "deleteGroup", id: g[2] },
  ];

  for (const change of changes) {
    const before = await Promise.all(users.map(visibleTo));
    const effect = await previewChanges(admin, [change]);
    expect(await Promise.all(users.map(visibleTo))).toEqual(before);

    await applyChanges(admin, [change]);
    const happened = (await Promise.all(users.map(visibleTo))).flatMap((now, index) => {
      const only = (these, those) => these.filter((id) => !those.includes(id)).length;
      const read = { gained: only(now, before[index]), lost: only(before[index], now) };
      return read.gained + read.lost > 0 ? [[users[index].id, read]] : [];
    });
    expect(happened, change.kind).not.toEqual([]);
    expect(new Map(effect.users.map(({ id, read }) => [id, read])), change.kind).toEqual(new Map(happened));
  }
  expect(await previewChanges(admin, [{ kind: "updateCategory", id: c[3], name: "Renamed" }])).toMatchObject({
    total: 0,
  });
});

test("a catalog administrator learns nothing through a user that they could not see themselves", async () => {
  const [{ id: police }, { id: group }] = [
    await createOrganization(admin, { name: "Police" }),
    await createGroup(admin, { name: "Desk" }),
  ];
  const { id: category } = await createCategory(admin, { name: "Public" });
  await setGrant(admin, category, group, { read: true });
  const officer = await addUser({ organizations: [police], groups: [group] });
  const request = await createRecord(officer, entity("requests"), { values: { title: "Stolen bicycle" } });
  const solution = await createRecord(admin, entity("solutions"), {
    values: { title: "Register a bicycle" },
    categories: [category],
  });
  const curator = await addUser({ roles: ["catalog-admin"] });
  const asOfficer = { user: officer.id, q: "bicycle" };

  expect((await searchAsUser(admin, asOfficer)).total).toBe(2);
  expect(await searchAsUser(curator, asOfficer)).toMatchObject({
    hits: [{ id: solution.id, columns: [] }],
    total: 1,
    withheld: expect.arrayContaining(["Requests", "Visits"]),
  });
  await expect(explainAccess(curator, { user: officer.id, entity: "requests", id: request.id })).rejects.toMatchObject({
    code: "not_found",
  });
  await expect(listViewers(curator, "requests", request.id)).rejects.toMatchObject({ code: "not_found" });
  await expect(searchAsUser(officer, { ...asOfficer, user: curator.id })).rejects.toMatchObject({ code: "forbidden" });
});
