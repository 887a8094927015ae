import { sql } from "drizzle-orm";
import { z } from "zod";
import { lockUntilCommit, query, queryOne, transaction } from "@/db/client";
import { isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { AppError, forbidden, notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { noteSearch } from "./search-log";

const LIMITS = { saved: 200, recent: 10, name: 100, words: 200, parameters: 40_000 };

const parameters = z
  .string()
  .min(1)
  .max(LIMITS.parameters)
  .transform((text) => new URLSearchParams(text).toString())
  .describe("The parameters of /search, such as q=leak&in=solutions.");

export const savedSearchShape = z.strictObject({
  name: z.string().overwrite(tidy).min(1).max(LIMITS.name),
  parameters,
});

export const recentSearchShape = z.strictObject({
  parameters,
  outcome: z
    .strictObject({ total: z.int32().min(0), suggestion: z.string().nullable() })
    .optional()
    .describe("Of a search that was answered without the server, for the report of searches."),
});

export interface SavedSearch {
  id: string;
  name: string;
  parameters: string;
}

export interface KeptSearches {
  saved: SavedSearch[];
  /** Newest first. */
  recent: { parameters: string }[];
}

export async function keptSearches(actor: Actor): Promise<KeptSearches> {
  const own = sql`user_id = ${ownerId(actor)}`;
  return {
    saved: await query(
      sql`SELECT id, name, parameters FROM switchboard.saved_searches WHERE ${own} ORDER BY lower(name)`,
    ),
    recent: await query(sql`SELECT parameters FROM switchboard.recent_searches WHERE ${own} ORDER BY at DESC`),
  };
}

/** Replaces the user's search of the same name. */
export async function saveSearch(actor: Actor, input: z.input<typeof savedSearchShape>): Promise<SavedSearch> {
  const [userId, search] = [ownerId(actor), parseInput(savedSearchShape, input)];
  return transaction(async () => {
    await lockUntilCommit(`switchboard.saved-searches:${userId}`);
    const { others } = await queryOne<{ others: number }>(sql`
      SELECT count(*)::int AS others FROM switchboard.saved_searches WHERE user_id = ${userId} AND name <> ${search.name}`);
    if (others >= LIMITS.saved)
      throw new AppError("invalid", msg("searchCenter.save.tooMany", { limit: LIMITS.saved }));
    return queryOne<SavedSearch>(sql`
      INSERT INTO switchboard.saved_searches (user_id, name, parameters) VALUES (${userId}, ${search.name}, ${search.parameters})
      ON CONFLICT (user_id, name) DO UPDATE SET parameters = excluded.parameters RETURNING id, name, parameters`);
  });
}

export async function deleteSavedSearch(actor: Actor, id: string): Promise<void> {
  if (!isSerialId(id)) throw notFound();
  const deleted = await query(
    sql`DELETE FROM switchboard.saved_searches WHERE id = ${id} AND user_id = ${ownerId(actor)} RETURNING id`,
  );
  if (deleted.length === 0) throw notFound();
}

/** A search takes the place of the one just before it, if it only went on with the same words. */
export async function addRecentSearch(actor: Actor, input: z.input<typeof recentSearchShape>): Promise<void> {
  const [userId, search] = [ownerId(actor), parseInput(recentSearchShape, input)];
  const q = new URLSearchParams(search.parameters).get("q") ?? "";
  const words = tidy(q.toLowerCase().slice(0, LIMITS.words));
  if (words === "") return;
  if (search.outcome) noteSearch(actor, { ...search.outcome, query: q, language: actor.locale });
  // The embedded database's clock counts whole milliseconds, so two searches could tie.
  await query(sql`
    INSERT INTO switchboard.recent_searches (user_id, words, parameters, at)
    VALUES (${userId}, ${words}, ${search.parameters}, greatest(now(),
      (SELECT max(at) + interval '1 millisecond' FROM switchboard.recent_searches WHERE user_id = ${userId})))
    ON CONFLICT (user_id, words) DO UPDATE SET parameters = excluded.parameters, at = excluded.at`);
  await query(sql`
    DELETE FROM switchboard.recent_searches WHERE user_id = ${userId} AND words <> ${words} AND (
      (starts_with(${words}, words) AND at > now() - interval '30 seconds')
      OR words NOT IN (SELECT words FROM switchboard.recent_searches WHERE user_id = ${userId} ORDER BY at DESC LIMIT ${LIMITS.recent}))`);
}

export async function clearRecentSearches(actor: Actor): Promise<void> {
  await query(sql`DELETE FROM switchboard.recent_searches WHERE user_id = ${ownerId(actor)}`);
}

function ownerId({ id }: Actor): string {
  if (id === null) throw forbidden();
  return id;
}

function tidy(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .toWellFormed();
}
