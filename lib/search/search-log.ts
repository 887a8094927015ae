import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { jsonb } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { isAdmin, requireRole } from "@/lib/access/roles";
import { editDistance } from "@/lib/analysis/spelling";
import { readSection } from "@/lib/config/section";
import { searchSection } from "@/lib/indexing/search-section";
import { singleton } from "@/lib/process/singleton";

export interface LoggedSearch {
  query: string;
  language: string;
  total: number;
  suggestion: string | null;
}

export interface QueryStatistic {
  query: string;
  searches: number;
  users: number;
  /** Of its latest search. */
  language: string;
  total: number;
  suggestion: string | null;
  lastAt: string;
}

interface Entry extends LoggedSearch {
  userId: string;
  at: number;
  /** The text as it stood at the latest keystroke, which is shorter than `query` while it is being erased. */
  typed: string;
}

/** A search is over once its user has not typed for this long. */
const SETTLED_MILLISECONDS = 4000;
const SAME_SEARCH = sql`interval '30 seconds'`;
const MAX_QUERY_LENGTH = 200;
const MAX_WAITING = 10_000;

/** Kept for a few seconds, so that searching writes nothing and typing leaves one entry. */
const waiting = singleton("search.log", () => ({ byUser: new Map<string, Entry>(), finished: [] as Entry[] }));

export function noteSearch({ id: userId, channel }: Actor, search: LoggedSearch): void {
  const typed = storable(search.query.toLowerCase().replace(/\s+/g, " ").trim());
  if (userId === null || channel === "job" || typed === "" || retentionDays() === 0) return;
  const earlier = waiting.byUser.get(userId);
  const at = Date.now();
  if (earlier && earlier.typed.startsWith(typed) && typed !== earlier.query) {
    Object.assign(earlier, { typed, at });
    return;
  }
  if (earlier && !continues(earlier.typed, typed) && waiting.finished.length < MAX_WAITING)
    waiting.finished.push(earlier);
  const suggestion = search.suggestion && storable(search.suggestion);
  waiting.byUser.set(userId, { ...search, query: typed, suggestion, typed, userId, at });
}

/** Stores the searches that are over, or with `all` every one. */
export async function flushSearchLog({ all = false } = {}): Promise<void> {
  const settled = [...waiting.byUser.values()].filter(({ at }) => all || Date.now() - at >= SETTLED_MILLISECONDS);
  for (const { userId } of settled) waiting.byUser.delete(userId);
  const entries = [...waiting.finished.splice(0), ...settled].filter((entry) => entry.query.length > 1);
  if (entries.length === 0) return;
  // The start of the same search may have gone to another process, or have been stored during a pause.
  const isSame = sql`l.user_id = e."userId" AND l.at BETWEEN e.moment - ${SAME_SEARCH} AND e.moment + ${SAME_SEARCH}`;
  await query(sql`
    WITH entries AS (
      SELECT *, to_timestamp(at / 1000) AS moment FROM jsonb_to_recordset(${jsonb(entries)})
        AS (at float8, "userId" bigint, query text, language text, total int, suggestion text)),
    begun AS (
      DELETE FROM switchboard.search_log l USING entries e
      WHERE ${isSame} AND starts_with(e.query, l.query) AND e.query <> l.query)
    INSERT INTO switchboard.search_log (at, user_id, query, language, total, suggestion)
    SELECT moment, u.id, query, language, total, suggestion FROM entries e JOIN switchboard.users u ON u.id = e."userId"
    WHERE NOT EXISTS (SELECT FROM switchboard.search_log l WHERE ${isSame} AND starts_with(l.query, e.query))`);
}

export async function removeOldSearches(): Promise<void> {
  await query(sql`DELETE FROM switchboard.search_log WHERE at < now() - make_interval(days => ${retentionDays()})`);
}

/** The most frequent searches of the last days, and the most frequent of those that found nothing. */
export async function searchStatistics(
  actor: Actor,
  { days = 30, limit = 50 } = {},
): Promise<{ searches: number; withoutResult: number; top: QueryStatistic[]; failed: QueryStatistic[] }> {
  requireRole(actor, "catalog-admin", "manager");
  await flushSearchLog({ all: true });
  const recent = sql`FROM switchboard.search_log WHERE at >= now() - make_interval(days => ${days})`;
  const latest = (name: string): ReturnType<typeof sql> =>
    sql.raw(`(array_agg(${name} ORDER BY at DESC))[1] AS ${name}`);
  // Its spelling comes from records that the searcher saw.
  const suggestion = isAdmin(actor) ? latest("suggestion") : sql`NULL AS suggestion`;
  const mostFrequent = (onlyFailed: boolean): Promise<QueryStatistic[]> =>
    query(sql`
      SELECT query, count(*)::int AS searches, count(DISTINCT user_id)::int AS users, max(at) AS "lastAt",
        ${latest("language")}, ${latest("total")}, ${suggestion}
      ${recent} ${onlyFailed ? sql`AND total = 0` : undefined} GROUP BY query ORDER BY 2 DESC, 4 DESC LIMIT ${limit}`);
  const [sums] = await query<{ searches: number; withoutResult: number }>(sql`
    SELECT count(*)::int AS searches, count(*) FILTER (WHERE total = 0)::int AS "withoutResult" ${recent}`);
  return { searches: 0, withoutResult: 0, ...sums, top: await mostFrequent(false), failed: await mostFrequent(true) };
}

/** Whether the later text is the earlier one, typed on or with a slip put right. */
function continues(earlier: string, later: string): boolean {
  return later.startsWith(earlier) || (earlier.length >= 5 && editDistance(earlier, later) <= 1);
}

function storable(text: string): string {
  return text.slice(0, MAX_QUERY_LENGTH).replaceAll("\0", "").toWellFormed();
}

function retentionDays(): number {
  return readSection(searchSection).log.retentionDays;
}
