import path from "node:path";
import { type SQL, sql } from "drizzle-orm";
import { lockUntilCommit, query, runScript, transaction } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { migrate } from "@/db/migrate";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { sealEvents } from "@/lib/audit/seal";
import { type Message, msg } from "@/lib/i18n/message";
import { replaceSecret } from "@/lib/settings/secrets";
import { productPath } from "@/lib/settings/settings";
import { auditKeyToAdopt } from "./audit-key";
import { backupLines, refusal, verifyBackupFile } from "./backup-file";
import { hasRows, listRelations, postgisSchema, usePortableText } from "./catalog";
import { type BackupHeader, type BackupSummary, type Definition, MIGRATIONS_TABLE } from "./format";
import { rewindTo } from "./own-schema";
import { replaceRows } from "./replace-rows";
import { restoreSiteFiles } from "./site-files";
import { loadRows } from "./table-rows";

export interface RestoreOptions {
  /** Allows the restore to overwrite data. */
  replace?: boolean;
  /** Leaves the site's own tables as they are where they exist. */
  keepSiteTables?: boolean;
  /** Goes on without the key that chained the audit log, which then cannot be verified. */
  withoutAuditKey?: boolean;
  migrationsFolder?: string;
}

/** Rows in any of these mean that somebody has used the database. */
const SIGNS_OF_USE =
  "users organizations categories stored_config solutions literature products accounts contacts requests".split(" ");

const LOOKUPS: Record<Definition["kind"], (name: string) => SQL> = {
  schema: (name) => sql`to_regnamespace(${name})`,
  extension: (name) => sql`(SELECT oid FROM pg_extension WHERE extname = ${name})`,
  type: (name) => sql`to_regtype(${name})`,
  function: (name) => sql`to_regprocedure(${name})`,
  sequence: (name) => sql`to_regclass(${name})`,
  table: (name) => sql`to_regclass(${name})`,
  view: (name) => sql`to_regclass(${name})`,
};

/** Puts a backup in place in one transaction, so a failure leaves the database as it was. */
export async function restoreBackup(actor: Actor, file: string, options: RestoreOptions = {}): Promise<BackupSummary> {
  requireRole(actor, "admin");
  const header = await verifyBackupFile(file);
  const auditKey = options.withoutAuditKey ? undefined : auditKeyToAdopt(header.auditKey);
  const migrationsFolder = options.migrationsFolder ?? productPath("db", "migrations");
  const restored = await transaction(async () => {
    await lockUntilCommit("switchboard.migrations");
    if (!options.replace) await assertUnused();
    await rewindTo(header.migrations, migrationsFolder);
    const searchPath = await currentSearchPath();
    await usePortableText([await postgisSchema(), header.postgisSchema]);
    const counts = await restoreObjects(file, header, options);
    await query(sql`SELECT set_config('search_path', ${searchPath}, true)`);
    await migrate(migrationsFolder);
    return counts;
  }).catch((error: unknown) => {
    const fault = databaseFault(error);
    throw fault ? refusal("refused", { reason: fault.message }) : error;
  });

  const warnings: Message[] = [];
  if (auditKey) warnings.push(msg("backup.keyAdopted", { file: replaceSecret("auditKey", auditKey) }));
  const folder = restoreSiteFiles(header.siteFiles);
  if (folder) warnings.push(msg("backup.siteFiles", { folder }));
  await appendEvent(actor, { action: "restore", title: path.basename(file), after: { createdAt: header.createdAt } });
  await sealEvents();
  return { createdAt: header.createdAt, ...restored, warnings };
}

async function restoreObjects(
  file: string,
  header: BackupHeader,
  options: RestoreOptions,
): Promise<{ tables: number; rows: number }> {
  const created = await createMissing(header.definitions.filter(({ kind }) => kind !== "view"));
  const isNew = (name: string): boolean => created.some((definition) => definition.name === name);
  const tables = header.tables.filter(({ name, isOwn }) => isOwn || !options.keepSiteTables || isNew(name));
  for (const { name, isOwn } of tables) {
    if (!isOwn && !options.replace && (await hasRows(name))) throw refusal("siteTableInUse", { name });
  }

  const names = new Set(tables.map(({ name }) => name));
  const own = (await listRelations()).filter(
    ({ isOwn, kind, name }) => isOwn && kind === "table" && name !== MIGRATIONS_TABLE,
  );
  const emptied = new Set([...names, ...own.map(({ name }) => name)]);
  const rows = await replaceRows([...emptied], () => loadRows(backupLines(file), names));
  for (const statement of created.flatMap(({ finish }) => finish)) await runScript(statement);
  const views = await createMissing(header.definitions.filter(({ kind }) => kind === "view"));
  for (const statement of [...created, ...views].flatMap(({ link }) => link)) await runScript(statement);

  // Sequences that exist only move forward: a rollback would not move them back, and a kept table may be ahead.
  for (const { name, value, isCalled } of header.sequences) {
    await query(sql`
      SELECT setval(${name}::regclass, ${value}::bigint, ${isCalled}::boolean) FROM ${sql.raw(name)}
      WHERE NOT is_called OR last_value < ${value}::bigint`);
  }
  await runScript(`ANALYZE ${[...names].join(", ")}`);
  return { tables: names.size, rows };
}

async function createMissing(definitions: Definition[]): Promise<Definition[]> {
  const created: Definition[] = [];
  for (const definition of definitions) {
    const [missing] = await query(sql`SELECT WHERE ${LOOKUPS[definition.kind](definition.name)} IS NULL`);
    if (!missing) continue;
    for (const statement of definition.create) await runScript(statement);
    created.push(definition);
  }
  return created;
}

async function assertUnused(): Promise<void> {
  for (const table of SIGNS_OF_USE) if (await hasRows(`switchboard.${table}`)) throw refusal("inUse");
}

async function currentSearchPath(): Promise<string> {
  const [setting] = await query<{ value: string }>(sql`SELECT current_setting('search_path') AS value`);
  return setting?.value ?? "public";
}
