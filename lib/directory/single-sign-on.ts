import { and, eq, sql } from "drizzle-orm";
import { db, query } from "@/db/client";
import { identities } from "@/db/schema/auth";
import { type Actor, operator } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { refuse } from "@/lib/auth/check-password";
import type { Identity } from "@/lib/auth/claims";
import type { Admission } from "@/lib/auth/refusal";
import { changeDirectory } from "./lock";
import { knownRoles, spellRoles } from "./roles";
import { isLastAdministrator, loadUser } from "./stored-user";
import { listNodes, type TreeKind } from "./tree";
import type { User } from "./user-shape";
import { createUser, findUserId, updateUser } from "./users";

type Given = typeof identities.$inferSelect.given;

const NOTHING: Given = { roles: [], groups: [], organizations: [] };

/** Finds, links or creates the user for someone whom the provider has signed in, and applies what its claims give. */
export function admitIdentity(identity: Identity, address?: string): Promise<Admission> {
  const { issuer, subject } = identity;
  const provider: Actor = {
    ...operator("job"),
    name: "(single sign-on)",
    displayName: "(single sign-on)",
    channel: "web",
    address,
  };
  return changeDirectory(async () => {
    const given = await resolveNames(identity);
    const [known] = await db
      .select()
      .from(identities)
      .where(and(eq(identities.issuer, issuer), eq(identities.subject, subject)));
    let userId = known?.userId ?? (await linkableUserId(identity));
    if (!userId) {
      // Without this, anyone with an account at a public provider would get in.
      if (given.roles.length === 0) return refuse("noRole", undefined, address);
      if (await findUserId(provider, identity.name)) return refuse("nameTaken", undefined, address);
      userId = (await createUser(provider, { name: identity.name, roles: given.roles })).id;
    }
    const user = await loadUser(userId);
    if (user.disabled) return refuse("disabled", user, address);
    // The last administrator keeps the role until there is another.
    const losesAdmin = known?.given.roles.includes("admin") && !given.roles.includes("admin");
    if (losesAdmin && (await isLastAdministrator(user))) given.roles.push("admin");

    await db
      .insert(identities)
      .values({ issuer, subject, userId, given })
      .onConflictDoUpdate({ target: [identities.issuer, identities.subject], set: { given } });
    if (!known)
      await appendEvent(provider, {
        action: "identity-link",
        entity: "user",
        id: userId,
        title: user.name,
        after: { issuer, subject },
      });
    const { roles } = await applyClaims(provider, user, identity, known?.given ?? NOTHING, given);
    return roles.length > 0 ? { userId } : refuse("noRole", user, address);
  });
}

/** The one user with this verified address who has no account at the provider yet. Names never link. */
async function linkableUserId({ email, issuer }: Identity): Promise<string | undefined> {
  if (!email) return undefined;
  // Only ASCII letters are folded: other folding would let a look-alike address, verified for its own owner, match.
  const matches = await query<{ id: string }>(sql`
    SELECT id FROM switchboard.users u WHERE lower(email COLLATE "C") = lower(${email}::text COLLATE "C")
      AND NOT EXISTS (SELECT FROM switchboard.identities WHERE user_id = u.id AND issuer = ${issuer})`);
  return matches.length === 1 ? matches[0]?.id : undefined;
}

/** What an administrator gave by hand stays. What the claims gave before and no longer give goes. */
async function applyClaims(
  provider: Actor,
  user: User,
  identity: Identity,
  earlier: Given,
  given: Given,
): Promise<User> {
  const merge = (kind: keyof Given, held: string[]): string[] => [
    ...new Set([...held.filter((item) => given[kind].includes(item) || !earlier[kind].includes(item)), ...given[kind]]),
  ];
  const ids = (nodes: { id: string }[]): string[] => nodes.map(({ id }) => id);
  return updateUser(provider, user.id, {
    displayName: identity.displayName,
    email: identity.email,
    roles: merge("roles", user.roles),
    groups: merge("groups", ids(user.groups)),
    organizations: merge("organizations", ids(user.organizations)),
    attributes: { ...user.attributes, ...identity.attributes },
  });
}

/** Names that the portal does not know give nothing. */
async function resolveNames({ roles, groups, organizations }: Identity): Promise<Given> {
  return {
    roles: spellRoles(roles).filter((role) => knownRoles().includes(role)),
    groups: await idsNamed("group", groups),
    organizations: await idsNamed("organization", organizations),
  };
}

/** By name, or by a path such as `/Desk/Night shift`. A name that two of them share means neither. */
async function idsNamed(kind: TreeKind, names: string[]): Promise<string[]> {
  const nodes = names.length > 0 ? await listNodes(kind) : [];
  return names.flatMap((wanted) => {
    const matches = nodes.filter(({ name, path }) =>
      [name, ["", ...path, name].join("/")].some((text) => text.toLowerCase() === wanted.toLowerCase()),
    );
    return matches.length === 1 ? matches.map(({ id }) => id) : [];
  });
}
