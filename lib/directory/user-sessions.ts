import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { notFound } from "@/lib/errors/app-error";
import { getUser } from "./users";

export const sessionShape = z.object({
  id: z.string(),
  current: z.boolean().describe("Whether this request came through it."),
  address: z.string().nullable(),
  userAgent: z.string().nullable(),
  createdAt: z.string(),
  lastSeenAt: z.string(),
});

export type Session = z.output<typeof sessionShape>;

export async function listSessions(actor: Actor, userId: string): Promise<Session[]> {
  await getUser(actor, userId);
  return query<Session>(sql`
    SELECT id, id = ${actor.sessionId ?? ""} AS current, address, user_agent AS "userAgent",
      created_at AS "createdAt", last_seen_at AS "lastSeenAt"
    FROM switchboard.sessions WHERE user_id = ${userId} AND expires_at > now() ORDER BY current DESC, last_seen_at DESC`);
}

/** Ends one session of a user or, without an id, all except the one that asks. */
export async function revokeSessions(actor: Actor, userId: string, sessionId?: string): Promise<void> {
  const user = await getUser(actor, userId);
  if (sessionId !== undefined && !z.uuid().safeParse(sessionId).success) throw notFound();
  await transaction(async () => {
    const which = sessionId === undefined ? sql`id <> ${actor.sessionId ?? ""}` : sql`id = ${sessionId}`;
    const ended = await query(
      sql`DELETE FROM switchboard.sessions WHERE user_id = ${userId} AND ${which} RETURNING id`,
    );
    if (ended.length === 0 && sessionId !== undefined) throw notFound();
    if (ended.length === 0) return;
    await appendEvent(actor, {
      action: "session-revoke",
      entity: "user",
      id: userId,
      title: user.name,
      after: { sessions: ended.length },
    });
  });
}
