import { text } from "node:stream/consumers";
import type { Command } from "commander";
import { operator } from "@/lib/access/actor";
import { withPortal } from "@/lib/cli/with-portal";
import { createToken, createUser, findUserId } from "@/lib/directory/users";

export function addUserCommands(program: Command): void {
  program
    .command("user")
    .description("manage users")
    .command("add <name>")
    .description("add a user")
    .requiredOption("--role <role>", "a role; repeat it for several", (role, roles: string[] = []) => [...roles, role])
    .option("--password-stdin", "read the password from standard input")
    .action(async (name: string, options: { role: string[]; passwordStdin?: true }) => {
      const password = options.passwordStdin && (await text(process.stdin)).replace(/\r?\n$/, "");
      const { id } = await withPortal(() => createUser(operator(), { name, roles: options.role, password }));
      console.log(`Added ${name} with the id ${id}.`);
    });

  program
    .command("token")
    .description("manage API tokens")
    .command("create <name>")
    .description("print a new API token for a user")
    .action((name: string) =>
      withPortal(async () => {
        const userId = await findUserId(operator(), name);
        if (!userId) throw new Error(`There is no user "${name}".`);
        console.log((await createToken(operator(), userId)).token);
      }),
    );
}
