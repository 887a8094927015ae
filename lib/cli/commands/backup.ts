import { type Command, Option } from "commander";
import { operator } from "@/lib/access/actor";
import { assertChainKey } from "@/lib/audit/chain";
import { type BackupOptions, createBackup } from "@/lib/backup/create-backup";
import type { BackupSummary } from "@/lib/backup/format";
import { restoreBackup, type RestoreOptions } from "@/lib/backup/restore-backup";
import { withDatabase } from "@/lib/cli/with-portal";
import { translate } from "@/lib/i18n/translate";
import { applyConfig } from "@/lib/portal/open";

export function addBackupCommands(program: Command): void {
  program
    .command("backup <file>")
    .description("save the whole site to one file")
    .addOption(
      new Option("--site-tables <which>", "of the tables outside the schema switchboard").choices([
        "used",
        "all",
        "none",
      ]),
    )
    .action(async (file: string, options: BackupOptions) => {
      const summary = await withDatabase(async () => {
        await assertChainKey();
        return createBackup(operator(), file, await usableOptions(options));
      });
      printSummary(summary, `Saved ${sizeOf(summary)} to ${file}.`);
    });

  program
    .command("restore <file>")
    .description("put a backup into an empty database")
    .option("--replace", "overwrite the data that the database has")
    .option("--keep-site-tables", "leave tables outside the schema switchboard as they are, where they exist")
    .option("--without-audit-key", "go on although the key of the backup's audit log is lost")
    .action(async (file: string, options: RestoreOptions) => {
      const summary = await withDatabase(() => restoreBackup(operator(), file, options));
      printSummary(summary, `Restored ${sizeOf(summary)} as of ${summary.createdAt}.`);
    });
}

/** A typing error in the YAML must not cost a night's backup. */
async function usableOptions(options: BackupOptions): Promise<BackupOptions> {
  try {
    await applyConfig();
    return options;
  } catch (error) {
    console.error(`warning: ${(error as Error).message}\nThe backup goes on without knowing which tables are used.`);
    return { siteTables: options.siteTables === "none" ? "none" : "all" };
  }
}

function printSummary({ warnings }: BackupSummary, result: string): void {
  for (const warning of warnings) console.error(translate(warning, "en"));
  console.log(result);
}

function sizeOf({ rows, tables }: BackupSummary): string {
  return `${rows.toLocaleString("en")} rows of ${tables} tables`;
}
