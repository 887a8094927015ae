import fs from "node:fs";
import { sql } from "drizzle-orm";
import { lockUntilCommit, query, queryOne, runScript, transaction } from "@/db/client";
import { ASSET_TABLES } from "@/db/demo/asset-tables";
import { DAY } from "@/db/demo/calendar";
import { generateDemo } from "@/db/demo/generate";
import { backdated } from "@/lib/audit/store";
import { readStoredConfig, reloadConfig, saveStoredConfig, withPendingConfig } from "@/lib/config/stored";
import { log } from "@/lib/logging/log";
import { productPath } from "@/lib/settings/settings";
import { deskWork } from "./desk-work";
import { loadDirectory } from "./directory";
import { everydayEdits } from "./everyday-edits";
import { importRecords } from "./records";
import { checkedSignIns, type DemoSignIn, generateSignIns, keptSignIns } from "./sign-ins";
import { replay } from "./timeline";

export type { DemoSignIn };

/** The stored document that tells a demo from a site's own data. */
const MARK = "demo-site";
const DAYS_IN_USE = 35;

/**
 * Fills an empty database, in one transaction, so that an interrupted load leaves it empty for the next start.
 * Returns the demo's sign-ins, also when it was loaded before, and none if there is other data.
 */
export async function loadDemo(): Promise<DemoSignIn[]> {
  const loaded = await transaction(async () => {
    await lockUntilCommit("switchboard.demo");
    if (!(await isEmpty())) return false;
    log.info("filling the demo");
    await runScript(ASSET_TABLES);
    await saveStoredConfig(demoConfiguration());
    await withPendingConfig(fill);
    return true;
  });
  if (!loaded) return (await readStoredConfig(MARK)) === undefined ? [] : checkedSignIns();
  await reloadConfig();
  return keptSignIns();
}

async function fill(): Promise<void> {
  const now = Date.now();
  const start = now - DAYS_IN_USE * DAY;
  const demo = generateDemo(new Date(now));
  const directory = await backdated(new Date(start), async () => {
    const idOf = await loadDirectory(generateSignIns());
    await importRecords(demo, idOf, start);
    return idOf;
  });
  await analyzeTables();
  await replay([...deskWork(demo, directory, start, now), ...everydayEdits(directory, now)]);
}

/** The embedded database gathers no statistics by itself, and plans badly without them. */
async function analyzeTables(): Promise<void> {
  const tables = await query<{ name: string }>(sql`
    SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname IN ('switchboard', 'demo')`);
  await runScript(`ANALYZE ${tables.map(({ name }) => name).join(", ")}`);
}

async function isEmpty(): Promise<boolean> {
  const tables = ["users", "organizations", "groups", "categories", "stored_config"];
  const desk = ["solutions", "literature", "products", "accounts", "contacts", "requests"];
  const anyRow = [...tables, ...desk].map((table) => sql.raw(`EXISTS (SELECT FROM switchboard.${table})`));
  const { used } = await queryOne<{ used: boolean }>(sql`
    SELECT ${sql.join(anyRow, sql` OR `)} OR to_regnamespace('demo') IS NOT NULL AS used`);
  return !used;
}

function demoConfiguration(): Record<string, string> {
  const files = fs.readdirSync(productPath("config", "demo")).filter((name) => name.endsWith(".yaml"));
  return Object.fromEntries(
    files.map((name) => [
      `demo-${name.replace(/\.yaml$/, "")}`,
      fs.readFileSync(productPath("config", "demo", name), "utf8"),
    ]),
  );
}
