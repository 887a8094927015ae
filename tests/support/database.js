// Database tests call lib directly. Each worker opens one database, and every test file starts with it emptied.
import fs from "node:fs";
import path from "node:path";
import { sql } from "drizzle-orm";
import { beforeAll } from "vitest";
import { query, runScript, transaction } from "@/db/client";
import { operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { loadActor } from "@/lib/access/load-actor";
import { formatDiagnostic } from "@/lib/config/report";
import { createUser } from "@/lib/directory/users";
import { checkConfig } from "@/lib/portal/check-config";
import { applyConfig, openPortalDatabase } from "@/lib/portal/open";
import { createSite } from "./site.js";

export const admin = operator();

/** Gives a test file an empty portal, with the tables that `sql` creates and the configuration in `yaml`. */
export function useDatabase(site = {}) {
  beforeAll(() => resetDatabase(site));
}

export async function resetDatabase({ sql: script, yaml = "" } = {}) {
  const fresh = await (globalThis.switchboardTestDatabase ??= open());
  Object.assign(process.env, fresh.env);
  await empty(fresh);
  if (script) await runScript(script);
  await configure(yaml);
}

/** Replaces the site's YAML and loads it. Throws on any error in it. */
export async function configure(yaml) {
  const folder = process.env.SWITCHBOARD_CONFIG;
  for (const name of fs.readdirSync(folder)) fs.rmSync(path.join(folder, name), { recursive: true });
  fs.writeFileSync(path.join(folder, "site.yaml"), yaml);
  const { errors } = yaml ? await checkConfig(undefined, false) : { errors: [] };
  if (errors.length > 0) throw new Error(errors.map(formatDiagnostic).join("\n"));
  await applyConfig();
}

export function entity(name) {
  return entityFor(admin, name);
}

let users = 0;

/** Creates a user, an agent by default, and gives their actor. */
export async function addUser(user = {}) {
  const { id } = await createUser(admin, { name: `user${++users}`, roles: ["agent"], ...user });
  return actorOf({ id });
}

/** The actor as their next request would find them. */
export function actorOf({ id }, context = {}) {
  return loadActor(id, { channel: "web", ...context });
}

async function open() {
  const { env } = await createSite();
  Object.assign(process.env, env);
  await openPortalDatabase();
  const tables = await relationsIn("switchboard");
  const seeds = [];
  for (const { name } of tables.filter(({ kind }) => kind === "TABLE")) {
    const [{ rows }] = await query(sql.raw(`SELECT json_agg(t)::text AS rows FROM ${name} t`));
    if (rows) seeds.push({ name, rows });
  }
  return { env, tables, seeds };
}

function empty({ tables, seeds }) {
  return transaction(async () => {
    // Turns triggers off, those that keep the audit log append-only too.
    await runScript("SET LOCAL session_replication_role = replica");
    const schemas = await query(sql`
      SELECT quote_ident(nspname) AS name FROM pg_namespace WHERE nspname !~ '^(pg_.*|information_schema|public|switchboard)$'`);
    for (const { name } of schemas) await runScript(`DROP SCHEMA ${name} CASCADE`);
    for (const { name, kind } of [...(await relationsIn("public")), ...(await relationsIn("switchboard"))]) {
      if (!tables.some((table) => table.name === name)) await runScript(`DROP ${kind} IF EXISTS ${name} CASCADE`);
    }
    const own = tables.filter(({ kind }) => kind === "TABLE");
    await runScript(own.map(({ name }) => `DELETE FROM ${name};`).join(""));
    for (const { name, rows } of seeds) {
      await query(
        sql`INSERT INTO ${sql.raw(name)} OVERRIDING SYSTEM VALUE SELECT * FROM json_populate_recordset(NULL::${sql.raw(name)}, ${rows})`,
      );
    }
  });
}

/** Tables, views, free-standing sequences and enums that no extension owns. */
function relationsIn(schema) {
  return query(sql`
    SELECT format('%I.%I', ${schema}::text, name) AS name, kind FROM (
      SELECT oid, relname AS name, relnamespace AS space,
        CASE relkind WHEN 'v' THEN 'VIEW' WHEN 'm' THEN 'MATERIALIZED VIEW' WHEN 'S' THEN 'SEQUENCE' ELSE 'TABLE' END AS kind
      FROM pg_class WHERE relkind IN ('r', 'p', 'v', 'm', 'S')
      UNION ALL SELECT oid, typname, typnamespace, 'TYPE' FROM pg_type WHERE typtype IN ('e', 'd')) found
    WHERE space = ${schema}::regnamespace
      AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = found.oid AND (deptype = 'e' OR kind = 'SEQUENCE' AND deptype IN ('a', 'i')))`);
}
