import { gunzipSync, gzipSync } from "node:zlib";
import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { query } from "@/db/client";
import { endSession, actorOfSession, startSession } from "@/lib/auth/sessions";
import { offlineOverview, saveGeneralPolicy, saveIndexPolicy } from "@/lib/bundles/administer";
import { updateCache } from "@/lib/bundles/cache";
import { actorOfToken } from "@/lib/auth/tokens";
import { changeFeed } from "@/lib/bundles/change-feed";
import { downloadBundle } from "@/lib/bundles/download";
import { revisionOf } from "@/lib/bundles/format";
import { removeOldBundles } from "@/lib/bundles/handouts";
import { listBundles } from "@/lib/bundles/list";
import { previewRecord } from "@/lib/bundles/preview";
import { deviceProfile } from "@/lib/bundles/profile";
import { createCategory } from "@/lib/catalogs/categories";
import { removeGrant, setGrant } from "@/lib/catalogs/grants";
import { createToken, revokeToken } from "@/lib/directory/api-tokens";
import { createGroup } from "@/lib/directory/groups";
import { createOrganization } from "@/lib/directory/organizations";
import { runQueuedJobs } from "@/lib/jobs/worker";
import { applyUpdate } from "@/lib/offline/apply-update";
import { readBundle } from "@/lib/offline/read-bundle";
import { offlineFeature } from "@/lib/portal/features/offline";
import { createRecord, createRecords } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { updateRecord } from "@/lib/records/update";
import { addRecentSearch, clearRecentSearches, deleteSavedSearch, keptSearches, saveSearch } from "@/lib/search/saved";
import { actorOf, addUser, admin, configure, entity, resetDatabase } from "@/tests/support/database.js";
import { collectionOf, download } from "@/tests/support/device.js";
import { buildWorld, WORLD_SITE, worldPlan } from "@/tests/support/random-world.js";

const idsIn = ({ shards }) => shards.flatMap(({ records }) => records.map(({ id }) => id)).sort();
const textOf = ({ bytes }) => gunzipSync(bytes).toString().toLowerCase();
const codeOf = (work) =>
  work.then(
    () => "done",
    (error) => error.code,
  );
const count = async (table) => (await query(sql.raw(`SELECT count(*)::int AS n FROM switchboard.${table}`)))[0].n;

test("a bundle and a cache hold exactly what an independent model of the rules allows", async () => {
  await resetDatabase(WORLD_SITE);
  let held = 0;
  for (const plan of fc.sample(worldPlan, { seed: 20_261_220, numRuns: 2 })) {
    const { users, allowedIds } = await buildWorld(plan);
    for (const user of users) {
      for (const index of ["solutions", "requests", "visits"]) {
        const expected = allowedIds(user, index, "read");
        expect(idsIn((await download(user.actor, index)).file)).toEqual(expected);
        const cache = await readBundle(new Blob([await updateCache(user.actor, index, {})]));
        expect(idsIn({ shards: [cache] })).toEqual(expected);
        held += expected.length;
      }
    }
  }
  expect(held).toBeGreaterThan(10);
});

test("an open page hears of a change to a grandparent or a joined table that decides what it sees", async () => {
  await resetDatabase({
    sql: `CREATE TABLE zones (id int PRIMARY KEY); CREATE TABLE plants (id int PRIMARY KEY, zone int);
      CREATE TABLE halls (id int PRIMARY KEY, plant int); CREATE TABLE pumps (id int PRIMARY KEY, hall int)`,
    yaml: `
entities:
  zones: { table: zones }
  plants: { table: plants, joins: [{ table: zones, on: { zone: id } }] }
  halls: { table: halls, parent: { entity: plants, field: plant }, visibility: { parent: true } }
  pumps: { table: pumps, parent: { entity: halls, field: hall }, visibility: { parent: true } }`,
  });
  const feed = changeFeed(await addUser(), new AbortController().signal);
  const heard = [];
  try {
    await feed.next();
    await createRecord(admin, entity("zones"), { id: "1", values: {} });
    while (heard.length < 4) {
      const { value } = await feed.next();
      if (value.type === "records") heard.push(value);
    }
  } finally {
    await feed.return();
  }
  expect(heard.map(({ entity: name, others }) => [name, others])).toEqual([
    ["zones", false],
    ["plants", true],
    ["halls", true],
    ["pumps", true],
  ]);
});

