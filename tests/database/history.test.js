import { parse } from "csv-parse/sync";
import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { query, runScript } from "@/db/client";
import { attach } from "@/lib/attachments/attach";
import { listAttachments } from "@/lib/attachments/list";
import { appendEvent, appendRefusal, appendView } from "@/lib/audit/append";
import { createCategory } from "@/lib/catalogs/categories";
import { setGrant } from "@/lib/catalogs/grants";
import { createGroup, deleteGroup } from "@/lib/directory/groups";
import { createOrganization } from "@/lib/directory/organizations";
import { updateUser } from "@/lib/directory/users";
import { listFiles } from "@/lib/files/read";
import { addFile } from "@/lib/files/store";
import { readActivity } from "@/lib/history/activity";
import { getEvent } from "@/lib/history/detail";
import { exportEvents } from "@/lib/history/export";
import { listEvents } from "@/lib/history/list";
import { revertEvent } from "@/lib/history/revert";
import { eventQueryShape } from "@/lib/history/shapes";
import { createRecord, createRecords } from "@/lib/records/create";
import { deleteRecord, deleteRecords } from "@/lib/records/delete";
import { getRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import { actorOf, addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";
import { collect } from "@/tests/support/files.js";
import { buildWorld, WORLD_ENTITIES, WORLD_SITE, worldPlan } from "@/tests/support/random-world.js";

const yaml = `${WORLD_SITE.yaml}
  valves:
    table: valves
    allow: { create: true, update: true, delete: true }
    fields: { pin: { hidden: true, value: "opal", on: create }, why: { formOnly: true } }
  valve_repairs: { extends: valves }
  signs: { table: signs, allow: &all { create: true, update: true, delete: true }, geometry: { column: geom } }
  sign_labels:
    table: signs
    allow: *all
    onlyListedFields: true
    geometry: { column: label_geom }
    fields: { name: {}, reason: { formOnly: true, required: true } }
audit:
  entities: { contacts: { views: true } }
  tables:
    repairs:
      entity: valve_repairs
      table: repair_log
      on: [update, delete]
      columns:
        n: nextval()
        valve: id()
        act: operation()
        who: userid()
        why: { field: why }
        was: { before: name }
        source: portal
        place: geometry()
`;

useDatabase({
  sql: `${WORLD_SITE.sql};
    CREATE TABLE valves (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text, pin text, geom geometry(Point, 25832));
    CREATE TABLE signs (id serial PRIMARY KEY, name text, sizes int[] NOT NULL DEFAULT '{}', api_key text, feed jsonb,
      geom geometry(Point, 4326), label_geom geometry(Point, 4326));
    CREATE TABLE repair_log (n int PRIMARY KEY, valve int, act text, who text, why varchar(10), was text, source text,
      place geometry(Point, 4326))`,
  yaml,
});

const point = (x) => ({ type: "Point", coordinates: [x, 50] });
const eventsOf = async (actor, filter) => (await listEvents(actor, { limit: 1000, ...filter })).events;
const sentences = async (actor, filter) => (await eventsOf(actor, filter)).map(({ sentence }) => sentence);
const lastEvent = async (name, id) => (await eventsOf(admin, { entity: name, id }))[0].event;
const edit = (actor, name, { id }, change) => updateRecord(actor, entity(name), { id, version: "any", ...change });

let north, south, manager, agent, stranger;
beforeAll(async () => {
  [north, south] = [
    await createOrganization(admin, { name: "North" }),
    await createOrganization(admin, { name: "South" }),
  ];
  manager = await addUser({ name: "mia", roles: ["manager"], organizations: [north.id] });
  agent = await addUser({ name: "abe", displayName: "Abe Ortiz", organizations: [north.id] });
  stranger = await addUser({ name: "sam", roles: ["manager"], organizations: [south.id] });
});

test("in random worlds, a manager sees the events of exactly the records they may see, before and after deletion", async () => {
  let seen = 0;
  for (const plan of fc.sample(worldPlan, { seed: 8, numRuns: 3 })) {
    const world = await buildWorld({ ...plan, users: plan.users.map((user) => ({ ...user, manager: true })) });
    const check = async () => {
      for (const user of world.users) {
        for (const name of WORLD_ENTITIES) {
          const creations = await eventsOf(user.actor, { entity: name, action: "create" });
          // A solution is visible in any organization, but its event only within those that it belongs to.
          const inScope = (id) => {
            const { organizations } = world.records.find((record) => record.id === id);
            return (
              organizations.length === 0 ||
              organizations.some(
                (own) => user.organizations.includes(own) || user.actor.organizationTree.includes(own.id),
              )
            );
          };
          expect(creations.map(({ id }) => id).sort()).toEqual(world.allowedIds(user, name).filter(inScope));
          seen += creations.length;
        }
      }
    };
    await check();
    for (const name of ["solutions", "requests"]) {
      const targets = world.records.filter((record) => record.entity === name).map(({ id }) => ({ id }));
      await deleteRecords(admin, entity(name), targets);
    }
    await runScript("DELETE FROM memos");
    await check();
  }
  expect(seen).toBeGreaterThan(20);
});

describe("who sees what", () => {
  test("an agent reads only the history of records they can open, without addresses or views", async () => {
    const contact = await createRecord({ ...manager, address: "192.0.2.1" }, entity("contacts"), {
      values: { name: "Ida" },
    });
    const foreign = await createRecord(stranger, entity("contacts"), { values: { name: "Jo" } });
    for (let twice = 0; twice < 2; twice++) await appendView(agent, entity("contacts"), contact);
    const history = { entity: "contacts", id: contact.id };

    expect(await eventsOf(agent, history)).toMatchObject([{ action: "create", user: "mia", address: null }]);
    expect(await eventsOf(manager, history)).toMatchObject([
      { action: "view" },
      { address: "192.0.2.1", organization: "North" },
    ]);
    await expect(listEvents(agent)).rejects.toMatchObject({ code: "forbidden" });
    await expect(listEvents(agent, { ...history, id: foreign.id })).rejects.toMatchObject({ code: "not_found" });
    for (const actor of [agent, manager]) {
      await expect(getEvent(actor, await lastEvent("contacts", foreign.id))).rejects.toMatchObject({
        code: "not_found",
      });
    }
  });

  test("history follows a record to another organization, and a reused id does not open it", async () => {
    const account = await createRecord(agent, entity("accounts"), { id: "A1", values: { name: "Mill" } });
    const history = { entity: "accounts", id: "A1" };
    await edit(admin, "accounts", account, { organizations: [south.id] });
    expect(await eventsOf(manager, history)).toEqual([]);
    await deleteRecord(stranger, entity("accounts"), { id: "A1" });
    await createRecord(agent, entity("accounts"), { id: "A1", values: { name: "Forge" } });

    expect(await sentences(agent, history)).toEqual(["Abe Ortiz created Account “Forge”"]);
    expect((await eventsOf(stranger, history)).map(({ action }) => action)).toEqual(["delete", "update", "create"]);
  });

  test("a new record under an old id neither shows the old one's events to an agent nor is changed by undoing them", async () => {
    const old = await createRecord(agent, entity("accounts"), { id: "A2", values: { name: "Kiln" } });
    await edit(agent, "accounts", old, { values: { name: "Oven" } });
    await deleteRecord(manager, entity("accounts"), { id: "A2" });
    await createRecord(agent, entity("accounts"), { id: "A2", values: { name: "Dairy" } });
    const history = { entity: "accounts", id: "A2" };

    expect(await sentences(agent, history)).toEqual(["Abe Ortiz created Account “Dairy”"]);
    const [, , ...earlier] = await eventsOf(manager, history);
    expect(earlier).toHaveLength(2);
    for (const { event } of earlier) {
      await expect(getEvent(agent, event)).rejects.toMatchObject({ code: "not_found" });
      expect(await getEvent(manager, event)).toMatchObject({ undo: null, recordOpens: false });
    }
  });

  test("hidden fields are neither shown nor searchable", async () => {
    const { id } = await createRecord(agent, entity("valves"), { values: { name: "Gate" } });
    await runScript(`UPDATE valves SET pin = 'onyx' WHERE id = ${id}`);
    const events = await eventsOf(manager, { entity: "valves", id });
    const details = await Promise.all(events.map(({ event }) => getEvent(manager, event)));
    expect(events).toHaveLength(2);
    expect(JSON.stringify([events, details])).not.toMatch(/"(opal|onyx|pin)"/);
    for (const filter of [{ q: "opal" }, { q: "onyx" }, { field: "pin" }])
      expect(await eventsOf(manager, filter)).toEqual([]);
  });

  test("a manager sees rights given to their people, and refusals and failed sign-ins among them, and no others", async () => {
    const [group, category] = [
      await createGroup(admin, { name: "Crew" }),
      await createCategory(admin, { name: "Repairs" }),
    ];
    const member = await addUser({ name: "kit", organizations: [north.id], groups: [group.id] });
    await setGrant(admin, category.id, group.id, { read: true, update: true });
    await appendRefusal(member, "DELETE /api/v1/records/requests/1");
    await appendEvent({ ...admin, name: "kit" }, { action: "sign-in-failed", entity: "user", id: member.id });

    expect((await sentences(manager)).slice(0, 4)).toEqual([
      "A sign-in as kit failed",
      "kit was refused: DELETE /api/v1/records/requests/1",
      "(operator) allowed Crew to read and edit in “Repairs”",
      "(operator) created user “kit”",
    ]);
    expect((await sentences(stranger)).join()).not.toMatch(/kit|Crew|Repairs/);
  });
});

test("filters narrow by user, action, field, words and period, and pages neither skip nor repeat", async () => {
  const request = await createRecord(agent, entity("requests"), {
    values: { title: "Überlauf am Kanal" },
    geometry: point(9),
  });
  await edit(manager, "requests", request, { values: { status: "closed" } });
  await edit(agent, "requests", request, { geometry: point(9.1) });
  const found = (filter) => sentences(manager, eventQueryShape.parse({ id: request.id, ...filter }));
  const all = [
    "Abe Ortiz moved Request “Überlauf am Kanal”",
    "mia changed Status of Request “Überlauf am Kanal” from Open to Closed",
    "Abe Ortiz created Request “Überlauf am Kanal”",
  ];

  expect(await found({ q: "uberl KANAL", from: "2020-01-01", to: new Date().toISOString().slice(0, 10) })).toEqual(all);
  expect(await found({ user: "ABE", action: "update" })).toEqual([all[0]]);
  expect(await found({ field: "status" })).toEqual([all[1]]);
  expect(await found({ field: "geometry" })).toEqual([all[0]]);
  for (const filter of [{ q: "' & !" }, { q: "absent" }, { to: "2020-01-01T10:00:00 02:00" }])
    expect(await found(filter)).toEqual([]);
  expect(await sentences({ ...manager, locale: "de" }, { id: request.id, field: "geometry" })).toMatchObject([
    /verschoben$/,
  ]);

  const paged = [];
  for (let cursor, page; cursor !== null; cursor = page.next) {
    page = await listEvents(manager, { cursor, limit: 4 });
    paged.push(...page.events);
  }
  expect(paged).toEqual(await eventsOf(manager));
  await expect(listEvents(manager, { cursor: "x" })).rejects.toMatchObject({ code: "bad_request" });
});

test("words are found in order however old their events are", async () => {
  const ages = [0, 3, 8, 20, 27, 29, 100, 111, 113, 900];
  for (const days of ages) {
    await runScript(`INSERT INTO valves (name) VALUES ('Sluice ${days}');
      UPDATE switchboard.outside_changes SET at = at - interval '${days} days' WHERE after LIKE '%"Sluice ${days}"%'`);
  }
  const titles = [];
  for (let cursor, page; cursor !== null; cursor = page.next) {
    page = await listEvents(manager, { q: "sluice", cursor, limit: 3 });
    titles.push(...page.events.map(({ title }) => title));
  }
  expect(titles).toEqual(ages.map((days) => `Sluice ${days}`));
});

test("an import is one row in the grouped list and on the dashboard, whose counts match its rows", async () => {
  const cause = { kind: "import", id: "file-1" };
  await createRecords(agent, entity("accounts"), [{ values: { name: "=1+1" } }, { values: { name: "B" } }], { cause });
  await appendEvent(agent, {
    action: "import",
    entity: "accounts",
    title: "a.csv",
    after: { created: 2, updated: 0 },
    cause,
  });
  expect(await sentences(manager, { cause: "file-1", grouped: true })).toEqual([
    "Abe Ortiz imported “a.csv” into Accounts: 2 added, 0 updated",
  ]);
  expect(await eventsOf(manager, { cause: "file-1" })).toHaveLength(3);

  for (const actor of [manager, stranger, admin]) {
    const { from, to, totals, overTime, byUser, byEntity } = await readActivity(actor, {
      days: 7,
      timeZone: "Asia/Kathmandu",
    });
    const count = async (filter) => (await eventsOf(actor, { from, to, grouped: true, ...filter })).length;
    expect(from).toMatch(/T18:15:00.000Z$/);
    expect(totals).toMatchObject({
      all: await count(),
      deletion: await count({ concern: "deletion" }),
      rights: await count({ concern: "rights" }),
    });
    expect(overTime.at(-1).all).toBe(await count({ from: overTime.at(-1).from }));
    expect(byUser[0].count).toBe(await count({ user: byUser[0].name }));
    expect(byEntity[0].count).toBe(await count({ entity: byEntity[0].name }));
  }
});

test("an export holds the reader's events, runs no formula, and is an event itself", async () => {
  const csv = String(await collect((await exportEvents(manager, { cause: "file-1" }, "csv")).chunks));
  expect(parse(csv, { bom: true })).toHaveLength(4);
  expect(csv).toContain(",'=1+1,");
  expect((await sentences(manager))[0]).toBe("mia exported the audit log");
  await expect(exportEvents(agent, {}, "xlsx")).rejects.toMatchObject({ code: "forbidden" });
});

test("an export spells out each change with labels", async () => {
  const request = await createRecord(agent, entity("requests"), { values: { title: "Lamp" } });
  await edit(agent, "requests", request, { values: { status: "waiting", address: "1 Elm St" }, team: [manager.id] });
  const { chunks } = await exportEvents(manager, { entity: "requests", id: request.id }, "csv");
  const [update, creation] = parse(await collect(chunks), { bom: true, columns: true });
  expect(update.changes).toBe("Status: Open → Waiting\nAddress: (empty) → 1 Elm St\nTeam: (empty) → mia");
  expect(creation.changes.split("\n")).toEqual(expect.arrayContaining(["Title: Lamp", "Organizations: North"]));
});

test("a manager sees the changes that take their people's rights away", async () => {
  const group = await createGroup(admin, { name: "Night shift" });
  const { id } = await addUser({ name: "mover", organizations: [north.id], groups: [group.id] });
  await deleteGroup(admin, group.id);
  await updateUser(admin, id, { organizations: [south.id] });
  expect((await eventsOf(manager, { concern: "rights" })).slice(0, 2)).toMatchObject([
    { action: "update", entity: "user", title: "mover" },
    { action: "delete", entity: "group", title: "Night shift" },
  ]);
});

test("a search setting's change is told in the words of its screen", async () => {
  await appendEvent(admin, {
    action: "update",
    entity: "tuning",
    title: "Pumps",
    before: {},
    after: { drilldown: "/p" },
  });
  expect((await sentences(admin))[0]).toContain("changed Drilldown address of search setting “Pumps”");
});

describe("undoing", () => {
  test("a revert sets back only what the event changed, and asks first when there are later edits", async () => {
    const request = await createRecord(agent, entity("requests"), { values: { title: "Hole" }, geometry: point(9) });
    await edit(agent, "requests", request, { values: { title: "Crater", status: "closed" }, geometry: point(9.1) });
    const event = await lastEvent("requests", request.id);
    await edit(agent, "requests", request, { values: { title: "Canyon", kind: "Road" } });

    const { differences, geometry, undo } = await getEvent(manager, event);
    expect(differences).toContainEqual({ name: "status", label: "Status", before: "Open", after: "Closed" });
    expect(geometry).toEqual({ before: point(9), after: point(9.1) });
    expect(undo).toMatchObject({ kind: "revert", version: 3, overwrites: ["Title"], laterEdits: [{ user: "abe" }] });
    for (const version of [undefined, 2])
      await expect(revertEvent(manager, event, { version })).rejects.toThrow("edited since");
    await expect(revertEvent(stranger, event, undo)).rejects.toMatchObject({ code: "not_found" });

    await revertEvent(manager, event, undo);
    expect(await getRecord(manager, entity("requests"), request.id)).toMatchObject({
      values: { title: "Hole", status: "open", closed_at: null, kind: "Road" },
      geometry: point(9),
    });
    expect((await eventsOf(manager))[0]).toMatchObject({ user: "mia", cause: { kind: "revert" } });
    await expect(revertEvent(manager, event, { version: 4 })).rejects.toThrow("nothing to revert");
  });

  test("undoing takes the same rights as the write itself", async () => {
    const [group, category] = [
      await createGroup(admin, { name: "Readers" }),
      await createCategory(admin, { name: "Manual" }),
    ];
    await setGrant(admin, category.id, group.id, { read: true });
    const reader = await addUser({ roles: ["manager"], organizations: [north.id], groups: [group.id] });
    const solution = await createRecord(admin, entity("solutions"), {
      values: { title: "A" },
      categories: [category.id],
    });
    await edit(admin, "solutions", solution, { values: { title: "B" } });
    await expect(revertEvent(reader, await lastEvent("solutions", solution.id))).rejects.toMatchObject({
      code: "forbidden",
    });

    await deleteRecord(admin, entity("solutions"), { id: solution.id });
    await setGrant(admin, (await createCategory(admin, { name: "Own" })).id, group.id, { read: true, create: true });
    const deletion = await lastEvent("solutions", solution.id);
    await expect(revertEvent(await actorOf(reader), deletion)).rejects.toMatchObject({ code: "forbidden" });
  });

  test("a restore brings back the record with its own related rows and all its links, and nothing else", async () => {
    const inputs = ["One", "Two"].map((title) => ({
      values: { title },
      geometry: point(9),
      organizations: [north.id, south.id],
      team: [manager.id],
    }));
    const [one, two] = await createRecords(admin, entity("requests"), inputs);
    const visits = await createRecords(
      admin,
      entity("visits"),
      [one, one, two].map(({ id }) => ({ values: { request: id } })),
    );
    await deleteRecords(manager, entity("requests"), [one, two]);
    const deletion = await lastEvent("requests", one.id);

    expect((await getEvent(manager, deletion)).undo).toMatchObject({ kind: "restore", related: 2 });
    await revertEvent(manager, deletion);
    expect(await getRecord(admin, entity("requests"), one.id)).toEqual({ ...one, version: 2 });
    expect((await getRecord(manager, entity("visits"), visits[1].id)).values).toEqual(visits[1].values);
    await expect(getRecord(admin, entity("visits"), visits[2].id)).rejects.toMatchObject({ code: "not_found" });
    await expect(revertEvent(manager, deletion, { version: null })).rejects.toThrow("exists again");
  });

  test("a restore brings back files and attachments, and an attached record is named only to those who may see it", async () => {
    const requests = entity("requests");
    const { id } = await createRecord(agent, requests, { values: { title: "Flood" } });
    const solution = await createRecord(admin, entity("solutions"), { values: { title: "Sandbags" } });
    const file = await addFile(agent, requests, id, { name: "photo.txt", content: Buffer.from("wet") });
    await attach(admin, requests, id, { entity: "solutions", id: solution.id });
    await deleteRecord(manager, requests, { id });
    await revertEvent(manager, await lastEvent("requests", id));

    expect(await listFiles(agent, requests, id)).toMatchObject([{ id: file.id }]);
    expect(await listAttachments(admin, requests, id)).toMatchObject([{ id: solution.id }]);
    const history = { entity: "requests", id };
    expect(await sentences(admin, history)).toContain("(operator) attached “Sandbags” to Request “Flood”");
    expect(await sentences(agent, history)).toContain("Abe Ortiz attached “photo.txt” to Request “Flood”");
    expect(await sentences(agent, { ...history, brief: true })).toContain("Abe Ortiz attached “photo.txt”");
    expect(JSON.stringify(await eventsOf(agent, history))).not.toMatch(new RegExp(`Sandbags|${solution.id}`));
    expect(await eventsOf(manager, { q: solution.id, action: "attach" })).toEqual([]);
  });

  test("a restored record's text is whole, and all of its history moves with it", async () => {
    const text = '<add key="Timeout"/> and [a list](https://x.example/list?sort_key=name).';
    const request = await createRecord(agent, entity("requests"), { values: { title: "Wanderer", text } });
    await deleteRecord(manager, entity("requests"), request);
    await revertEvent(manager, await lastEvent("requests", request.id));
    expect((await getRecord(agent, entity("requests"), request.id)).values.text).toBe(text);
    await edit(admin, "requests", request, { organizations: [south.id] });
    const history = { entity: "requests", id: request.id };
    expect(await eventsOf(manager, history)).toEqual([]);
    expect(await eventsOf(stranger, history)).toHaveLength(4);
  });

  test("an entity with a few of a table's columns undoes its own changes, asks its questions, and loses no column", async () => {
    const { id } = await createRecord(agent, entity("signs"), {
      values: { name: "Stop", sizes: [4, 7] },
      geometry: point(1),
    });
    const row = () => query(sql`SELECT name, sizes::text, ST_X(geom) AS x, ST_X(label_geom) AS label FROM signs`);
    const values = { reason: "Overlap" };
    for (const x of [2, 3]) await edit(agent, "sign_labels", { id }, { geometry: point(x), values });
    const [move] = await eventsOf(manager, { q: id, field: "geometry" });
    expect(move.entity).toBe("sign_labels");
    expect((await eventsOf(manager, { entity: "signs", id }))[0].after.geometry).toBeNull();
    expect((await getEvent(manager, move.event)).undo.asks).toEqual([{ name: "reason", label: "Reason" }]);
    await revertEvent(manager, move.event, { values });
    const before = await row();
    expect(before).toEqual([{ name: "Stop", sizes: "{4,7}", x: 1, label: 2 }]);

    await runScript(
      `UPDATE signs SET api_key = 'open-sesame', feed = '{"url": "/a?token=open-sesame", "password": "open-sesame", "n": 1}'`,
    );
    await deleteRecord(manager, entity("sign_labels"), { id });
    const deletion = await lastEvent("sign_labels", id);
    expect(JSON.stringify(await getEvent(manager, deletion))).not.toContain("{4,7}");
    expect(await query(sql`SELECT FROM switchboard.audit_events e WHERE e::text LIKE '%open-sesame%'`)).toEqual([]);
    await expect(revertEvent(manager, deletion)).rejects.toMatchObject({ extras: { fields: { reason: {} } } });
    await revertEvent(manager, deletion, { values });
    expect(await query(sql`SELECT api_key, feed FROM signs`)).toEqual([
      { api_key: null, feed: { url: "/a?token=[masked]", password: "[masked]", n: 1 } },
    ]);
    expect(await row()).toEqual(before);

    await runScript("DELETE FROM signs");
    await revertEvent(manager, await lastEvent("signs", id));
    expect(await row()).toEqual(before);
  });

  test("a change in the database is recorded through the entity that has its column, and can be reverted", async () => {
    await runScript("INSERT INTO signs (id, label_geom) VALUES (77, 'SRID=4326;POINT(4 50)')");
    await runScript("UPDATE signs SET label_geom = 'SRID=4326;POINT(5 50)' WHERE id = 77");
    const event = await lastEvent("sign_labels", "77");
    expect((await getEvent(manager, event)).geometry).toEqual({ before: point(4), after: point(5) });
    await revertEvent(manager, event, { values: { reason: "Slip" } });
    expect((await getRecord(admin, entity("sign_labels"), "77")).geometry).toEqual(point(4));
    await expect(edit(agent, "sign_labels", { id: "77" }, { geometry: point(6) })).rejects.toThrow("reason");
  });

  test("a restored row keeps its identity key and hidden values", async () => {
    const { id } = await createRecord(agent, entity("valves"), { values: { name: "Ball" }, geometry: point(9) });
    const row = () => query(sql`SELECT id, name, pin, ST_AsText(geom, 4) FROM valves WHERE id = ${id}`);
    await runScript(`UPDATE valves SET pin = '1' WHERE id = ${id}`);
    const before = await row();
    await runScript(`DELETE FROM valves WHERE id = ${id}`);
    await revertEvent(manager, await lastEvent("valves", id));
    expect(await row()).toEqual(before);
  });
});

test("a custom audit table gets a row for its entity and operations, and its refusal undoes the edit", async () => {
  const valve = await createRecord(agent, entity("valve_repairs"), { values: { name: "Old" }, geometry: point(9) });
  await edit(agent, "valve_repairs", valve, { values: { name: "New", why: "Rust" } });
  await edit(agent, "valves", valve, { values: { name: "Newer" } });
  await expect(
    edit(agent, "valve_repairs", valve, { values: { name: "Lost", why: "Far too long a reason" } }),
  ).rejects.toThrow("repair_log refused");
  await deleteRecord(manager, entity("valve_repairs"), { id: valve.id });

  const common = { valve: Number(valve.id), source: "portal", place: "POINT(9 50)" };
  expect(
    await query(
      sql`SELECT n, valve, act, who, why, was, source, ST_AsText(place, 6) AS place FROM repair_log ORDER BY n`,
    ),
  ).toEqual([
    { n: 1, act: "update", who: "abe", why: "Rust", was: "Old", ...common },
    { n: 2, act: "delete", who: "mia", why: null, was: "Newer", ...common },
  ]);
  await expect(configure(yaml.replace("userid()", "usrid()"))).rejects.toThrow('Did you mean "userid()"');
  await expect(configure(yaml.replace("n: nextval()", ""))).rejects.toThrow('The column "n" needs a value');
});

test("a changed configuration is one event, for administrators", async () => {
  for (let twice = 0; twice < 2; twice++) await configure(`${yaml}\nsite: { name: Works }`);
  expect(await eventsOf(admin, { entity: "config" })).toMatchObject([
    { before: { "site.name": null }, after: { "site.name": "Works" } },
  ]);
  expect(await eventsOf(await addUser({ roles: ["manager"] }), { entity: "config" })).toEqual([]);
});

test("a source's headers do not reach the log", async () => {
  const source = "{ roles: [agent], url: 'https://permits.invalid', fields: { a: }, headers: { X-Auth: open-sesame } }";
  await configure(`${yaml}\nsources: { permits: ${source} }`);
  expect((await eventsOf(admin, { entity: "config" }))[0].after["sources.permits.headers.X-Auth"]).toBe("[masked]");
});
