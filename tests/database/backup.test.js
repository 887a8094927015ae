import fs from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { sql } from "drizzle-orm";
import { beforeAll, expect, test, vi } from "vitest";
import { query, runScript } from "@/db/client";
import { auditKeyToAdopt } from "@/lib/backup/audit-key";
import { verifyBackupFile } from "@/lib/backup/backup-file";
import { listRelations } from "@/lib/backup/catalog";
import { createBackup } from "@/lib/backup/create-backup";
import { defineWithNeeds } from "@/lib/backup/definitions";
import { restoreBackup } from "@/lib/backup/restore-backup";
import { readSiteFiles } from "@/lib/backup/site-files";
import { addFile } from "@/lib/files/store";
import { createRecord } from "@/lib/records/create";
import { search } from "@/lib/search/search";
import { addUser, admin, configure, entity, resetDatabase } from "@/tests/support/database.js";
import { scratchFiles } from "@/tests/support/files.js";
import { cli, createSite, onPostgres, ROOT, runCli } from "@/tests/support/site.js";
import { importFile } from "@/tests/support/transfer.js";

const SITE = {
  sql: `
    CREATE SCHEMA "2025 works";
    CREATE TYPE "2025 works".grade AS ENUM ('poor', 'it''s fine');
    CREATE DOMAIN percent AS numeric(5,2) CHECK (VALUE <= 100);
    CREATE TABLE crews (id serial PRIMARY KEY, name char(4) UNIQUE);
    CREATE TABLE kinds (name text CHECK (name <> ''));
    CREATE TABLE rare_kinds (since date) INHERITS (kinds);
    CREATE SEQUENCE tickets START 70;
    CREATE FUNCTION "2025 works".shout() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.note := NEW.note || '!'; RETURN NEW; END $$;
    CREATE TABLE "2025 works"."Site Plan" (
      id bigint GENERATED ALWAYS AS IDENTITY (START 9007199254740993) PRIMARY KEY, note text, kind text,
      crew integer REFERENCES crews, grades "2025 works".grade[], done percent DEFAULT 0, ratio float8, data jsonb,
      span interval, twice float8 GENERATED ALWAYS AS (ratio * 2) STORED, geom geometry(PointZ, 25832));
    CREATE INDEX ON "2025 works"."Site Plan" USING gist (geom);
    CREATE TRIGGER shout BEFORE INSERT ON "2025 works"."Site Plan" FOR EACH ROW EXECUTE FUNCTION "2025 works".shout();
    CREATE VIEW busy_crews AS SELECT id, name FROM crews;
    INSERT INTO crews (name) VALUES ('abc');
    INSERT INTO kinds VALUES ('road');
    INSERT INTO rare_kinds VALUES ('ford', '1901-01-01');
    INSERT INTO "2025 works"."Site Plan" (note, crew, grades, ratio, data, span, geom) VALUES
      (E'a\\n"b"\\\\ 榴', 1, '{poor,NULL}', 0.1::float8 + 0.2, 'null', '1 mon -2 days', 'SRID=25832;POINT Z (500000.123456789 5538630 7)'),
      (NULL, NULL, '{}', 'NaN', NULL, NULL, NULL)`,
  yaml: `entities:
  plans: { table: '"2025 works"."Site Plan"', fields: { kind: { sql: SELECT name FROM kinds }, ratio: { sequence: public.tickets } } }
  busy: { table: busy_crews, key: id }`,
};

const save = scratchFiles();
const file = save("site.backup");
let original;

/** Every row and definition, but for the log, which gains the restore's own event, and for passing notices. */
async function contents() {
  const relations = (await listRelations()).filter(({ name }) => !/migrations|announcements|\.audit_/.test(name));
  const all = { definitions: (await defineWithNeeds(relations)).map((each) => JSON.stringify(each)).sort() };
  for (const { name } of relations.filter(({ kind }) => kind === "table" || kind === "view")) {
    all[name] = (await query(sql.raw(`SELECT t::text AS line FROM ${name} t`))).map(({ line }) => line).sort();
  }
  return all;
}

beforeAll(async () => {
  await resetDatabase(SITE);
  await addUser();
  await importFile("ponds", save("p.csv", "name,lat,lon\nHeron pond,50,9"), { create: true });
  const { id } = await createRecord(admin, entity("solutions"), { values: { title: "Frozen pipes" } });
  await addFile(admin, entity("solutions"), id, { name: "a.bin", content: Buffer.alloc(300_000, "00ff10", "hex") });
  await createBackup(admin, file, { siteTables: "used" });
  original = await contents();
});

test("a restore into an empty database brings back every row and definition, and the site goes on", async () => {
  await resetDatabase();
  await runScript("DROP TYPE IF EXISTS percent");
  const { warnings } = await restoreBackup(admin, file);
  expect(await contents()).toEqual(original);

  await configure(fs.readFileSync(path.join(warnings.at(-1).values.folder, "site.yaml"), "utf8"));
  expect((await search(admin, { q: "heron pipes" })).hits).toHaveLength(2);
  const added = await createRecord(admin, entity("plans"), { values: { note: "new" } });
  expect(added).toMatchObject({ id: "9007199254740995", values: { note: "new!", ratio: 70 } });
});

