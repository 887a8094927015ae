import { sql } from "drizzle-orm";
import { z } from "zod";
import { db, transaction } from "@/db/client";
import { isUniqueViolation } from "@/db/errors";
import { apiTokens } from "@/db/schema/auth";
import { memberships, positions, users } from "@/db/schema/directory";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { hashPassword, passwordShape } from "@/lib/auth/passwords";
import { newToken } from "@/lib/auth/tokens";
import { scalarShape, oneOrMany } from "@/lib/config/shapes";
import { AppError } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";

export const newUserShape = z.object({
  name: z.string().trim().min(1).max(200),
  displayName: z.string().trim().max(200).optional(),
  email: z.string().trim().max(320).optional(),
  password: passwordShape.optional(),
  roles: z.array(z.string().trim().min(1).max(100)),
  organizations: z.array(z.string()).default([]),
  groups: z.array(z.string()).default([]),
  attributes: z.record(z.string(), oneOrMany(scalarShape.transform(String))).default({}),
});

export type NewUser = z.input<typeof newUserShape>;

export async function createUser(actor: Actor, input: NewUser): Promise<{ id: string }> {
  requireRole(actor, "admin");
  const { password, organizations, groups, ...user } = parseInput(newUserShape, input);
  const passwordHash = password && (await hashPassword(password));
  return transaction(async () => {
    const [row] = await db
      .insert(users)
      .values({ ...user, passwordHash, organizationId: organizations[0] })
      .returning({ id: users.id })
      .catch((error: unknown) => {
        throw isUniqueViolation(error) ? new AppError("conflict", `The name "${user.name}" is taken.`) : error;
      });
    const userId = row?.id as string;
    for (const organizationId of new Set(organizations)) await db.insert(positions).values({ userId, organizationId });
    for (const groupId of new Set(groups)) await db.insert(memberships).values({ userId, groupId });
    await appendEvent(actor, {
      action: "create",
      entity: "user",
      id: userId,
      title: user.name,
      after: { ...user, organizations, groups },
    });
    return { id: userId };
  });
}

export async function findUserId(actor: Actor, name: string): Promise<string | undefined> {
  requireRole(actor, "admin");
  const [user] = await db
    .select({ id: users.id })
    .from(users)
    .where(sql`lower(${users.name}) = lower(${name})`);
  return user?.id;
}

export async function createToken(actor: Actor, userId: string): Promise<{ token: string }> {
  if (actor.id !== userId) requireRole(actor, "admin");
  const { token, hash } = newToken();
  await db.insert(apiTokens).values({ userId, hash });
  return { token };
}
