import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { query, runScript, transaction } from "@/db/client";
import { array } from "@/db/sql";
import { verifyLog } from "@/lib/audit/verify";
import { absorbOutsideChanges } from "@/lib/capture/absorb";
import { parseRowLiteral } from "@/lib/capture/captured-rows";
import { createOrganization } from "@/lib/directory/organizations";
import { listEvents } from "@/lib/history/list";
import { revertEvent } from "@/lib/history/revert";
import { createRecord } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { getRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import { search } from "@/lib/search/search";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";

useDatabase({
  sql: `
    CREATE TABLE pumps (id int PRIMARY KEY, name text, checked date, tags text[], photo bytea, geom geometry(Point, 25832));
    CREATE TABLE parts (id int PRIMARY KEY, pump int REFERENCES pumps ON DELETE CASCADE, name text);
    CREATE TABLE notes (id int PRIMARY KEY, pump int REFERENCES pumps ON DELETE SET NULL, name text, size int);
    CREATE FUNCTION measure() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN UPDATE notes SET size = length(NEW.name) WHERE id = NEW.id; RETURN NULL; END $$;
    CREATE TRIGGER measure AFTER UPDATE OF name ON notes FOR EACH ROW EXECUTE FUNCTION measure();
    CREATE TABLE readings (id int PRIMARY KEY, name text);
    CREATE TABLE "Odd 'zones'" ("Key %s" int PRIMARY KEY, r text) PARTITION BY RANGE ("Key %s");
    CREATE TABLE zones_low PARTITION OF "Odd 'zones'" FOR VALUES FROM (0) TO (100);`,
  yaml: `
    entities:
      pumps: { table: pumps, allow: &all { create: true, update: true, delete: true } }
      parts: { table: parts, allow: *all }
      notes: { table: notes, allow: *all }
      readings: { table: readings, allow: *all }
      zones: { table: "Odd 'zones'", allow: *all }
    audit:
      entities: { readings: { outsideChanges: false } }`,
});

const historyOf = async (name, id) => (await listEvents(admin, { entity: name, id: String(id) })).events.reverse();
const actionsOf = async (name, id) => (await historyOf(name, id)).map(({ action, channel }) => `${action} ${channel}`);

test("each outside change is audited once, and the portal's own writes are not audited twice", async () => {
  const pump = await createRecord(admin, entity("pumps"), { id: "1", values: { name: "North" } });
  await runScript(`
    SET LOCAL DateStyle = 'German';
    UPDATE pumps SET name = 'North, "new"', checked = '2026-02-03', tags = '{a,"b c"}', geom = 'SRID=25832;POINT(500000 5500000)';
    UPDATE pumps SET name = name`);
  await Promise.all([absorbOutsideChanges(), absorbOutsideChanges()]);

  const [{ user }] = await query(sql`SELECT session_user AS user`);
  const { geometry } = await getRecord(admin, entity("pumps"), "1");
  expect(await actionsOf("pumps", 1)).toEqual(["create cli", "update database"]);
  expect((await historyOf("pumps", 1))[1]).toMatchObject({
    user,
    before: { values: { name: "North", checked: null }, geometry: null },
    after: { values: { name: 'North, "new"', checked: "2026-02-03", tags: ["a", "b c"] }, geometry },
  });
  await expect(updateRecord(admin, entity("pumps"), { ...pump, values: { name: "Stale" } })).rejects.toMatchObject({
    code: "conflict",
  });
  expect(await verifyLog()).toMatchObject({ intact: true });
});

test("a user with no rights on the portal's schema is captured, even one who claims to be the portal", async () => {
  const role = `gis_${process.pid}`;
  await runScript(`CREATE ROLE ${role}; GRANT ALL ON pumps TO ${role}`);
  await transaction(() =>
    runScript(
      `SET LOCAL ROLE ${role}; SET LOCAL switchboard.writing = 'public.pumps'; INSERT INTO pumps (id) VALUES (2)`,
    ),
  ).finally(() => runScript(`REVOKE ALL ON pumps FROM ${role}; DROP ROLE ${role}`));
  expect(await historyOf("pumps", 2)).toMatchObject([{ action: "create", user: expect.stringContaining(role) }]);
});

test("a rolled-back change leaves nothing, and a changed key is a deletion and a creation", async () => {
  await expect(runScript("INSERT INTO pumps (id) VALUES (3); SELECT 1 / 0")).rejects.toThrow();
  expect(await actionsOf("pumps", 3)).toEqual([]);
  await runScript("INSERT INTO pumps (id) VALUES (3); UPDATE pumps SET id = 4 WHERE id = 3");
  expect(await actionsOf("pumps", 3)).toEqual(["create database", "delete database"]);
  expect(await actionsOf("pumps", 4)).toEqual(["create database"]);
});

test("a cascade is credited to whoever deleted the parent, and a restore undoes it", async () => {
  const manager = await addUser({ roles: ["manager"] });
  await runScript(
    "INSERT INTO pumps (id) VALUES (5); INSERT INTO parts VALUES (1, 5, 'Seal'); INSERT INTO notes VALUES (1, 5, 'Loud')",
  );
  await deleteRecord(manager, entity("pumps"), { id: "5" });
  expect((await historyOf("parts", 1))[1]).toMatchObject({ action: "delete", user: manager.name });

  await revertEvent(manager, (await historyOf("pumps", 5))[1].event);
  expect(await query(sql`SELECT pump FROM parts UNION ALL SELECT pump FROM notes`)).toEqual([{ pump: 5 }, { pump: 5 }]);

  await runScript("DELETE FROM pumps WHERE id = 5");
  await revertEvent(manager, (await historyOf("pumps", 5)).at(-1).event);
  expect(await query(sql`SELECT pump FROM parts UNION ALL SELECT pump FROM notes`)).toEqual([{ pump: 5 }, { pump: 5 }]);
});

test("a restore waits until every row that went with the record is in the log", async () => {
  await runScript("INSERT INTO pumps (id) VALUES (6); INSERT INTO parts VALUES (2, 6, 'Shaft')");
  await absorbOutsideChanges();
  await runScript("INSERT INTO readings SELECT generate_series(1000, 2100)");
  await deleteRecord(admin, entity("pumps"), { id: "6" });
  const { event } = (await historyOf("pumps", 6)).at(-1);
  await expect(revertEvent(admin, event)).rejects.toThrow("still being recorded");
  await revertEvent(admin, event);
  expect(await query(sql`SELECT name FROM parts WHERE pump = 6`)).toEqual([{ name: "Shaft" }]);
  await runScript("TRUNCATE readings");
  await absorbOutsideChanges();
});

test("what a site's trigger does to the row being written is part of that write's event", async () => {
  const note = await createRecord(admin, entity("notes"), { id: "2", values: { name: "a" } });
  const saved = await updateRecord(admin, entity("notes"), { ...note, values: { name: "abc" } });
  expect(await historyOf("notes", 2)).toMatchObject([
    { action: "create" },
    { after: { values: { name: "abc", size: 3 } } },
  ]);
  expect(await getRecord(admin, entity("notes"), "2")).toEqual(saved);
});

test("partitions, odd names and TRUNCATE are captured", async () => {
  await runScript(`INSERT INTO zones_low VALUES (1, 'x'); TRUNCATE "Odd 'zones'"`);
  expect(await historyOf("zones", 1)).toMatchObject([
    { action: "create" },
    { action: "delete", before: { values: { r: "x" } } },
  ]);
});

test("with its audit off, an entity still gets new versions", async () => {
  await runScript("INSERT INTO readings VALUES (1, 'a'); UPDATE readings SET name = 'b'");
  expect(await actionsOf("readings", 1)).toEqual([]);
  expect(await getRecord(admin, entity("readings"), "1")).toMatchObject({ version: 2 });
});

test("the index follows, and a deleted row's links go while its history stays with its organization", async () => {
  const organization = await createOrganization(admin, { name: "Works" });
  const manager = await addUser({ roles: ["manager"], organizations: [organization.id] });
  const { id } = await createRecord(manager, entity("accounts"), { values: { name: "Mill" } });
  await runScript("UPDATE switchboard.accounts SET name = 'Granary'");
  await absorbOutsideChanges();
  expect((await search(manager, { q: "granary" })).hits).toMatchObject([{ id }]);

  await runScript("DELETE FROM switchboard.accounts");
  expect((await listEvents(manager, { entity: "accounts" })).events).toHaveLength(3);
  expect(await query(sql`SELECT FROM switchboard.record_organizations WHERE record_id = ${id}`)).toEqual([]);
  expect((await search(manager, { q: "granary" })).hits).toEqual([]);
});

test("a row that no longer fits its table is audited as text, and holds up no other", async () => {
  await runScript(`INSERT INTO pumps (id, name) VALUES (8, 'a'), (9, 'b');
    UPDATE switchboard.outside_changes SET after = '(8,a,soon,,,)' WHERE record_id = '8'`);
  expect(await historyOf("pumps", 8)).toMatchObject([{ after: { values: { checked: "soon" } } }]);
  expect(await historyOf("pumps", 9)).toMatchObject([{ after: { values: { id: 9 } } }]);
});

test("row literals are read as PostgreSQL writes them", async () => {
  const cell = fc.option(fc.string({ unit: fc.constantFrom(...'a,"\\() \né') }));
  for (const [a, b, c] of fc.sample(fc.tuple(cell, cell, cell), { seed: 8, numRuns: 100 })) {
    const [{ text }] = await query(
      sql`SELECT ROW(x[1], x[2], x[3])::text AS text FROM (SELECT ${array([a, b, c])}) given(x)`,
    );
    expect(parseRowLiteral(["a", "b", "c"], text)).toEqual({ a, b, c });
  }
});
