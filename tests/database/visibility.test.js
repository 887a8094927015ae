import fc from "fast-check";
import { expect, test } from "vitest";
import { rolledBack } from "@/db/client";
import { createCategory } from "@/lib/catalogs/categories";
import { removeGrant, setGrant } from "@/lib/catalogs/grants";
import { createGroup } from "@/lib/directory/groups";
import { createRecord } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { listRecords } from "@/lib/records/list";
import { getRecord, getRecords, openRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import { actorOf, addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { buildWorld, WORLD_ENTITIES, WORLD_SITE, worldPlan } from "@/tests/support/random-world.js";

useDatabase(WORLD_SITE);

const idsOf = (records) => records.map(({ id }) => id).sort();
const outcome = (work) =>
  rolledBack(work).then(
    () => "done",
    (error) => error.code ?? error,
  );

async function listAll(actor, name, cursor) {
  const { records, next } = await listRecords(actor, entity(name), { limit: 4, cursor });
  return next ? [...records, ...(await listAll(actor, name, next))] : records;
}

test("lists, reads and writes agree with an independent model of the rules", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(worldPlan, async (plan) => {
      const { users, records, allowedIds } = await buildWorld(plan);
      for (const user of users) {
        for (const name of WORLD_ENTITIES) {
          const all = idsOf(records.filter((record) => record.entity === name));
          const [readable, updatable, deletable] = ["read", "update", "delete"].map((right) =>
            allowedIds(user, name, right),
          );
          expect(idsOf(await listAll(user.actor, name))).toEqual(readable);
          expect(idsOf(await getRecords(user.actor, entity(name), all))).toEqual(readable);

          for (const id of [readable[0], all.find((other) => !readable.includes(other))].filter(Boolean)) {
            const expected = (allowed) =>
              allowed.includes(id) ? "done" : readable.includes(id) ? "forbidden" : "not_found";
            expect(await outcome(() => openRecord(user.actor, entity(name), id))).toBe(expected(readable));
            expect(await outcome(() => updateRecord(user.actor, entity(name), { id, version: 1 }))).toBe(
              expected(updatable),
            );
            expect(await outcome(() => deleteRecord(user.actor, entity(name), { id }))).toBe(expected(deletable));
            seen.add(`${name} ${expected(readable)}`).add(expected(deletable));
          }
        }
      }
    }),
    { seed: 20_261_220, numRuns: 20, endOnFailure: true },
  );
  // The worlds must have held visible and hidden records of every entity, or agreeing would prove little.
  expect([...seen]).toEqual(
    expect.arrayContaining(["forbidden", ...WORLD_ENTITIES.flatMap((name) => [`${name} done`, `${name} not_found`])]),
  );
});

test("a revoked grant applies to the very next request", async () => {
  const [group, catalog] = [await createGroup(admin, { name: "Desk" }), await createCategory(admin, { name: "Help" })];
  const user = await addUser({ groups: [group.id] });
  await setGrant(admin, catalog.id, group.id, { read: true });
  const branch = await createCategory(admin, { name: "Water", parent: catalog.id });
  const { id } = await createRecord(admin, entity("solutions"), { values: { title: "Leak" }, categories: [branch.id] });

  expect((await getRecord(await actorOf(user), entity("solutions"), id)).id).toBe(id);
  await removeGrant(admin, catalog.id, group.id);
  await expect(getRecord(await actorOf(user), entity("solutions"), id)).rejects.toMatchObject({ code: "not_found" });
});

test("categories that a user cannot read are neither shown to them nor lost when they save", async () => {
  const group = await createGroup(admin, { name: "Editors" });
  const [open, closed] = [
    await createCategory(admin, { name: "Open" }),
    await createCategory(admin, { name: "Closed" }),
  ];
  await setGrant(admin, open.id, group.id, { read: true, update: true });
  const editor = await addUser({ groups: [group.id] });
  const { id } = await createRecord(admin, entity("solutions"), {
    values: { title: "Both" },
    categories: [open.id, closed.id],
  });

  const record = await getRecord(editor, entity("solutions"), id);
  expect(record.categories).toEqual([open.id]);
  await updateRecord(editor, entity("solutions"), { ...record, values: { title: "Edited" } });
  expect((await getRecord(admin, entity("solutions"), id)).categories).toEqual([open.id, closed.id]);
  await expect(
    createRecord(editor, entity("solutions"), { values: { title: "New" }, categories: [open.id] }),
  ).rejects.toMatchObject({ code: "forbidden" });
});
