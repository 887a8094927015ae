import type { Command } from "commander";
import { withDatabase } from "@/lib/cli/with-portal";
import { formatDiagnostic } from "@/lib/config/report";
import { checkConfig, scaffoldTable } from "@/lib/portal/check-config";
import { configJsonSchema } from "@/lib/portal/config-schema";

export function addConfigCommands(program: Command): void {
  const config = program.command("config").description("work with the YAML configuration");

  config
    .command("check [path]")
    .description("validate a file or folder, or else the configuration that the portal would load")
    .option("--offline", "skip the checks against the database")
    .option("--json", "print {entities, warnings, errors}")
    .action(check);

  config
    .command("scaffold <table>")
    .description("print the YAML for a table, to edit")
    .option("--key <column>", "the key of a view, or of a table without a primary key")
    .action(async (table: string, { key }: { key?: string }) => {
      process.stdout.write(await withDatabase(() => scaffoldTable(table, key)));
    });

  config
    .command("schema")
    .description("print a JSON Schema of the configuration, for completion in editors")
    .action(() => console.log(JSON.stringify(configJsonSchema(), null, 2)));
}

async function check(path: string | undefined, { offline, json }: { offline?: true; json?: true }): Promise<void> {
  const result = await (offline ? checkConfig(path, true) : withDatabase(() => checkConfig(path, false)));
  const { entities } = result;
  const [warnings, errors] = [result.warnings.map(formatDiagnostic), result.errors.map(formatDiagnostic)];
  if (errors.length > 0) process.exitCode = 1;
  if (json) return console.log(JSON.stringify({ entities, warnings, errors }, null, 2));
  for (const warning of warnings) console.error(`warning: ${warning}`);
  for (const error of errors) console.error(`error: ${error}`);
  if (errors.length === 0) console.log(`The configuration is valid. Entities: ${entities.join(", ") || "none"}.`);
}
