import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { query, queryOne, rolledBack } from "@/db/client";
import { createOrganization } from "@/lib/directory/organizations";
import { createRecords } from "@/lib/records/create";
import { admin, entity, useDatabase } from "@/tests/support/database.js";

useDatabase();

const EARLIER = 30_000;

async function linksRead() {
  const { rows } = await queryOne(sql`
    SELECT sum(pg_stat_get_xact_tuples_returned(oid))::int AS rows FROM pg_class
    WHERE relnamespace = 'switchboard'::regnamespace AND relname LIKE 'record_organizations%'`);
  return rows;
}

test("a batch does not read the links that earlier batches of its import wrote", async () => {
  const { id } = await createOrganization(admin, { name: "Desk" });
  const read = await rolledBack(async () => {
    await query(sql`
      INSERT INTO switchboard.record_organizations (table_id, record_id, organization_id)
      SELECT ${entity("requests").tableId}, 'E' || n, ${id} FROM generate_series(1, ${EARLIER}::int) n`);
    const before = await linksRead();
    const batch = Array.from({ length: 1000 }, (_, n) => ({ values: { title: `Leak ${n}` }, organizations: [id] }));
    await createRecords(admin, entity("requests"), batch);
    return (await linksRead()) - before;
  });
  expect(read).toBeGreaterThan(0);
  expect(read).toBeLessThan(EARLIER / 3);
});
