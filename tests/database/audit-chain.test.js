import { sql } from "drizzle-orm";
import { beforeEach, describe, expect, test } from "vitest";
import { query, runScript, transaction } from "@/db/client";
import { appendEvent } from "@/lib/audit/append";
import { assertChainKey } from "@/lib/audit/chain";
import { readCheckpoint, takeCheckpoint } from "@/lib/audit/checkpoint";
import { eraseRecord, eraseUser } from "@/lib/audit/erasure";
import { removeEventsBefore, restartChain } from "@/lib/audit/retention";
import { sealEvents } from "@/lib/audit/seal";
import { verifyLog } from "@/lib/audit/verify";
import { updateUser } from "@/lib/directory/users";
import { listEvents } from "@/lib/history/list";
import { revertEvent } from "@/lib/history/revert";
import { createRecord, createRecords } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { updateRecord } from "@/lib/records/update";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { onPostgres } from "@/tests/support/site.js";

useDatabase();

const EVENTS = "switchboard.audit_events";
const TABLES = [EVENTS, "switchboard.audit_seals", "switchboard.audit_unsealed", "switchboard.audit_chain"];

const asOwner = (script) => transaction(() => runScript(`SET LOCAL session_replication_role = replica; ${script}`));
const eventIds = async () => (await query(sql.raw(`SELECT id FROM ${EVENTS} ORDER BY id`))).map(({ id }) => id);
const problem = async (options) => (await verifyLog(options)).problem;
const addAccount = (name, actor = admin) => createRecord(actor, entity("accounts"), { values: { name } });
const wholeLog = async () => JSON.stringify(await query(sql.raw(`SELECT e::text FROM ${EVENTS} e`)));

async function withKey(key, work) {
  const earlier = process.env.SWITCHBOARD_AUDIT_KEY;
  process.env.SWITCHBOARD_AUDIT_KEY = key;
  try {
    return await work();
  } finally {
    if (earlier === undefined) delete process.env.SWITCHBOARD_AUDIT_KEY;
    else process.env.SWITCHBOARD_AUDIT_KEY = earlier;
  }
}

const emptyLog = () => asOwner(TABLES.map((table) => `DELETE FROM ${table};`).join(""));

/** Five events under five seals. */
let ids;
beforeEach(async () => {
  await emptyLog();
  for (const name of ["Ash", "Birch", "Cedar", "Elm", "Fir"]) await addAccount(name).then(sealEvents);
  ids = await eventIds();
});

test("the database refuses to change or remove an event", async () => {
  for (const statement of [`UPDATE ${EVENTS} SET title = ''`, `DELETE FROM ${EVENTS}`, `TRUNCATE ${EVENTS}`]) {
    await expect(runScript(statement)).rejects.toThrow("append-only");
  }
  expect(await verifyLog()).toMatchObject({ intact: true, events: 5 });
});

test("whatever text and numbers an event holds, it verifies as it was read back", async () => {
  const after = { z: 1e21, a: [0.1, -0, "\0", "\\u0000", "\ud83d", "😀"], 10: { b: new Date(0), a: undefined } };
  await appendEvent({ ...admin, name: "Zoë \0" }, { action: "note", title: `${"x".repeat(199)}😀`, after });
  expect(await verifyLog()).toMatchObject({ intact: true, events: 6 });
});

