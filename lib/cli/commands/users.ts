import { text } from "node:stream/consumers";
import type { Command } from "commander";
import { operator } from "@/lib/access/actor";
import { withPortal } from "@/lib/cli/with-portal";
import { nearestName } from "@/lib/config/report";
import { createToken } from "@/lib/directory/api-tokens";
import { knownRoles, spellRoles } from "@/lib/directory/roles";
import { createPasswordLink } from "@/lib/directory/user-passwords";
import { createUser, findUserId } from "@/lib/directory/users";
import { settings } from "@/lib/settings/settings";
import { linkNamesFor, type NamedKind, requireIds } from "@/lib/transfer/link-names";

interface AddOptions {
  role: string[];
  organization?: string[];
  group?: string[];
  passwordStdin?: true;
}

export function addUserCommands(program: Command): void {
  const user = program.command("user").description("manage users");
  user
    .command("add <name>")
    .description("add a user")
    .requiredOption("--role <role>", "a role; repeat it for several", collect)
    .option(
      "--organization <id>",
      "an organization to hold a position in, by id or name; repeat it for several",
      collect,
    )
    .option("--group <id>", "a group to join, by id or name; repeat it for several", collect)
    .option("--password-stdin", "read the password from standard input")
    .action(addUser);
  user
    .command("password-link <name>")
    .description("print a one-time link with which a user sets their password")
    .action((name: string) =>
      withPortal(async () => {
        const { publicUrl, host, port } = settings();
        const portalUrl =
          publicUrl ?? `http://${host === "0.0.0.0" || host.includes(":") ? "localhost" : host}:${port}`;
        console.log((await createPasswordLink(operator(), await idOf(name), portalUrl)).url);
      }),
    );

  program
    .command("token")
    .description("manage API tokens")
    .command("create <name>")
    .description("print a new API token for a user")
    .option("--label <text>", "what the token is for")
    .action((name: string, { label }: { label?: string }) =>
      withPortal(async () => console.log((await createToken(operator(), await idOf(name), { label })).token)),
    );
}

async function addUser(name: string, { role: roles, organization, group, passwordStdin }: AddOptions): Promise<void> {
  const password = passwordStdin && (await text(process.stdin)).replace(/\r?\n$/, "");
  await withPortal(async () => {
    const [organizations, groups] = [await idsOf("organizations", organization), await idsOf("groups", group)];
    const { id } = await createUser(operator(), { name, roles, password, organizations, groups });
    console.log(`Added ${name} with the id ${id}.`);
    for (const role of spellRoles(roles).filter((each) => !knownRoles().includes(each))) {
      const near = nearestName(role, knownRoles());
      console.error(
        `The role "${role}" is neither built in nor listed in site.roles.${near ? ` Did you mean "${near}"?` : ""}`,
      );
    }
    if (!password)
      console.error(`They have no password yet. For a link to set one: switchboard user password-link ${name}`);
  });
}

async function idsOf(kind: NamedKind, texts: string[] = []): Promise<string[]> {
  const names = await linkNamesFor(operator())(kind);
  return texts.flatMap((text) => requireIds(names, text));
}

async function idOf(name: string): Promise<string> {
  const id = await findUserId(operator(), name);
  if (!id) throw new Error(`There is no user "${name}".`);
  return id;
}

function collect(value: string, values: string[] = []): string[] {
  return [...values, value];
}
