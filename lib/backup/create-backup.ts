import path from "node:path";
import { sql } from "drizzle-orm";
import { isEmbedded, query, queryOne, runScript, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { sealEvents } from "@/lib/audit/seal";
import { type Message, msg } from "@/lib/i18n/message";
import { currentModel } from "@/lib/model/model";
import { decodeText } from "@/lib/text/decode";
import { auditKeyToSave } from "./audit-key";
import { writeBackupFile } from "./backup-file";
import { listRelations, postgisSchema, type Relation, usePortableText } from "./catalog";
import { defineWithNeeds } from "./definitions";
import { type BackupHeader, type BackupSummary, FORMAT, FORMAT_VERSION, MIGRATIONS_TABLE } from "./format";
import { readSiteFiles, type SiteFiles } from "./site-files";
import { dumpRows } from "./table-rows";

export interface BackupOptions {
  /** Which tables outside the schema `switchboard` to save. `used` needs the configuration to be loaded. */
  siteTables?: "used" | "all" | "none";
}

/** Its rows mean something only to the server that wrote them, and only for seconds. */
const ANNOUNCEMENTS = "switchboard.announcements";

/** Saves the site as of one moment. On PostgreSQL the portal goes on reading and writing meanwhile. */
export async function createBackup(actor: Actor, file: string, options: BackupOptions = {}): Promise<BackupSummary> {
  requireRole(actor, "admin");
  const siteFiles = readSiteFiles();
  const { siteTables = isEmbedded() ? "all" : "used" } = options;
  await appendEvent(actor, { action: "backup", title: path.basename(file) });
  await sealEvents();
  return writeBackupFile(file, (write) =>
    transaction(async () => {
      await runScript("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
      await usePortableText([await postgisSchema()]);
      const isSiteRelation = siteTables === "used" ? await usedRelationTest(siteFiles) : () => siteTables === "all";
      const relations = await listRelations();
      const chosen = relations.filter((relation) => relation.isOwn || isSiteRelation(relation));
      const header = await describeSite(chosen, relations, siteFiles);
      // TRUNCATE and ALTER TABLE do not respect a snapshot, so they have to wait.
      await runScript(`LOCK ${header.tables.map(({ name }) => name).join(", ")} IN ACCESS SHARE MODE`);
      await write(`${JSON.stringify(header)}\n`);
      let rows = 0;
      for (const { name } of header.tables) rows += name === ANNOUNCEMENTS ? 0 : await dumpRows(name, write);
      return { createdAt: header.createdAt, tables: header.tables.length, rows, warnings: leftOut(chosen) };
    }),
  );
}

/** In a database that is shared with other systems, a table is the site's if the configuration uses or names it. */
async function usedRelationTest(siteFiles: SiteFiles): Promise<(relation: Relation) => boolean> {
  const { entities } = await currentModel();
  const stored = await query<{ yaml: string }>(sql`SELECT yaml FROM switchboard.stored_config`);
  const files = Object.values(siteFiles).map((content) => decodeText(Buffer.from(content, "base64")).text);
  const named = namedInSql([...stored.map(({ yaml }) => yaml), ...files].join("\n"));
  const tables = [...entities.values()].flatMap(({ table, writeTable }) => [table, writeTable]);
  return ({ schema, bareName }) =>
    named.has(bareName.toLowerCase()) || tables.some((table) => table.schema === schema && table.name === bareName);
}

/** The tables of option lists, joins and filters, and the sequences of fields, found by the word before them. */
function namedInSql(text: string): Set<string> {
  const name = String.raw`(?:"([^"\n]+)"|([\p{L}\d_$]+))`;
  const uses = new RegExp(
    String.raw`\b(?:from|join|(?:table\w*|sequence)"?:)\s+(?:ONLY\s+|'|"(?=[^"\n]*\.))?(?:${name}\.)?${name}`,
    "giu",
  );
  return new Set([...text.matchAll(uses)].map((use) => (use[3] ?? use[4] ?? "").toLowerCase()));
}

async function describeSite(chosen: Relation[], all: Relation[], siteFiles: SiteFiles): Promise<BackupHeader> {
  const definitions = await defineWithNeeds(chosen.filter(({ name }) => name !== MIGRATIONS_TABLE));
  const defined = all.filter(({ name }) => definitions.some((definition) => definition.name === name));
  const migrations = await query<{ hash: string }>(sql`SELECT hash FROM switchboard.migrations ORDER BY id`);
  const sequences: BackupHeader["sequences"] = [];
  for (const { name } of defined.filter(({ kind }) => kind === "sequence")) {
    const position = sql`SELECT ${name}::text AS name, last_value::text AS value, is_called AS "isCalled"`;
    sequences.push(await queryOne(sql`${position} FROM ${sql.raw(name)}`));
  }
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    createdAt: new Date().toISOString(),
    migrations: migrations.map(({ hash }) => hash),
    postgisSchema: await postgisSchema(),
    auditKey: auditKeyToSave(),
    siteFiles,
    definitions,
    tables: defined.filter(({ kind }) => kind === "table").map(({ name, isOwn }) => ({ name, isOwn })),
    sequences: sequences.filter(({ name }) => !name.startsWith(`${MIGRATIONS_TABLE}_`)),
  };
}

function leftOut(chosen: Relation[]): Message[] {
  return chosen.filter(({ kind }) => kind === "foreign").map(({ name }) => msg("backup.foreignTable", { name }));
}
