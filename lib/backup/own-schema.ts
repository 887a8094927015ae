import { sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { query, runScript } from "@/db/client";
import { migrate } from "@/db/migrate";
import { refusal } from "./backup-file";
import { OWN_SCHEMA } from "./format";

/** Puts Switchboard's own tables into the shape that they had when the backup was made. */
export async function rewindTo(migrations: string[], migrationsFolder: string): Promise<void> {
  const known = readMigrationFiles({ migrationsFolder }).length;
  if (migrations.length > known) throw refusal("newer");
  if (migrations.length === known) return;
  await assertNothingBuiltOn();
  // Emptied, not dropped: the schema's owner may lack the right to create it again.
  const drops = await query<{ statement: string }>(sql`
    SELECT format('DROP %s IF EXISTS %s CASCADE', o.type, o.identity) AS statement
    FROM pg_depend d, pg_identify_object(d.classid, d.objid, 0) o
    WHERE d.refclassid = 'pg_namespace'::regclass AND d.refobjid = ${OWN_SCHEMA}::regnamespace AND d.deptype = 'n'`);
  await runScript(drops.map(({ statement }) => statement).join(";\n"));
  await migrate(migrationsFolder, migrations.length);
}

/** A site's view or foreign key on Switchboard's tables would be dropped along with them. */
async function assertNothingBuiltOn(): Promise<void> {
  const dependents = await query<{ name: string }>(sql`
    SELECT DISTINCT c.oid::regclass::text AS name FROM pg_depend d
    JOIN pg_class own ON d.refclassid = 'pg_class'::regclass AND own.oid = d.refobjid
    LEFT JOIN pg_rewrite r ON d.classid = 'pg_rewrite'::regclass AND r.oid = d.objid
    LEFT JOIN pg_constraint k ON d.classid = 'pg_constraint'::regclass AND k.oid = d.objid
    JOIN pg_class c ON c.oid = coalesce(r.ev_class, k.conrelid)
    WHERE own.relnamespace = ${OWN_SCHEMA}::regnamespace AND c.relnamespace <> own.relnamespace`);
  if (dependents.length > 0) throw refusal("builtOn", { names: dependents.map(({ name }) => name).join(", ") });
}