test("the configuration is saved with its map styles, and without other files", () => {
  for (const name of ["roads.sld", "notes.txt"]) fs.writeFileSync(path.join(process.env.SWITCHBOARD_CONFIG, name), "");
  expect(Object.keys(readSiteFiles()).sort()).toEqual(["roads.sld", "site.yaml"]);
});

test("data is overwritten only when that is asked for", async () => {
  await createRecord(admin, entity("accounts"), { values: { name: "Added later" } });
  await expect(restoreBackup(admin, file)).rejects.toThrow("--replace");
  await restoreBackup(admin, file, { replace: true });
  expect(await contents()).toEqual(original);

  await runScript("INSERT INTO kinds VALUES ('path')");
  await restoreBackup(admin, file, { replace: true, keepSiteTables: true });
  expect((await contents())["public.kinds"]).toEqual(["(ford)", "(path)", "(road)"]);
});

test("a damaged, newer or foreign file, or a lost audit key, changes nothing", async () => {
  const before = await contents();
  const [bytes, text] = [fs.readFileSync(file), String(gunzipSync(fs.readFileSync(file)))];
  const attempt = (content) => expect(restoreBackup(admin, save("bad.backup", content), { replace: true })).rejects;
  await attempt(bytes.subarray(0, -30)).toThrow("damaged");
  await attempt(gzipSync(text.replace("Frozen", "Broken"))).toThrow("damaged");
  await attempt(gzipSync(text.replace('"version":1', '"version":2'))).toThrow("newer Switchboard");
  await attempt("id,name\n").toThrow("not a Switchboard backup");

  vi.stubEnv("SWITCHBOARD_AUDIT_KEY", "kept by the operator");
  await createBackup(admin, save("keyless.backup"));
  const { auditKey } = await verifyBackupFile(path.join(path.dirname(file), "keyless.backup"));
  vi.stubEnv("SWITCHBOARD_AUDIT_KEY", "a newer key,kept by the operator");
  expect(auditKeyToAdopt(auditKey)).toBeUndefined();
  vi.unstubAllEnvs();
  const keyless = fs.readFileSync(path.join(path.dirname(file), "keyless.backup"));
  expect(String(gunzipSync(keyless))).not.toContain("kept by the operator");
  await attempt(keyless).toThrow("SWITCHBOARD_AUDIT_KEY");
  await expect(createBackup(await addUser(), file)).rejects.toMatchObject({ code: "forbidden" });
  expect({ ...(await contents()), "switchboard.users": [] }).toEqual({ ...before, "switchboard.users": [] });
});

test("a later release restores the backup and then migrates its rows", async () => {
  const later = path.dirname(save("later/9999_later.sql", "UPDATE switchboard.solutions SET title = upper(title)"));
  fs.cpSync(path.join(ROOT, "db/migrations"), later, { recursive: true });
  const journal = JSON.parse(fs.readFileSync(path.join(later, "meta/_journal.json"), "utf8"));
  journal.entries.push({ ...journal.entries.at(-1), tag: "9999_later" });
  save("later/meta/_journal.json", JSON.stringify(journal));

  await restoreBackup(admin, file, { replace: true, migrationsFolder: later });
  expect(await query(sql`SELECT title FROM switchboard.solutions`)).toEqual([{ title: "FROZEN PIPES" }]);
  await createBackup(admin, save("later.backup"), { siteTables: "none" });
  await expect(restoreBackup(admin, path.join(path.dirname(file), "later.backup"), { replace: true })).rejects.toThrow(
    "newer",
  );
  await resetDatabase();
  await runScript("DROP TYPE IF EXISTS percent");
});

test.skipIf(!onPostgres)(
  "the commands move a site from the embedded database to PostgreSQL",
  { timeout: 600_000 },
  async () => {
    const [from, to] = [await createSite({ embedded: true }), await createSite()];
    const moved = save("moved.backup");
    await cli(from, ["import", "ponds", save("p.csv", "name,lat,lon\nHeron pond,50,9"), "--create"]);
    await cli(from, ["backup", moved]);
    await cli(to, ["restore", moved]);

    expect(await cli(to, ["export", "ponds", "--format", "csv"])).toContain("1,Heron pond,50,9,POINT (9 50)");
    const elsewhere = { env: { SWITCHBOARD_DATA: path.join(path.dirname(moved), "elsewhere") } };
    for (const command of [
      ["backup", moved],
      ["user", "add", "zed", "--role", "agent"],
    ]) {
      expect(await runCli(to, command, elsewhere)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining("another key"),
      });
    }
    expect(await runCli(to, ["audit", "verify"])).toMatchObject({ code: 0 });
  },
);
