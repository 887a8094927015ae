import { sql } from "drizzle-orm";
import { query, runScript } from "@/db/client";
import { array } from "@/db/sql";
import { rowSource } from "./table-rows";

interface Suspension {
  off: string;
  on: string;
}

/**
 * Empties the tables and lets `load` fill them in any order. Their triggers and foreign keys rest meanwhile, and the
 * keys are checked afterwards. Unlike `session_replication_role`, this needs no superuser.
 */
export async function replaceRows<T>(tables: string[], load: () => Promise<T>): Promise<T> {
  const ids = array(tables, "regclass");
  const suspensions = await query<Suspension>(sql`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS off,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS "on"
    FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND (conrelid = ANY(${ids}) OR confrelid = ANY(${ids}))
    UNION ALL
    SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
      format('ALTER TABLE %s ENABLE %s TRIGGER %I', tgrelid::regclass,
        CASE tgenabled WHEN 'A' THEN 'ALWAYS' WHEN 'R' THEN 'REPLICA' END, tgname)
    FROM pg_trigger WHERE NOT tgisinternal AND tgenabled <> 'D' AND tgrelid = ANY(${ids})`);
  for (const { off } of suspensions) await runScript(off);
  await runScript(`TRUNCATE ${(await Promise.all(tables.map(rowSource))).join(", ")}`);
  const result = await load();
  for (const { on } of suspensions) await runScript(on);
  return result;
}