describe("as the database's owner", () => {
  test("a change to any column names the event", async () => {
    const changes = {
      at: "at + interval '1 ms'",
      user_id: "7",
      organization_id: "7",
      before: "'{}'",
      after: `jsonb_set(after, '{values,name}', '"Oak"')`,
      scope: "'{7}'",
      terms: "''",
    };
    const columns = await query(sql`
      SELECT attname AS name FROM pg_attribute WHERE attrelid = ${EVENTS}::regclass AND attnum > 0 AND attname <> 'id'`);
    await runScript(`CREATE TABLE kept AS SELECT * FROM ${EVENTS} WHERE id = ${ids[2]}`);
    for (const { name } of columns) {
      await asOwner(`UPDATE ${EVENTS} SET "${name}" = ${changes[name] ?? "'other'"} WHERE id = ${ids[2]}`);
      expect([name, await problem()]).toEqual([name, { kind: "altered", event: ids[2] }]);
      await asOwner(`DELETE FROM ${EVENTS} WHERE id = ${ids[2]}; INSERT INTO ${EVENTS} TABLE kept`);
    }
    expect(await problem()).toBeNull();
  });

  test("the first of several removed events is named, and so is the last event", async () => {
    await asOwner(`DELETE FROM ${EVENTS} WHERE id = ${ids[4]}`);
    expect(await problem()).toEqual({ kind: "removed", event: ids[4] });
    await asOwner(`DELETE FROM ${EVENTS} WHERE id = ${ids[1]}`);
    expect(await problem()).toEqual({ kind: "removed", event: ids[1] });
    await asOwner(`TRUNCATE ${EVENTS}`);
    expect(await problem()).toEqual({ kind: "removed", event: ids[0] });
  });

  test("an inserted copy is named, also when it is slipped in among those that await their seal", async () => {
    const copy = `INSERT INTO ${EVENTS} SELECT (jsonb_populate_record(e, '{"id": 900000000}')).* FROM ${EVENTS} e LIMIT 1`;
    await asOwner(copy);
    expect(await problem()).toEqual({ kind: "inserted", event: "900000000" });
    await asOwner("INSERT INTO switchboard.audit_unsealed VALUES (900000000, '{900000000}')");
    expect(await problem()).toEqual({ kind: "altered", event: "900000000" });
  });

  test("an event that is altered or removed before its seal is caught too", async () => {
    await addAccount("Gum");
    const last = (await eventIds()).at(-1);
    await asOwner(`UPDATE ${EVENTS} SET user_name = 'someone' WHERE id = ${last}`);
    expect(await problem()).toEqual({ kind: "altered", event: last });
    await emptyLog();
    await addAccount("Hazel");
    await asOwner(`DELETE FROM ${EVENTS}`);
    expect(await problem()).toMatchObject({ kind: "removed" });
  });

  test.each([2, 4])("removing event %i with its seal breaks the chain, and later seals do not mend it", async (at) => {
    await asOwner(
      `DELETE FROM ${EVENTS} WHERE id = ${ids[at]}; DELETE FROM switchboard.audit_seals WHERE position = ${at + 1}`,
    );
    expect(await problem()).toEqual({ kind: "broken", event: ids[at - 1] });
    await addAccount("Gum");
    expect(await problem()).toEqual({ kind: "broken", event: ids[at - 1] });
  });

  test("the portal cannot be made to seal the log anew without one event", async () => {
    await asOwner(`DELETE FROM ${EVENTS} WHERE id = ${ids[2]};
      DELETE FROM switchboard.audit_seals; DELETE FROM switchboard.audit_chain;
      INSERT INTO switchboard.audit_unsealed SELECT id, ARRAY[id] FROM ${EVENTS}`);
    expect(await problem()).toEqual({ kind: "broken", event: null });
  });

  test("a forged event that is kept from its seal is named", async () => {
    await asOwner(`INSERT INTO ${EVENTS} SELECT (jsonb_populate_record(e, '{"id": 900000000}')).* FROM ${EVENTS} e LIMIT 1;
      INSERT INTO switchboard.audit_unsealed VALUES (900000000, '{900000000}');
      CREATE FUNCTION keep() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NULL; END $$;
      CREATE TRIGGER keep BEFORE DELETE ON switchboard.audit_unsealed FOR EACH ROW EXECUTE FUNCTION keep()`);
    const found = await problem().finally(() => runScript("DROP FUNCTION keep CASCADE"));
    expect(found).toEqual({ kind: "inserted", event: "900000000" });
  });

  test("a second event under a sealed one's number is named", async () => {
    await asOwner(`CREATE TABLE heir () INHERITS (${EVENTS}); INSERT INTO heir SELECT * FROM ${EVENTS} WHERE id = ${ids[1]};
      UPDATE ONLY ${EVENTS} SET title = 'Oak' WHERE id = ${ids[1]}`);
    expect(await problem().finally(() => runScript("DROP TABLE heir"))).toEqual({ kind: "inserted", event: ids[1] });
  });

  test("a seal that is added at the end breaks the chain", async () => {
    await asOwner("INSERT INTO switchboard.audit_seals VALUES (6, now(), '{}', 'forged')");
    await addAccount("Gum");
    expect(await problem()).toEqual({ kind: "broken", event: null });
  });

  test("a checkpoint exposes a log that was set back to an older copy, or emptied", async () => {
    await runScript("CREATE TABLE old_chain AS TABLE switchboard.audit_chain");
    await addAccount("Gum");
    const checkpoint = readCheckpoint(JSON.stringify(await takeCheckpoint(admin)));
    await addAccount("Hazel");
    expect(await verifyLog({ checkpoint })).toMatchObject({ intact: true, checkpoint: "matched" });

    await asOwner(`DELETE FROM ${EVENTS} WHERE id > ${ids[4]}; DELETE FROM switchboard.audit_seals WHERE position > 5;
      DELETE FROM switchboard.audit_chain; INSERT INTO switchboard.audit_chain TABLE old_chain`);
    expect(await problem()).toBeNull();
    expect(await problem({ checkpoint })).toEqual({ kind: "cut-off", event: ids[4] });
    await addAccount("Ivy");
    expect(await problem({ checkpoint })).toMatchObject({ kind: "cut-off" });
    await emptyLog();
    expect(await problem({ checkpoint })).toEqual({ kind: "cut-off", event: null });
    expect(() => readCheckpoint({ ...checkpoint, position: 0 })).toThrow("was changed");
  });
});

