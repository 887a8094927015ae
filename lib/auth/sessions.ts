import { randomUUID } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { db, frequentQuery, query, transaction } from "@/db/client";
import { sessions } from "@/db/schema/auth";
import type { Actor } from "@/lib/access/actor";
import { type ActorContext, loadActor } from "@/lib/access/load-actor";
import { appendEvent } from "@/lib/audit/append";
import { readSection } from "@/lib/config/section";
import { signInSection } from "./sign-in-section";

/** The browser that signs in or out. */
export interface Client {
  address?: string;
  userAgent?: string;
}

export function sessionSeconds(): number {
  return readSection(signInSection).sessionHours * 3600;
}

/** Gives the new session's id, or nothing for a user who has been disabled meanwhile. */
export function startSession(
  userId: string,
  method: "password" | "oidc",
  { address, userAgent }: Client,
): Promise<string | undefined> {
  return transaction(async () => {
    const actor = await loadActor(userId, { channel: "web", address });
    if (!actor) return undefined;
    const id = randomUUID();
    await db.insert(sessions).values({
      id,
      userId,
      organizationId: actor.organization?.id,
      address,
      userAgent: userAgent?.slice(0, 300),
      expiresAt: new Date(Date.now() + sessionSeconds() * 1000).toISOString(),
    });
    await appendEvent(actor, { action: "sign-in", entity: "user", id: userId, title: actor.name, after: { method } });
    return id;
  });
}

export function endSession(id: string, { address }: Client): Promise<void> {
  return transaction(async () => {
    const [ended] = await db.delete(sessions).where(eq(sessions.id, id)).returning({ userId: sessions.userId });
    const actor = ended && (await loadActor(ended.userId, { channel: "web", address }));
    if (actor) await appendEvent(actor, { action: "sign-out", entity: "user", id: ended.userId, title: actor.name });
  });
}

export async function actorOfSession(id: string, context: Omit<ActorContext, "channel">): Promise<Actor | undefined> {
  const [row] = await frequentQuery<{ userId: string; organizationId: string | null; idle: boolean }>(sql`
    SELECT user_id AS "userId", organization_id AS "organizationId", last_seen_at < now() - interval '1 minute' AS idle
    FROM switchboard.sessions WHERE id = ${id} AND expires_at > now()`);
  if (row?.idle) await query(sql`UPDATE switchboard.sessions SET last_seen_at = now() WHERE id = ${id}`);
  const organizationId = context.organizationId ?? row?.organizationId;
  return row && loadActor(row.userId, { ...context, organizationId, channel: "web", sessionId: id });
}

export async function forgetExpiredSessions(): Promise<void> {
  await query(sql`DELETE FROM switchboard.sessions WHERE expires_at < now()`);
}
