import fc from "fast-check";
import { expect, test } from "vitest";
import { createCategory } from "@/lib/catalogs/categories";
import { removeGrant, setGrant } from "@/lib/catalogs/grants";
import { createGroup } from "@/lib/directory/groups";
import { compactIndexes } from "@/lib/indexing/compact";
import { createRecord, createRecords } from "@/lib/records/create";
import { listRecords } from "@/lib/records/list";
import { search } from "@/lib/search/search";
import { suggest } from "@/lib/search/suggest";
import { actorOf, addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { WORDS, WORLD_ENTITIES, WORLD_SITE, buildWorld, worldPlan } from "@/tests/support/random-world.js";

useDatabase(WORLD_SITE);

const ids = (records) => records.map(({ id }) => id).sort();

async function everyHit(actor, request) {
  const pages = [await search(actor, request)];
  while (pages.at(-1).next) pages.push(await search(actor, { ...request, cursor: pages.at(-1).next }));
  return { ...pages[0], hits: pages.flatMap((page) => page.hits) };
}

test("hits, counts, facets, corrections and completions agree with the model and with lists", async () => {
  let seen = 0;
  const agrees = async (plan) => {
    const { users, records, allowedIds } = await buildWorld(plan);
    await compactIndexes();
    for (const user of users) {
      const { actor } = user;
      const visible = records.filter(({ entity: name, id }) => allowedIds(user, name).includes(id));
      seen += visible.length;
      const listed = await Promise.all(WORLD_ENTITIES.map((name) => listRecords(actor, entity(name))));
      const all = await everyHit(actor, { q: WORDS.join(" "), limit: 4 });
      expect(ids(all.hits)).toEqual(ids(visible));
      expect(ids(all.hits)).toEqual(ids(listed.flatMap((page) => page.records)));

      const expected = visible.filter(({ words }) => words.includes(WORDS[0]));
      const found = await search(actor, { q: WORDS[0], facets: true, limit: 100 });
      expect(found).toMatchObject({ total: expected.length, totalIsExact: true });
      for (const name of WORLD_ENTITIES) {
        expect(found.counts[name].count).toBe(expected.filter((record) => record.entity === name).length);
      }
      for (const { value, count } of found.facets.find(({ name }) => name === "category")?.values ?? []) {
        expect(actor.categories.read).toContain(value);
        expect((await search(actor, { q: WORDS[0], category: [value] })).total).toBe(count);
      }

      const secrets = visible.map(({ secret }) => secret);
      expect((await suggest(actor, { q: "zq", limit: 50 })).suggestions.sort()).toEqual(secrets.sort());
      for (const { secret } of records.slice(0, 5)) {
        const isVisible = secrets.includes(secret);
        expect((await search(actor, { q: secret })).total).toBe(isVisible ? 1 : 0);
        expect((await search(actor, { q: `${secret.slice(0, -1)}w` })).suggestion).toBe(isVisible ? secret : null);
      }
    }
  };
  await fc.assert(fc.asyncProperty(worldPlan, agrees), { seed: 6, numRuns: 6, endOnFailure: true });
  expect(seen).toBeGreaterThan(40);
});

test("a revoked grant applies to the very next search, and a record in two granted categories appears once", async () => {
  const group = await createGroup(admin, { name: "Readers" });
  const categories = ids([await createCategory(admin, { name: "One" }), await createCategory(admin, { name: "Two" })]);
  for (const id of categories) await setGrant(admin, id, group.id, { read: true });
  await createRecord(admin, entity("solutions"), { values: { title: "Sluice" }, categories });
  const user = await addUser({ groups: [group.id] });
  const totals = [];
  for (const id of categories) {
    totals.push((await search(await actorOf(user), { q: "sluice" })).total);
    await removeGrant(admin, id, group.id);
  }
  expect(totals).toEqual([1, 1]);
  expect(await search(await actorOf(user), { q: "sluice" })).toMatchObject({ total: 0, hits: [], suggestion: null });
});

test("a hidden word is corrected exactly as a word that no record has", async () => {
  const group = await createGroup(admin, { name: "Spellers" });
  const open = await createCategory(admin, { name: "Open" });
  await setGrant(admin, open.id, group.id, { read: true });
  await createRecords(admin, entity("solutions"), [
    { values: { title: "merger" } },
    { values: { title: "mercer" }, categories: [open.id] },
  ]);
  const user = await addUser({ groups: [group.id] });
  expect(await search(user, { q: "merger" })).toEqual(await search(user, { q: "merter" }));
  expect(await search(user, { q: "merger" })).toMatchObject({ total: 1, suggestion: "mercer" });
});
