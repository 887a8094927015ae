import { sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { lockUntilCommit, query, runScript, transaction } from "./client";
import { SetupError } from "./errors";

/**
 * Applies the missing migrations in one transaction, under a lock, so that processes may start together. A restore
 * stops at `upTo`, the number that its backup had.
 */
export async function migrate(migrationsFolder: string, upTo?: number): Promise<void> {
  const migrations = readMigrationFiles({ migrationsFolder });
  await transaction(async () => {
    await lockUntilCommit("switchboard.migrations");
    await requirePostgis();
    const applied = await appliedCount();
    if (applied > migrations.length) {
      throw new SetupError("This database was last opened by a newer Switchboard. Upgrade Switchboard to use it.");
    }
    for (const migration of migrations.slice(applied, upTo)) {
      await runScript(migration.sql.join("\n"));
      await query(
        sql`INSERT INTO switchboard.migrations (hash, created_at) VALUES (${migration.hash}, ${migration.folderMillis})`,
      );
    }
  });
}

async function appliedCount(): Promise<number> {
  const [known] = await query(sql`SELECT WHERE to_regclass('switchboard.migrations') IS NOT NULL`);
  if (known) return (await query(sql`SELECT FROM switchboard.migrations`)).length;
  // Asked first, because even CREATE SCHEMA IF NOT EXISTS needs a right that the schema's owner may lack.
  const [schema] = await query(sql`SELECT WHERE to_regnamespace('switchboard') IS NOT NULL`);
  if (!schema) await runScript("CREATE SCHEMA switchboard");
  await runScript(
    "CREATE TABLE switchboard.migrations (id serial PRIMARY KEY, hash text NOT NULL, created_at bigint NOT NULL)",
  );
  return 0;
}

async function requirePostgis(): Promise<void> {
  const [installed] = await query(sql`SELECT FROM pg_extension WHERE extname = 'postgis'`);
  if (installed) return;
  await runScript("CREATE EXTENSION postgis").catch((error: Error) => {
    throw new SetupError(
      `The database lacks the PostGIS extension (${error.message}). ` +
        'Install PostGIS 3 and run "CREATE EXTENSION postgis" there as a superuser.',
    );
  });
}