test("a wrong key is told from tampering, and a listed older key still verifies", async () => {
  const [first, second] = ["a".repeat(32), "b".repeat(32)];
  await emptyLog();
  await withKey(first, () => addAccount("Gum").then(sealEvents));
  await withKey(second, async () => {
    await expect(assertChainKey()).rejects.toThrow("signed with another key");
    await addAccount("Hazel");
    expect(await problem()).toMatchObject({ kind: "other-key" });
  });
  expect(await withKey(`${second},${first}`, verifyLog)).toMatchObject({ intact: true, events: 2 });
});

test("a restart begins a new chain and says what it cannot vouch for", async () => {
  await asOwner(`DELETE FROM ${EVENTS} WHERE id = ${ids[1]}; DELETE FROM switchboard.audit_chain`);
  expect(await problem()).toEqual({ kind: "broken", event: null });
  await restartChain(admin, "Incident 12");
  expect(await verifyLog()).toMatchObject({ intact: true, events: 1, unverifiable: 4 });
});

test("a failed write leaves no event, and a write whose event fails does not commit", async () => {
  const inputs = [{ values: { name: "Yew" } }, { values: {} }];
  await expect(createRecords(admin, entity("accounts"), inputs)).rejects.toMatchObject({ code: "invalid" });
  await expect(transaction(() => addAccount("Yew").then(() => runScript("SELECT 1 / 0")))).rejects.toThrow();
  await runScript(`ALTER TABLE ${EVENTS} ADD CONSTRAINT no_yew CHECK (title <> 'Yew')`);
  await expect(
    addAccount("Yew").finally(() => runScript(`ALTER TABLE ${EVENTS} DROP CONSTRAINT no_yew`)),
  ).rejects.toThrow();

  expect(await query(sql`SELECT FROM switchboard.accounts WHERE name = 'Yew'`)).toEqual([]);
  expect(await verifyLog()).toMatchObject({ intact: true, events: 5 });
});

test.runIf(onPostgres)("an open transaction holds up no other writer, and its late commit is sealed", async () => {
  let begun, finish;
  const hasBegun = new Promise((resolve) => (begun = resolve));
  const slow = transaction(() => addAccount("Slow").then(() => new Promise((resolve) => begun((finish = resolve)))));
  await hasBegun;
  await Promise.all(["a", "b", "c"].map((name) => addAccount(name).then(sealEvents)));
  expect(await verifyLog()).toMatchObject({ intact: true, events: 8 });
  finish();
  await slow;
  expect(await verifyLog()).toMatchObject({ intact: true, events: 9 });
});

