import { Command } from "commander";
import { databaseFault } from "@/db/errors";
import { productVersion, variable } from "@/lib/settings/settings";
import { addAuditCommands } from "./commands/audit";
import { addConfigCommands } from "./commands/config";
import { addSearchCommands } from "./commands/search";
import { addServeCommands } from "./commands/serve";
import { addTransferCommands } from "./commands/transfer";
import { addUserCommands } from "./commands/users";

const program = new Command("switchboard")
  .description("A service-desk portal: one search, grids, a map and an audit log on PostgreSQL.")
  .version(productVersion());

addServeCommands(program);
addUserCommands(program);
addConfigCommands(program);
addTransferCommands(program);
addSearchCommands(program);
addAuditCommands(program);

process.stdout.on("error", () => undefined);
try {
  await program.parseAsync();
} catch (error) {
  // A reader such as `head` that has seen enough is no failure.
  if ((error as NodeJS.ErrnoException).code !== "EPIPE") {
    const reason = databaseFault(error)?.message ?? (error as Error).message;
    console.error(variable("SWITCHBOARD_LOG_LEVEL") === "debug" ? error : reason);
    process.exitCode = 1;
  }
}
// Next.js leaves timers behind. Output to a pipe is written first.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
process.exit();
