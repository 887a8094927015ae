import { createHash, randomBytes } from "node:crypto";
import { sql } from "drizzle-orm";
import { frequentQuery, query } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { type ActorContext, loadActor } from "@/lib/access/load-actor";

export function newToken(): { token: string; hash: string } {
  const token = `swb_${randomBytes(32).toString("base64url")}`;
  return { token, hash: hashToken(token) };
}

/** A token is random and long, so a fast hash is enough. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

export async function actorOfToken(token: string, context: Omit<ActorContext, "channel">): Promise<Actor | undefined> {
  const [row] = await frequentQuery<{ id: string; userId: string; idle: boolean }>(sql`
    SELECT id, user_id AS "userId", (last_used_at > now() - interval '1 minute') IS NOT TRUE AS idle
    FROM switchboard.api_tokens WHERE hash = ${hashToken(token)} AND (expires_at > now()) IS NOT FALSE`);
  if (row?.idle) await query(sql`UPDATE switchboard.api_tokens SET last_used_at = now() WHERE id = ${row.id}`);
  return row && loadActor(row.userId, { ...context, channel: "api", tokenId: row.id });
}

export async function isTokenValid(id: string): Promise<boolean> {
  const rows = await query(
    sql`SELECT FROM switchboard.api_tokens WHERE id = ${id} AND (expires_at > now()) IS NOT FALSE`,
  );
  return rows.length > 0;
}
