import { sql } from "drizzle-orm";
import { query, runScript } from "@/db/client";
import type { Demo } from "@/db/demo/generate";
import { operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { createRecords } from "@/lib/records/create";
import { MOST_RECORDS_A_WRITE, type RecordInput } from "@/lib/records/input";
import type { Directory } from "./directory";

export async function loadRecords(demo: Demo, idOf: Directory): Promise<void> {
  const owned = (names: readonly string[]): string[] => names.map((name) => idOf("organization", name));
  for (const [name, articles] of Object.entries(demo.articles)) {
    await create(
      name,
      articles.map((article) => ({ ...article, categories: article.categories.map((key) => idOf("category", key)) })),
    );
  }
  for (const [name, rows] of Object.entries(demo.assets)) {
    await create(
      name,
      rows.map(({ geometry, ...values }) => ({ values, geometry })),
    );
  }
  for (const name of ["accounts", "contacts"] as const) {
    await create(
      name,
      demo[name].map(({ id, values, organizations }) => ({ id, values, organizations: owned(organizations) })),
    );
  }
  await create(
    "requests",
    demo.requests.map(({ organization, ...request }) => ({ ...request, organizations: owned([organization]) })),
  );
  await create("visits", demo.visits);
  await analyzeTables();
}

async function create(name: string, inputs: RecordInput[]): Promise<void> {
  const actor = operator();
  for (let start = 0; start < inputs.length; start += MOST_RECORDS_A_WRITE) {
    const batch = inputs.slice(start, start + MOST_RECORDS_A_WRITE);
    await createRecords(actor, entityFor(actor, name), batch, { verbatim: true });
  }
}

/** The embedded database gathers no statistics by itself, and plans badly without them. */
async function analyzeTables(): Promise<void> {
  const tables = await query<{ name: string }>(sql`
    SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname IN ('switchboard', 'demo')`);
  await runScript(`ANALYZE ${tables.map(({ name }) => name).join(", ")}`);
}
