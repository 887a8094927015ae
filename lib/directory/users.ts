import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, queryOne } from "@/db/client";
import { allOf, containing, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { loadActor } from "@/lib/access/load-actor";
import { queriedAttributeNames } from "@/lib/access/queried-attributes";
import { requireRole } from "@/lib/access/roles";
import { hashPassword } from "@/lib/auth/passwords";
import { AppError, invalid } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { changeDirectory } from "./lock";
import { lineShape } from "./shapes";
import { auditUserChange, isLastAdministrator, loadUser, selectUsers, writeUser } from "./stored-user";
import { type NewUser, newUserShape, type User, type UserChange, userChangeShape } from "./user-shape";

export const userQueryShape = z.object({
  q: lineShape(200).optional().describe("Part of a name or an e-mail address."),
  role: lineShape(100).optional(),
  organization: z.string().optional().describe("The id of an organization that they hold a position in."),
  status: z.enum(["active", "disabled"]).optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(50),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/)
    .optional(),
});

export interface UserList {
  users: User[];
  total: number;
  next: string | null;
}

/** Only administrators, who hold every role already, give roles. So nobody can give themselves one they lack. */
export async function createUser(actor: Actor, input: NewUser): Promise<{ id: string }> {
  requireRole(actor, "admin");
  const { name, password, ...values } = parseInput(newUserShape, input);
  // The audit log writes the operator and the system in parentheses.
  if (/^\(.*\)$/.test(name)) throw invalid({ name: msg("directory.nameReserved") });
  const passwordHash = password ? await hashPassword(password) : null;
  return changeDirectory(async () => {
    const [row] = await query<{ id: string }>(sql`
      INSERT INTO switchboard.users (name, password_hash) VALUES (${name}, ${passwordHash}) ON CONFLICT DO NOTHING RETURNING id`);
    if (!row)
      throw new AppError("conflict", msg("directory.nameTaken", { name }), {
        fields: { name: msg("directory.chooseAnotherName") },
      });
    await writeUser(row.id, values);
    await auditUserChange(actor, undefined, await loadUser(row.id));
    return row;
  });
}

/** Changes what is given. A list or the attributes, when given, replace what was there. */
export async function updateUser(actor: Actor, id: string, input: UserChange): Promise<User> {
  requireRole(actor, "admin");
  const { version, ...values } = parseInput(userChangeShape, input);
  return changeDirectory(async () => {
    const before = await loadUser(id);
    if (version !== undefined && version !== before.version) {
      throw new AppError("conflict", msg("directory.changedMeanwhile"), { details: { current: before } });
    }
    await writeUser(id, values);
    const after = await loadUser(id);
    if ((after.disabled || !after.roles.includes("admin")) && (await isLastAdministrator(before))) {
      throw new AppError("conflict", msg("directory.lastAdministrator", { name: before.name }));
    }
    await auditUserChange(actor, before, after);
    return after;
  });
}

export async function getUser(actor: Actor, id: string): Promise<User> {
  requireSelfOrAdmin(actor, id);
  return loadUser(id);
}

/** What the configured queries give for a user right now. */
export async function getQueriedAttributes(actor: Actor, id: string): Promise<{ name: string; values: string[] }[]> {
  requireSelfOrAdmin(actor, id);
  const subject = await loadActor(id, { channel: actor.channel });
  return queriedAttributeNames().map((name) => ({ name, values: subject?.attributes[name] ?? [] }));
}

export async function listUsers(actor: Actor, input: z.input<typeof userQueryShape> = {}): Promise<UserList> {
  requireRole(actor, "admin");
  const { q, role, organization, status, limit, cursor } = parseInput(userQueryShape, input, "bad_request");
  const where = allOf([
    ...(q?.split(/\s+/) ?? []).map(
      (word) => sql`concat_ws(' ', u.name, u.display_name, u.email) ILIKE ${containing(word)}`,
    ),
    role ? sql`${role} = ANY(u.roles)` : null,
    status && sql`u.disabled = ${status === "disabled"}`,
    organization
      ? sql`u.id IN (SELECT user_id FROM switchboard.positions WHERE organization_id = ${isSerialId(organization) ? organization : null})`
      : null,
  ]);
  const offset = Number(cursor ?? 0);
  const order = sql`ORDER BY lower(coalesce(u.display_name, u.name)), u.id`;
  const page = sql`SELECT id FROM switchboard.users u WHERE ${where} ${order} LIMIT ${limit} OFFSET ${offset}`;
  const users = await selectUsers(sql`WHERE u.id IN (${page}) ${order}`);
  const { total } = await queryOne<{ total: number }>(
    sql`SELECT count(*)::int AS total FROM switchboard.users u WHERE ${where}`,
  );
  return { users, total, next: offset + limit < total ? String(offset + limit) : null };
}

export async function findUserId(actor: Actor, name: string): Promise<string | undefined> {
  requireRole(actor, "admin");
  const [user] = await query<{ id: string }>(
    sql`SELECT id FROM switchboard.users WHERE lower(name) = lower(${name.normalize()})`,
  );
  return user?.id;
}

/** False until the first administrator has been added. The sign-in page asks, so this takes no actor. */
export async function hasAdministrator(): Promise<boolean> {
  return (
    (await query(sql`SELECT FROM switchboard.users WHERE 'admin' = ANY(roles) AND NOT disabled LIMIT 1`)).length > 0
  );
}

function requireSelfOrAdmin(actor: Actor, userId: string): void {
  if (actor.id !== userId) requireRole(actor, "admin");
}
