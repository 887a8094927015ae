import type { Command } from "commander";
import { isEmbedded } from "@/db/client";
import { withDatabase, withPortal } from "@/lib/cli/with-portal";
import { type DemoSignIn, loadDemo } from "@/lib/demo/load-demo";
import { log } from "@/lib/logging/log";
import { hasUsers } from "@/lib/portal/health";
import { serve } from "@/lib/server/serve";

const FIRST_ADMINISTRATOR =
  "There are no users yet. Create the first administrator with:\n  switchboard user add NAME --role admin\n  switchboard user password-link NAME";

export function addServeCommands(program: Command): void {
  program
    .command("serve")
    .description("run the portal")
    .option("--demo", "fill an empty embedded database with an invented town, and print its sign-ins")
    .option("--dev", "compile pages as they change, for working on Switchboard itself")
    .action((options: { demo?: true; dev?: true }) => {
      console.error("Opening the database…");
      // A lost key must not keep the desk from answering calls.
      return withPortal(
        () => runServer(options),
        ({ message }) => log.error(message),
      );
    });

  program
    .command("demo")
    .description("fill an empty database, PostgreSQL too, with an invented town, and print its sign-ins")
    .action(async () => {
      const signIns = await withPortal(loadDemo);
      if (signIns.length === 0) throw new Error("This database already has data, so the demo was not loaded.");
      console.log(describeSignIns(signIns));
    });

  program
    .command("migrate")
    .description("bring the database's tables up to date; every other command does so too")
    .action(() => withDatabase(async () => console.log("The database is up to date.")));
}

async function runServer({ demo, dev }: { demo?: true; dev?: true }): Promise<void> {
  const signIns = demo && isEmbedded() ? await loadDemo() : [];
  if (demo && signIns.length === 0) {
    console.error("The demo was not loaded: --demo fills only an embedded database that is empty.");
  }
  const empty = !(await hasUsers());
  const server = await serve(dev ?? false);
  const signalled = new Promise((resolve) => ["SIGINT", "SIGTERM"].forEach((name) => process.on(name, resolve)));
  console.log(`Switchboard is running at ${server.url}`);
  if (signIns.length > 0) console.log(`\n${describeSignIns(signIns)}\n`);
  if (empty) console.log(FIRST_ADMINISTRATOR + (isEmbedded() ? "\nStop the portal while you do." : ""));
  await signalled;
  console.error("Stopping…");
  await server.stop();
}

function describeSignIns(signIns: DemoSignIn[]): string {
  const rows = signIns.map(
    ({ name, password, role, outdated }) =>
      `  ${name.padEnd(10)}${(outdated ? "(changed since)" : password).padEnd(24)}${role}`,
  );
  return [
    "Demo sign-ins. The town and its people are invented.",
    `  ${"Name".padEnd(10)}${"Password".padEnd(24)}Role`,
    ...rows,
  ].join("\n");
}
