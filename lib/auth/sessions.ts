import { randomUUID } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { db, query } from "@/db/client";
import { sessions } from "@/db/schema/auth";
import type { Actor } from "@/lib/access/actor";
import { type ActorContext, loadActor } from "@/lib/access/load-actor";

export const SESSION_SECONDS = 14 * 24 * 3600;

export async function startSession(userId: string, from: { address?: string; userAgent?: string }): Promise<string> {
  const id = randomUUID();
  await db.insert(sessions).values({
    id,
    userId,
    address: from.address,
    userAgent: from.userAgent?.slice(0, 300),
    expiresAt: new Date(Date.now() + SESSION_SECONDS * 1000).toISOString(),
  });
  return id;
}

export async function endSession(id: string): Promise<void> {
  await db.delete(sessions).where(eq(sessions.id, id));
}

export async function actorOfSession(id: string, context: Omit<ActorContext, "channel">): Promise<Actor | undefined> {
  const [row] = await query<{ userId: string; organizationId: string | null; idle: boolean }>(sql`
    SELECT user_id AS "userId", organization_id AS "organizationId", last_seen_at < now() - interval '1 minute' AS idle
    FROM switchboard.sessions WHERE id = ${id} AND expires_at > now()`);
  if (row?.idle) await query(sql`UPDATE switchboard.sessions SET last_seen_at = now() WHERE id = ${id}`);
  const organizationId = context.organizationId ?? row?.organizationId;
  return row && loadActor(row.userId, { ...context, organizationId, channel: "web", sessionId: id });
}