describe("with an open and a restricted category", () => {
  let open, restricted, desk, agent;
  const solution = (id, title, ...categories) =>
    createRecord(admin, entity("solutions"), { id, values: { title }, categories: categories.map((one) => one.id) });

  beforeEach(async () => {
    await resetDatabase();
    [open, restricted] = [
      await createCategory(admin, { name: "Open" }),
      await createCategory(admin, { name: "Restricted" }),
    ];
    desk = await createGroup(admin, { name: "Desk" });
    await setGrant(admin, open.id, desk.id, { read: true });
    agent = await addUser({ groups: [desk.id] });
    await solution("valve", "Valve seat", open, restricted);
    await solution("meter", "Meter reading", open);
    await solution("secret", "Zeppelin mooring", restricted);
  });

  test("the revision follows what the user may see, and equal rights share it", async () => {
    const first = await download(agent, "solutions");
    expect(textOf(first)).not.toMatch(/zeppelin|secret/);
    expect(first.file.shards[0].records.map(({ categories }) => categories)).toEqual([[open.id], [open.id]]);
    expect(await listBundles(agent)).toContainEqual(
      expect.objectContaining({ index: "solutions", revision: first.revision, state: "ready" }),
    );
    expect((await download(await addUser({ groups: [desk.id] }), "solutions")).revision).toBe(first.revision);
    expect(await count("bundle_shards")).toBe(1);

    await updateRecord(admin, entity("solutions"), { id: "secret", version: 1, values: { title: "Airship" } });
    expect(await download(agent, "solutions", { revisions: [first.revision] })).toMatchObject({ state: "unchanged" });
    await query(sql`UPDATE switchboard.solutions SET title = 'Changed outside' WHERE id = 'meter'`);
    expect(textOf(await download(agent, "solutions", { revisions: [first.revision] }))).toContain("changed outside");
  });

  test("an update carries edits, deletions and lost rights, and leaves no word of them behind", async () => {
    await setGrant(admin, restricted.id, desk.id, { read: true });
    await solution("steady", "Steady", open);
    const first = await download(await actorOf(agent), "solutions");
    await removeGrant(admin, restricted.id, desk.id);
    await deleteRecord(admin, entity("solutions"), { id: "meter" });
    await updateRecord(admin, entity("solutions"), {
      id: "valve",
      version: 1,
      values: { title: "Ventil", language: "de" },
    });
    await removeOldBundles();

    const { file } = await download(await actorOf(agent), "solutions", { since: first.revision });
    expect([file.records.map(({ id }) => id), file.removed.sort()]).toEqual([["valve"], ["meter", "secret"]]);
    const { collection } = await applyUpdate(collectionOf(first.file), file, first.file.buckets);
    expect(await revisionOf(file.layout, collection.records)).toBe(file.revision);
    const fresh = collectionOf((await download(await actorOf(agent), "solutions")).file);
    expect(collection.segments.map(({ shard }) => shard)).toEqual(fresh.segments.map(({ shard }) => shard));
    expect(JSON.stringify(collection.segments)).not.toMatch(/zeppelin|reading|seat/i);
  });

  test("the difference from someone else's revision is not given", async () => {
    const theirs = await download(await addUser({ roles: ["admin"] }), "solutions");
    const mine = await download(agent, "solutions", { since: theirs.revision });
    expect(idsIn(mine.file)).toEqual(["meter", "valve"]);
    expect(textOf(mine)).not.toContain("secret");
  });

  test("a large bundle is built by a job, and one past the limit is refused", async () => {
    const text = "sluice ".repeat(16_000);
    const inputs = Array.from({ length: 10 }, (_, at) => ({
      values: { title: `Long ${at}`, text },
      categories: [open.id],
    }));
    await createRecords(admin, entity("solutions"), inputs);
    expect(await downloadBundle(agent, "solutions")).toMatchObject({ state: "building" });
    expect(idsIn((await download(agent, "solutions")).file)).toHaveLength(12);
    const { builds, downloads } = await offlineOverview(admin);
    expect(builds).toMatchObject([{ status: "done", result: { records: 12, built: 1 } }]);
    expect(downloads).toMatchObject([{ user: agent.name, index: "solutions", kind: "whole" }]);
    expect(await query(sql`SELECT FROM switchboard.audit_events WHERE action = 'bundle-download'`)).toHaveLength(1);

    await configure("offline: { maxRecords: 11 }");
    await expect(downloadBundle(agent, "solutions")).rejects.toThrow("more than 11");
    expect(await listBundles(agent)).toContainEqual(expect.objectContaining({ index: "solutions", state: "refused" }));
  });

  test("a job builds with the data filters that a row condition uses", async () => {
    await configure(
      'search: { categories: { solutions: { where: { column: language, value: "${user.dynamic.f.p}" } } } }',
    );
    const values = { title: "Long", language: "de", text: "sluice ".repeat(16_000) };
    await createRecords(admin, entity("solutions"), Array(10).fill({ values, categories: [open.id] }));
    const filtering = { ...agent, dataFilters: { "f.p": ["de"] } };
    expect(await downloadBundle(filtering, "solutions")).toMatchObject({ state: "building" });
    await runQueuedJobs(offlineFeature.jobs);
    expect(await downloadBundle(filtering, "solutions")).toMatchObject({ state: "ready" });
  });

  test("a damaged, foreign or newer file is told apart and refused", async () => {
    const { bytes } = await download(agent, "solutions");
    const text = gunzipSync(bytes).toString();
    const read = (content) => codeOf(readBundle(new Blob([content])));
    expect(await read(text)).toBe("done");
    expect(await read(bytes.subarray(0, -20))).toBe("corrupt");
    expect(await read(text.slice(0, -20))).toBe("corrupt");
    expect(await read(gzipSync(text.replace("Valve seat", "Valve sent")))).toBe("corrupt");
    expect(await read(text.replace('"weight":2', '"weight":9'))).toBe("corrupt");
    expect(await read(text.replace('"version":1', '"version":2'))).toBe("newer");
    for (const other of ["", "id,title", "{}", gzipSync("null")]) expect(await read(other)).toBe("foreign");
  });

  test("a cache keeps what the user met, within its size, and knows whether it is whole", async () => {
    const sync = async (input) => readBundle(new Blob([await updateCache(agent, "solutions", input)]));
    const whole = await sync({});
    const held = whole.records.map(({ id, stamp }) => [id, stamp]);
    expect(await sync({ held })).toMatchObject({ whole: true, records: [], removed: [], revision: whole.revision });
    await configure("offline: { indexes: { solutions: { cacheSize: 1 } } }");
    expect(await sync({ held, wanted: ["secret", "valve"] })).toMatchObject({
      whole: false,
      records: [],
      removed: ["meter"],
    });
  });

  test("administrators choose which indexes and roles go offline", async () => {
    const offered = async (actor) => (await listBundles(actor)).map(({ index }) => index);
    const policy = { enabled: true, roles: ["manager"], cacheSize: 10 };
    expect(await codeOf(saveIndexPolicy(await addUser({ roles: ["catalog-admin"] }), "solutions", policy))).toBe(
      "forbidden",
    );
    await saveIndexPolicy(admin, "solutions", policy);
    expect(await offered(await addUser({ roles: ["manager"] }))).toContain("solutions");
    expect(await offered(agent)).not.toContain("solutions");
    expect(await codeOf(downloadBundle(agent, "solutions"))).toBe("not_found");
    expect(await codeOf(updateCache(agent, "solutions", {}))).toBe("not_found");
    expect((await previewRecord(agent, "solutions", "valve")).record.values.title).toBe("Valve seat");
    await saveIndexPolicy(admin, "solutions", null);
    expect(await offered(agent)).toContain("solutions");
    await saveGeneralPolicy(admin, { enabled: false, eraseAfterHours: 1 });
    expect(await offered(agent)).toEqual([]);
  });

  test("a preview shows no hidden record, and names none", async () => {
    const [here, there] = [
      await createOrganization(admin, { name: "Here" }),
      await createOrganization(admin, { name: "There" }),
    ];
    const make = (name, values, { id }) => createRecord(admin, entity(name), { values, organizations: [id] });
    const [account, contact] = [
      await make("accounts", { name: "Mill" }, here),
      await make("contacts", { name: "Nemo" }, there),
    ];
    const request = await make("requests", { title: "Leak", account: account.id, contact: contact.id }, here);
    const local = await addUser({ organizations: [here.id] });
    expect((await previewRecord(local, "requests", request.id)).record.labels).toEqual({
      account: "Mill",
      contact: "",
    });
    expect(await codeOf(previewRecord(local, "contacts", contact.id))).toBe("not_found");
  });

  test("a preview is audited as a view where the entity asks for that", async () => {
    const views = () => query(sql`SELECT user_name, title FROM switchboard.audit_events WHERE action = 'view'`);
    await previewRecord(agent, "solutions", "meter");
    await configure("audit: { entities: { solutions: { views: true } } }");
    await previewRecord(agent, "solutions", "valve");
    expect(await views()).toEqual([{ user_name: agent.name, title: "Valve seat" }]);
    const { indexes } = await deviceProfile(agent);
    expect(indexes.filter(({ auditsViews }) => auditsViews)).toMatchObject([{ name: "solutions" }]);
  });

  test("an open page hears of visible records by name, of its rights, and of the end of its sign-in", async () => {
    const session = await startSession(agent.id, "password", {});
    const feed = changeFeed(await actorOfSession(session, {}), new AbortController().signal);
    const next = async () => {
      const { value } = await feed.next();
      return value?.type === "ping" ? next() : value;
    };
    expect(await next()).toMatchObject({ type: "ready" });
    const inputs = [open, restricted].map(({ id }) => ({ id: `new${id}`, values: { title: "New" }, categories: [id] }));
    await createRecords(admin, entity("solutions"), inputs);
    expect(await next()).toEqual({ type: "records", entity: "solutions", ids: [`new${open.id}`], others: true });
    await removeGrant(admin, open.id, desk.id);
    expect(await next()).toMatchObject({ type: "rights" });
    expect((await feed.next()).value).toEqual({ type: "ping" });
    await endSession(session, {});
    await solution("last", "Last", open);
    expect([await next(), await next()]).toEqual([{ type: "ended" }, undefined]);

    const { id, token } = await createToken(admin, agent.id);
    const byToken = changeFeed(await actorOfToken(token, {}), new AbortController().signal);
    await byToken.next();
    await revokeToken(admin, agent.id, id);
    expect([(await byToken.next()).value, (await byToken.next()).value]).toEqual([{ type: "ended" }, undefined]);
  });

  test("saved and recent searches are each user's own", async () => {
    const other = await addUser();
    await saveSearch(agent, { name: "Leaks", parameters: "q=old" });
    const { id } = await saveSearch(agent, { name: " Leaks\0", parameters: "q=leak&in=solutions" });
    expect(await codeOf(saveSearch(agent, { name: " ", parameters: "q=x" }))).toBe("invalid");
    for (const q of [..."abcdefghijk", "hyd", "Hydrant", "b", ""])
      await addRecentSearch(agent, { parameters: `q=${q}` });
    const { saved, recent } = await keptSearches(agent);
    expect(saved).toEqual([{ id, name: "Leaks", parameters: "q=leak&in=solutions" }]);
    expect(recent.map(({ parameters }) => parameters.slice(2)).join(" ")).toBe("b Hydrant k j i g f e d c");

    expect(await keptSearches(other)).toEqual({ saved: [], recent: [] });
    expect(await codeOf(deleteSavedSearch(other, id))).toBe("not_found");
    await deleteSavedSearch(agent, id);
    await clearRecentSearches(agent);
    expect(await keptSearches(agent)).toEqual({ saved: [], recent: [] });
  });
});
