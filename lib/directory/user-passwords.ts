import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, queryOne, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { loadActor } from "@/lib/access/load-actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { checkPassword } from "@/lib/auth/check-password";
import { hashPassword, passwordShape } from "@/lib/auth/passwords";
import { signInSection } from "@/lib/auth/sign-in-section";
import { forgiveFailures, THROTTLE_MINUTES } from "@/lib/auth/throttle";
import { hashToken, newToken } from "@/lib/auth/tokens";
import { readSection } from "@/lib/config/section";
import { AppError, invalid } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { loadUser } from "./stored-user";

export const passwordChangeShape = z.object({ current: z.string().min(1), password: passwordShape });
export const passwordLinkShape = z.object({ url: z.string(), expiresAt: z.string() });

export type PasswordLink = z.output<typeof passwordLinkShape>;

/** The actor changes their own password. Wrong tries of the current one count as failed sign-ins. */
export async function changePassword(actor: Actor, input: z.input<typeof passwordChangeShape>): Promise<void> {
  const { current, password } = parseInput(passwordChangeShape, input);
  const admission = await checkPassword(actor.name, current, actor.address);
  if ("refusal" in admission) {
    if (admission.refusal !== "throttled") throw invalid({ current: msg("directory.wrongPassword") });
    throw new AppError("too_many_requests", msg("auth.refusals.throttled", { minutes: THROTTLE_MINUTES }));
  }
  const hash = await hashPassword(password);
  await transaction(() => storePassword(actor, hash));
}

/** A link that lets its holder set the user's password once. It replaces any earlier link. */
export async function createPasswordLink(actor: Actor, userId: string, portalUrl: string): Promise<PasswordLink> {
  requireRole(actor, "admin");
  const user = await loadUser(userId);
  if (user.disabled) throw new AppError("conflict", msg("directory.linkForDisabled", { name: user.name }));
  const { token, hash } = newToken();
  return transaction(async () => {
    const { expiresAt } = await queryOne<{ expiresAt: string }>(sql`
      INSERT INTO switchboard.password_links (user_id, hash, expires_at)
      VALUES (${userId}, ${hash}, now() + make_interval(hours => ${readSection(signInSection).passwordLinkHours}::int))
      ON CONFLICT (user_id) DO UPDATE SET hash = excluded.hash, expires_at = excluded.expires_at
      RETURNING expires_at AS "expiresAt"`);
    await appendEvent(actor, {
      action: "password-link",
      entity: "user",
      id: userId,
      title: user.name,
      after: { expiresAt },
    });
    // A fragment is never sent to a server, so the secret stays out of logs.
    return { url: `${portalUrl}/set-password#${token}`, expiresAt };
  });
}

/** Whose link this is. Holding it is the only right needed. */
export async function holderOfLink(token: string, address?: string): Promise<Actor> {
  const [link] = await query<{ userId: string }>(sql`
    SELECT user_id AS "userId" FROM switchboard.password_links WHERE hash = ${hashToken(token)} AND expires_at > now() FOR UPDATE`);
  const holder = link && (await loadActor(link.userId, { channel: "web", address }));
  if (!holder) throw new AppError("not_found", msg("directory.linkSpent"));
  return holder;
}

export async function redeemPasswordLink(token: string, password: string, address?: string): Promise<void> {
  await holderOfLink(token, address);
  const hash = await hashPassword(parseInput(z.object({ password: passwordShape }), { password }).password);
  // Read again under its lock, so that of two uses at once only one counts.
  await transaction(async () => storePassword(await holderOfLink(token, address), hash));
}

/** Whoever knew the old password is signed out. */
async function storePassword(user: Actor, hash: string): Promise<void> {
  await query(sql`DELETE FROM switchboard.password_links WHERE user_id = ${user.id}`);
  await query(sql`UPDATE switchboard.users SET password_hash = ${hash} WHERE id = ${user.id}`);
  await query(sql`DELETE FROM switchboard.sessions WHERE user_id = ${user.id} AND id <> ${user.sessionId ?? ""}`);
  await forgiveFailures({ name: user.name });
  await appendEvent(user, { action: "password-change", entity: "user", id: user.id ?? undefined, title: user.name });
}