test("retention keeps the chain verifiable, and stops at an event that was tampered with", async () => {
  const checkpoint = await takeCheckpoint(admin);
  expect(await removeEventsBefore(admin, new Date(0))).toBe(0);
  const tomorrow = new Date(Date.now() + 86_400_000);
  await asOwner(`UPDATE ${EVENTS} SET title = 'Oak' WHERE id = ${ids[3]}`);
  await expect(removeEventsBefore(admin, tomorrow)).rejects.toThrow(`Event ${ids[3]} was altered`);
  await asOwner(`UPDATE ${EVENTS} SET title = 'Elm' WHERE id = ${ids[3]}`);

  expect(await verifyLog({ checkpoint })).toMatchObject({ intact: true, events: 3, checkpoint: "matched" });
  expect((await listEvents(admin)).events.map(({ sentence }) => sentence)[0]).toBe("(operator) removed 3 old events");
  await asOwner(`DELETE FROM ${EVENTS} WHERE id = ${ids[3]}`);
  expect(await problem()).toEqual({ kind: "removed", event: ids[3] });
});

test("erasure takes a person out and keeps the chain verifiable", async () => {
  const user = await addUser({
    name: "Quillon",
    displayName: "Zebedee Quillon",
    email: "zq@example.org",
    roles: ["admin"],
  });
  const actor = { ...user, address: "192.0.2.7" };
  const contact = await createRecord(actor, entity("contacts"), { values: { name: "Ottoline", phone: "555-0199" } });
  await updateRecord(actor, entity("contacts"), { ...contact, values: { phone: "555-0198" } });
  await deleteRecord(actor, entity("contacts"), { id: contact.id });
  await createRecord(admin, entity("requests"), { values: { title: "Leak", owner: "Quillon" } });
  const checkpoint = await takeCheckpoint(admin);
  const [deletion] = (await listEvents(admin, { action: "delete" })).events;

  expect(await eraseRecord(admin, entity("contacts"), contact.id)).toBe(3);
  expect(await eraseUser(admin, "quillon")).toBe(5);
  expect(await wholeLog()).not.toMatch(/quillon|zebedee|zq@example|192\.0\.2\.7|ottoline|555-019/i);
  expect(await verifyLog({ checkpoint })).toMatchObject({ intact: true, checkpoint: "matched" });
  await expect(revertEvent(admin, deletion.event)).rejects.toThrow("were erased");
  await asOwner(`UPDATE ${EVENTS} SET user_name = 'someone' WHERE id = ${deletion.event}`);
  expect(await problem()).toEqual({ kind: "altered", event: deletion.event });
  await expect(eraseRecord(admin, entity("contacts"), contact.id)).rejects.toThrow("was altered");
});

test("erasing a user also takes out a name that they had earlier", async () => {
  const { id, name } = await addUser({ displayName: "Perpetua Vane" });
  await createRecord(admin, entity("requests"), { values: { title: "Leak", address: "Perpetua Vane" } });
  await updateUser(admin, id, { displayName: "Former colleague" });
  await eraseUser(admin, name);
  expect(await wholeLog()).not.toMatch(/perpetua/i);
});

test("erasing a user spares a role or a status that is spelt like their name", async () => {
  await addUser({ roles: ["agent"] });
  await createRecord(admin, entity("requests"), { values: { title: "Leak", status: "open" } });
  expect([await eraseUser(admin, "agent"), await eraseUser(admin, "open")]).toEqual([0, 0]);
});

test("passwords and tokens never reach the log", async () => {
  await addUser({ password: "correct horse battery" });
  const after = {
    apiToken: "t0k3n",
    "X-API-Key": "t0k3n",
    nested: [{ password: "hunter2" }],
    url: "postgres://gis:s3cret@db/x?password=s3cret",
  };
  await appendEvent(admin, { action: "update", entity: "source", after });
  await createRecord(admin, entity("requests"), {
    values: { title: "See ftp://gis:s3cret@db", text: "/a?token=t0k3n" },
  });
  expect(await wholeLog()).not.toMatch(/horse|t0k3n|hunter2|s3cret|scrypt|argon/);
});
