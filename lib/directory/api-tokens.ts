import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, queryOne, transaction } from "@/db/client";
import { isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { newToken } from "@/lib/auth/tokens";
import { notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { lineShape } from "./shapes";
import { getUser } from "./users";

export const newTokenShape = z.object({
  label: lineShape(200).optional().describe("What the token is for."),
  expiresInDays: z.int().min(1).max(3650).nullish().describe("Without it, the token lasts until it is revoked."),
});

export const tokenShape = z.object({
  id: z.string(),
  label: z.string().nullable(),
  createdAt: z.string(),
  lastUsedAt: z.string().nullable(),
  expiresAt: z.string().nullable(),
  expired: z.boolean(),
});

export type ApiToken = z.output<typeof tokenShape>;

/** The token itself is given only here. Its hash is all that is kept. One that a token makes expires with it at the latest. */
export async function createToken(
  actor: Actor,
  userId: string,
  input: z.input<typeof newTokenShape> = {},
): Promise<{ id: string; token: string }> {
  const user = await getUser(actor, userId);
  const { label, expiresInDays } = parseInput(newTokenShape, input);
  const { token, hash } = newToken();
  return transaction(async () => {
    const { id, ...after } = await queryOne<Pick<ApiToken, "id" | "label" | "expiresAt">>(sql`
      INSERT INTO switchboard.api_tokens (user_id, hash, label, expires_at)
      VALUES (${userId}, ${hash}, ${label || null}, least(now() + make_interval(days => ${expiresInDays ?? null}::int),
        (SELECT expires_at FROM switchboard.api_tokens WHERE id = ${actor.tokenId ?? null})))
      RETURNING id, label, expires_at AS "expiresAt"`);
    await appendEvent(actor, { action: "create", entity: "token", id: userId, title: user.name, after });
    return { id, token };
  });
}

export async function listTokens(actor: Actor, userId: string): Promise<ApiToken[]> {
  await getUser(actor, userId);
  return query<ApiToken>(sql`
    SELECT id, label, created_at AS "createdAt", last_used_at AS "lastUsedAt", expires_at AS "expiresAt",
      (expires_at <= now()) IS TRUE AS expired
    FROM switchboard.api_tokens WHERE user_id = ${userId} ORDER BY id DESC`);
}

export async function revokeToken(actor: Actor, userId: string, tokenId: string): Promise<void> {
  const user = await getUser(actor, userId);
  if (!isSerialId(tokenId)) throw notFound();
  await transaction(async () => {
    const [before] = await query(sql`
      DELETE FROM switchboard.api_tokens WHERE id = ${tokenId} AND user_id = ${userId} RETURNING label, created_at AS "createdAt"`);
    if (!before) throw notFound();
    await appendEvent(actor, { action: "delete", entity: "token", id: userId, title: user.name, before });
  });
}
