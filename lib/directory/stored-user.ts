// Reads and writes users without asking who may. The operations of this folder check that first.
import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { eq, type SQL, sql } from "drizzle-orm";
import { db, query } from "@/db/client";
import { passwordLinks, sessions } from "@/db/schema/auth";
import { users } from "@/db/schema/directory";
import { array, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { invalid, notFound } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { spellRoles } from "./roles";
import { requireNodes } from "./tree";
import type { User, UserValues } from "./user-shape";

export async function loadUser(id: string): Promise<User> {
  const [user] = isSerialId(id) ? await selectUsers(sql`WHERE u.id = ${id}`) : [];
  if (!user) throw notFound();
  return user;
}

/** `rest` follows `FROM users u`. */
export async function selectUsers(rest: SQL): Promise<User[]> {
  const rows = await query<Omit<User, "version">>(sql`
    SELECT u.id, u.name, u.display_name AS "displayName", u.email, u.roles,
      (SELECT coalesce(json_agg(json_build_object('id', o.id::text, 'name', o.name, 'title', p.title) ORDER BY o.name, o.id), '[]')
        FROM switchboard.positions p JOIN switchboard.organizations o ON o.id = p.organization_id
        WHERE p.user_id = u.id) AS organizations,
      (SELECT coalesce(json_agg(json_build_object('id', g.id::text, 'name', g.name) ORDER BY g.name, g.id), '[]')
        FROM switchboard.memberships m JOIN switchboard.groups g ON g.id = m.group_id WHERE m.user_id = u.id) AS groups,
      u.attributes, u.disabled, u.password_hash IS NOT NULL AS "hasPassword",
      EXISTS (SELECT FROM switchboard.identities WHERE user_id = u.id) AS "singleSignOn", u.created_at AS "createdAt",
      greatest((SELECT max(last_seen_at) FROM switchboard.sessions WHERE user_id = u.id),
        (SELECT max(last_used_at) FROM switchboard.api_tokens WHERE user_id = u.id)) AS "lastSeenAt"
    FROM switchboard.users u ${rest}`);
  return rows.map((row) => ({ ...row, version: versionOf(row) }));
}

/** Writes the values that are given, and leaves the others. */
export async function writeUser(
  id: string,
  { organizations, groups, roles, attributes, ...profile }: UserValues,
): Promise<void> {
  if (profile.email && !/^[^\s@]+@[^\s@]+$/.test(profile.email)) throw invalid({ email: msg("directory.notEmail") });
  const columns = {
    ...profile,
    roles: roles && spellRoles(roles),
    attributes: attributes && withoutBlanks(attributes),
  };
  if (Object.values(columns).some((value) => value !== undefined))
    await db.update(users).set(columns).where(eq(users.id, id));
  if (organizations) await writePositions(id, organizations);
  if (groups) await writeMemberships(id, groups);
  if (profile.disabled) {
    await db.delete(sessions).where(eq(sessions.userId, id));
    await db.delete(passwordLinks).where(eq(passwordLinks.userId, id));
  }
}

/** Audits a new user in full, and a change by what it changed, if anything. */
export async function auditUserChange(actor: Actor, before: User | undefined, after: User): Promise<void> {
  const event = { entity: "user", id: after.id, title: after.name };
  const is = describe(after);
  if (!before) return appendEvent(actor, { ...event, action: "create", after: is });
  if (before.version === after.version) return;
  const was = describe(before);
  const changed = Object.keys({ ...was, ...is }).filter((key) => !isDeepStrictEqual(was[key], is[key]));
  const pick = (values: Record<string, unknown>) =>
    Object.fromEntries(changed.map((key) => [key, values[key] ?? null]));
  const organizations = before.organizations.map(({ id }) => id);
  await appendEvent(actor, { ...event, action: "update", before: pick(was), after: pick(is), organizations });
}

export async function isLastAdministrator({ id, roles, disabled }: User): Promise<boolean> {
  if (disabled || !roles.includes("admin")) return false;
  const others = await query(
    sql`SELECT FROM switchboard.users WHERE 'admin' = ANY(roles) AND NOT disabled AND id <> ${id} LIMIT 1`,
  );
  return others.length === 0;
}

async function writePositions(userId: string, given: NonNullable<UserValues["organizations"]>): Promise<void> {
  const positions = [...new Map(given.map((position) => [position.id, position])).values()];
  const ids = positions.map(({ id }) => id);
  await requireNodes("organization", ids, "organizations");
  await query(
    sql`DELETE FROM switchboard.positions WHERE user_id = ${userId} AND organization_id <> ALL(${array(ids, "bigint")})`,
  );
  for (const { id, title } of positions) {
    await query(sql`
      INSERT INTO switchboard.positions (user_id, organization_id, title) VALUES (${userId}, ${id}, ${title ?? null})
      ON CONFLICT (user_id, organization_id) ${title === undefined ? sql`DO NOTHING` : sql`DO UPDATE SET title = excluded.title`}`);
  }
  // They start in the first one, unless they already work in one of these.
  await query(sql`
    UPDATE switchboard.users SET organization_id = ${ids[0] ?? null}
    WHERE id = ${userId} AND (organization_id = ANY(${array(ids, "bigint")})) IS NOT TRUE`);
}

async function writeMemberships(userId: string, ids: string[]): Promise<void> {
  await requireNodes("group", ids, "groups");
  await query(
    sql`DELETE FROM switchboard.memberships WHERE user_id = ${userId} AND group_id <> ALL(${array(ids, "bigint")})`,
  );
  await query(sql`
    INSERT INTO switchboard.memberships (user_id, group_id) SELECT ${userId}::bigint, unnest(${array(ids, "bigint")})
    ON CONFLICT DO NOTHING`);
}

function withoutBlanks(attributes: Record<string, string[]>): Record<string, string[]> {
  const filled = Object.entries(attributes).filter(([, values]) => values.some(Boolean));
  return Object.fromEntries(filled.map(([name, values]) => [name, [...new Set(values.filter(Boolean))]]));
}

function describe(user: User): Record<string, unknown> {
  const { name, displayName, email, roles, disabled } = user;
  return {
    name,
    displayName,
    email,
    roles,
    disabled,
    organizations: user.organizations.map(({ name, title }) => (title ? `${name} (${title})` : name)),
    groups: user.groups.map(({ name }) => name),
    ...Object.fromEntries(Object.entries(user.attributes).map(([name, values]) => [`attributes.${name}`, values])),
  };
}

/** Changes whenever something that an administrator can edit does, whichever way it was edited. */
function versionOf({
  displayName,
  email,
  roles,
  organizations,
  groups,
  attributes,
  disabled,
}: Omit<User, "version">): string {
  const state = JSON.stringify([displayName, email, roles, organizations, groups, attributes, disabled]);
  return createHash("sha256").update(state).digest("base64url").slice(0, 16);
}
