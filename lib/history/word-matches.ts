// The index holds each word of an event behind the number of its week, as `2972:leak`. That gives it an order in time,
// and keeps the beginning of a frequent word from gathering the events of all years.
import { type SQL, sql } from "drizzle-orm";
import { queryOne } from "@/db/client";
import { array } from "@/db/sql";
import { fieldTerm, wordsOf } from "@/lib/audit/terms";
import type { EventFilter } from "./shapes";

const WEEK_MS = 7 * 86_400_000;
const SHORTEST_PREFIX = 3;
const LONGEST_RUN_WEEKS = 16;

interface Word {
  term: string;
  prefix: boolean;
}

/** Undefined when the filter asks for none. Text without any word matches nothing. */
export function wordsWanted({ q = "", field }: EventFilter): Word[] | undefined {
  const words = wordsOf([q]).map((term) => ({ term, prefix: term.length >= SHORTEST_PREFIX && !/\d$/.test(term) }));
  if (q.trim() && words.length === 0) return [];
  if (field !== undefined) words.unshift({ term: fieldTerm(field), prefix: false });
  return words.length > 0 ? words : undefined;
}

/**
 * The ids of events with these words that pass `where`, newest first. The index is asked for ever longer runs of weeks,
 * each sorted by itself and read only if more are wanted.
 */
export async function matchesSql(words: Word[], where: SQL, oldest?: Date, newest?: Date): Promise<SQL> {
  const stored = await queryOne<{ first: string | null; last: string | null }>(
    sql`SELECT min(at) AS first, max(at) AS last FROM switchboard.audit_events`,
  );
  const weekOf = (time: number): number => Math.floor(time / WEEK_MS);
  const firstWeek = weekOf(Math.max(Date.parse(stored.first ?? ""), oldest?.getTime() ?? -Infinity));
  const runs: string[] = [];
  let week = weekOf(Math.min(Date.parse(stored.last ?? ""), newest?.getTime() ?? Infinity));
  while (words.length > 0 && week >= firstWeek) {
    const length = Math.min(2 ** Math.max(0, runs.length - 1), LONGEST_RUN_WEEKS, week - firstWeek + 1);
    runs.push(Array.from({ length }, () => tsquery(words, `${week--}:`)).join(" | "));
  }
  // OFFSET 0 leaves the planner no other index, which it would read again for every run.
  return sql`
    SELECT sorted.id FROM unnest(${array(runs, "tsquery")}) run(words), LATERAL (
      SELECT e.id FROM (SELECT * FROM switchboard.audit_events WHERE switchboard.weekly_terms(terms, at) @@ run.words OFFSET 0) e
      WHERE ${where} ORDER BY e.at DESC, e.id DESC) sorted`;
}

export function tsquery(words: Word[], lead = ""): string {
  return words.map(({ term, prefix }) => `'${lead}${term.replace(/['\\]/g, "$&$&")}'${prefix ? ":*" : ""}`).join(" & ");
}
