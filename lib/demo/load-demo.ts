import fs from "node:fs";
import { sql } from "drizzle-orm";
import { lockUntilCommit, queryOne, runScript, transaction } from "@/db/client";
import { ASSET_TABLES } from "@/db/demo/asset-tables";
import { generateDemo } from "@/db/demo/generate";
import { readStoredConfig, reloadConfig, saveStoredConfig, withPendingConfig } from "@/lib/config/stored";
import { log } from "@/lib/logging/log";
import { productPath } from "@/lib/settings/settings";
import { loadDirectory } from "./directory";
import { makeEverydayEdits } from "./everyday-edits";
import { loadRecords } from "./records";
import { type DemoSignIn, generateSignIns, keptSignIns } from "./sign-ins";

export type { DemoSignIn };

/** The stored document that tells a demo from a site's own data. */
const MARK = "demo-site";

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
    await withPendingConfig(async () => {
      const directory = await loadDirectory(generateSignIns());
      await loadRecords(generateDemo(new Date()), directory);
      await makeEverydayEdits(directory);
    });
    return true;
  });
  if (loaded) await reloadConfig();
  return (await readStoredConfig(MARK)) === undefined ? [] : keptSignIns();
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
