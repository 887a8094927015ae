import fs from "node:fs";
import path from "node:path";
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { query } from "@/db/client";
import { column, tableSql } from "@/db/sql";
import { entitiesFor } from "@/lib/access/entities";
import { hashPassword } from "@/lib/auth/passwords";
import { listContents } from "@/lib/catalogs/contents";
import { loadDemo } from "@/lib/demo/load-demo";
import { findUserId } from "@/lib/directory/users";
import { listEvents } from "@/lib/history/list";
import { search } from "@/lib/search/search";
import { suggest } from "@/lib/search/suggest";
import { actorOf, addUser, admin, configure, resetDatabase } from "@/tests/support/database.js";

test("a database with data is left alone", async () => {
  await resetDatabase();
  await addUser();

  expect(await loadDemo()).toEqual([]);
  expect(await query(sql`SELECT FROM pg_namespace WHERE nspname = 'demo'`)).toEqual([]);
});

test("a load that fails halfway leaves nothing behind, and the next one fills the town once", async () => {
  await resetDatabase({ yaml: "entities: { solutions: { fields: { title: { maxLength: 5 } } } }" });
  await expect(loadDemo()).rejects.toMatchObject({ code: "invalid" });
  expect(await findUserId(admin, "admin")).toBeUndefined();

  await configure("");
  const signIns = await loadDemo();
  expect(signIns.map(({ name }) => name)).toEqual(["admin", "catalog", "manager", "agent", "agent2"]);
  expect(await loadDemo()).toEqual(signIns);
  expect(fs.statSync(path.join(process.env.SWITCHBOARD_DATA, "demo-sign-ins.json")).mode & 0o077).toBe(0);

  await query(
    sql`UPDATE switchboard.users SET password_hash = ${await hashPassword("my own now")} WHERE name = 'agent'`,
  );
  expect((await loadDemo()).filter(({ outdated }) => outdated).map(({ name }) => name)).toEqual(["agent"]);

  const manager = await actorOf({ id: await findUserId(admin, "manager") });
  const { events } = await listEvents(manager, { grouped: true, limit: 50 });
  expect(events.map(({ action, entity }) => `${action} ${entity}`)).toEqual(
    expect.arrayContaining(["create requests", "update requests", "attach requests", "delete requests"]),
  );
  expect(events.filter(({ entity }) => entity === "visits").length).toBeLessThan(25);
  expect((await listEvents(manager, { concern: "rights", limit: 3 })).events.map(({ sentence }) => sentence)).toContain(
    "Alex Lindqvist added Oskar Berg (oberg) to Parks desk",
  );
  expect((await suggest(manager, { q: "leaking hydrant" })).suggestions.join()).not.toContain("'");
  const [pothole] = (await search(manager, { q: "swerving", in: ["requests"] })).hits;
  expect(pothole.snippet).toMatch(/swerving(?!.*· streets)/);

  const titles = async (name) => {
    const agent = await actorOf({ id: await findUserId(admin, name) });
    return (await listContents(agent, { q: "leak", entity: "solutions" })).records.map(({ title }) => title);
  };
  const [works, water] = [await titles("agent"), await titles("agent2")];
  expect(works.filter((title) => !water.includes(title))).toEqual(["Water on the road: leak or drainage?"]);
  expect(water.filter((title) => !works.includes(title))).toEqual(["Approving a leak credit on a water bill"]);

  for (const entity of entitiesFor(admin)) {
    for (const { name, options } of entity.fields.filter((field) => field.options && !field.multiple)) {
      const used = await query(
        sql`SELECT DISTINCT ${column("r", name)}::text AS value FROM ${tableSql(entity.table)} r`,
      );
      const unlisted = used.filter(({ value }) => value !== null && !options.some((option) => option.value === value));
      expect(unlisted, `${entity.name}.${name}`).toEqual([]);
    }
  }

  const faults = await query(sql`
    SELECT 'invalid parcel' AS fault FROM demo.parcels WHERE NOT ST_IsValid(geom)
    UNION ALL SELECT 'building off its parcel' FROM demo.buildings b JOIN demo.parcels p ON p.id = b.parcel_id
      WHERE NOT ST_Within(ST_Centroid(b.geom), p.geom)
    UNION ALL SELECT 'street in the river' FROM demo.streets s JOIN demo.water w ON ST_Intersects(s.geom, w.geom)
      WHERE NOT s.bridge`);
  expect(faults).toEqual([]);
}, 300_000);
