// Tables as other programs make them: cascades, deferred constraints, triggers, and columns that are never NULL.
import { expect, test } from "vitest";
import { runScript } from "@/db/client";
import { describeError } from "@/lib/errors/app-error";
import { listFiles } from "@/lib/files/read";
import { addFile, stageUpload } from "@/lib/files/store";
import { listEvents } from "@/lib/history/list";
import { revertEvent } from "@/lib/history/revert";
import { listRecords } from "@/lib/records/list";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { recordsOf, refusal, rowsOf } from "@/tests/support/records.js";

useDatabase({
  sql: `
    CREATE TABLE towers (id int PRIMARY KEY, checks int NOT NULL DEFAULT 0, photo text);
    CREATE TABLE checks (id int PRIMARY KEY, tower int REFERENCES towers);
    CREATE FUNCTION count_checks() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN UPDATE towers t SET checks = (SELECT count(*) FROM checks WHERE tower = t.id); RETURN NULL; END $$;
    CREATE TRIGGER count_checks AFTER INSERT OR DELETE ON checks FOR EACH ROW EXECUTE FUNCTION count_checks();
    CREATE TABLE masts (id int PRIMARY KEY, tower int REFERENCES towers ON DELETE CASCADE, mast int REFERENCES masts ON DELETE CASCADE);
    CREATE TABLE leases (id int PRIMARY KEY, mast int REFERENCES masts ON DELETE SET NULL, rent int);
    CREATE TABLE bills (id int PRIMARY KEY, tower int REFERENCES towers DEFERRABLE INITIALLY DEFERRED);
    CREATE TABLE memos (id int PRIMARY KEY, note text NOT NULL DEFAULT '', tags text[] NOT NULL DEFAULT '{}',
      code text NOT NULL, aside text, tax numeric(4,2), data jsonb)`,
  yaml: `
entities:
  towers: { table: towers, allow: &all { create: true, update: true, delete: true }, fields: { photo: { control: file } } }
  checks: { table: checks, allow: *all, parent: { entity: towers, field: tower } }
  masts: { table: masts, allow: *all }
  leases:
    table: leases
    allow: *all
    roles: [manager]
    filter: rent IS DISTINCT FROM 0
    fields: { mast: { hidden: true }, rent: { hidden: true } }
    grid: { sort: -rent }
  memos:
    table: memos
    allow: *all
    fields: { tax: { sql: "SELECT rate::text AS label, rate AS value FROM unnest(ARRAY[7.50, 10.00]) rate" } }`,
});

const lastEvent = async (name, id) => (await listEvents(admin, { entity: name, id })).events[0].event;

test("a foreign key carries no deletion on to a hidden record, and a restore sets a hidden reference back", async () => {
  await runScript(`INSERT INTO towers VALUES (1); INSERT INTO masts VALUES (1, 1, 1), (2, NULL, 1);
    INSERT INTO leases VALUES (1, 2)`);
  expect(await refusal(recordsOf("towers", await addUser()).delete({ id: "1" }))).toMatchObject({
    code: "conflict",
    message: expect.stringContaining("Leases"),
  });

  await runScript("INSERT INTO masts VALUES (3); INSERT INTO leases VALUES (9, 3, 0)");
  await recordsOf("masts", await addUser()).delete({ id: "3" });
  await runScript("DELETE FROM leases WHERE id = 9");

  await recordsOf("masts", await addUser({ roles: ["manager"] })).delete({ id: "2" });
  expect(await rowsOf("SELECT mast FROM leases")).toEqual([{ mast: null }]);
  await revertEvent(admin, await lastEvent("masts", "2"));
  expect(await rowsOf("SELECT mast FROM leases")).toEqual([{ mast: 2 }]);
});

test("a restore brings back the files of a record that its children's trigger changes", async () => {
  await runScript("INSERT INTO towers VALUES (2); INSERT INTO checks VALUES (1, 2), (2, 2)");
  const { id } = await addFile(admin, entity("towers"), "2", { name: "plan.txt", content: Buffer.from("tall") });
  await recordsOf("towers").delete({ id: "2" });
  const { events } = await listEvents(admin, { entity: "towers", id: "2", action: "delete" });
  await revertEvent(admin, events[0].event);
  expect(await listFiles(admin, entity("towers"), "2")).toMatchObject([{ id }]);
  expect((await recordsOf("towers").read("2")).values.checks).toBe(2);
});

test("a constraint that refuses only at the commit gives its reason", async () => {
  await runScript("INSERT INTO towers VALUES (3); INSERT INTO bills VALUES (1, 3)");
  const error = await recordsOf("towers")
    .delete({ id: "3" })
    .catch((thrown) => thrown);
  expect(describeError(error, "en")).toMatchObject({ code: "conflict", message: expect.stringContaining("bills") });
});

test("two people's uploads of one name stay apart", async () => {
  const stage = async (text) =>
    stageUpload(await addUser(), entity("towers"), { field: "photo" }, { name: "a.txt", content: Buffer.from(text) });
  expect([await stage("mine"), await stage("theirs")]).toEqual(["a.txt", "a (2).txt"]);
});

test("a cursor does not tell the hidden field that the list is sorted by, and cannot be made up", async () => {
  await runScript("INSERT INTO leases (id, rent) VALUES (2, 7654321), (3, 1234567)");
  const page = (cursor) => listRecords(admin, entity("leases"), { sort: "-rent", limit: 1, cursor });
  const { next } = await page();
  expect(Buffer.from(next, "base64url").toString()).not.toContain("7654321");
  expect((await page(next)).records).toMatchObject([{ id: "3" }]);
  const guess = Buffer.from('["2000000","1",1,false]').toString("base64url");
  expect((await refusal(page(guess))).code).toBe("bad_request");
});

test("a column that starts as an empty text or list can be emptied again", async () => {
  const memos = recordsOf("memos");
  const filled = await memos.create({ id: 1, code: "a", note: "Call back", tags: ["urgent"] });
  const emptied = await memos.update(filled, { note: null, tags: [] });
  expect(emptied.values).toMatchObject({ note: "", tags: [] });
  expect(await memos.update(emptied, { note: null, tags: null })).toEqual(emptied);
  expect((await memos.create({ id: 2, code: "b", note: "", tags: null })).values).toMatchObject({ note: "", tags: [] });
});

test("a listed decimal is accepted with or without its trailing zeros", async () => {
  const create = (id, tax) => recordsOf("memos").create({ id, code: "c", tax });
  expect([(await create(10, "7.50")).values.tax, (await create(11, 10)).values.tax]).toEqual(["7.50", "10.00"]);
  expect((await refusal(create(12, 1))).fields).toHaveProperty("tax");
});

test.each([
  ["in the portal", () => recordsOf("memos").delete({ id: "3" })],
  ["with SQL", () => runScript("DELETE FROM memos WHERE id = 3")],
])("a row that was deleted %s comes back with its blank texts and long numbers", async (_, remove) => {
  await runScript(
    `INSERT INTO memos VALUES (3, '', '{}', '', ' ', NULL, '{"id": 9007199254740993}') ON CONFLICT DO NOTHING`,
  );
  const row = () => rowsOf("SELECT m::text FROM memos m WHERE id = 3");
  const before = await row();
  await remove();
  await revertEvent(admin, await lastEvent("memos", "3"));
  expect(await row()).toEqual(before);
});
