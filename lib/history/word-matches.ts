// Finds the events that have some words, through the index of lib/audit/word-index.ts.
import { type SQL, sql } from "drizzle-orm";
import { frequentQuery, queryOne } from "@/db/client";
import { array, commas } from "@/db/sql";
import { BITMAP_BYTES, Candidates } from "@/lib/audit/places";
import { fieldTerm, wordsOf } from "@/lib/audit/terms";
import { gapsSql, type IndexedBlock, indexedBlocks } from "@/lib/audit/word-index";
import type { EventFilter } from "./shapes";

const SHORTEST_PREFIX = 3;
const MOST_BLOCKS_A_READ = 512;
const MOST_CANDIDATES = 20_000;

interface Word {
  term: string;
  prefix: boolean;
}

export interface WordSearch {
  words: Word[];
  /** Other conditions that the index knows, from `markSql`. An event has one mark of each list. */
  marks: SQL[][];
  /** The period, in milliseconds. */
  from: number;
  to: number;
  /** How many candidates to begin with. Each later round has more. */
  candidates: number;
}

export interface Round {
  /** Selects events among which are some matches. The caller checks every condition again. */
  events: SQL;
  /** No event of a later round is newer than this. */
  restBefore: number;
}

interface StoredPlaces {
  block: number;
  dense: Uint8Array | null;
  sparse: Uint8Array | null;
}

/** Undefined when the filter asks for none. Text without any word matches nothing. */
export function wordsWanted({ q = "", field }: EventFilter): Word[] | undefined {
  const words = wordsOf([q]).map((term) => ({ term, prefix: term.length >= SHORTEST_PREFIX && !/\d$/.test(term) }));
  if (q.trim() && words.length === 0) return [];
  if (field !== undefined) words.unshift({ term: fieldTerm(field), prefix: false });
  return words.length > 0 ? words : undefined;
}

/** Every event with the words, in rounds: first those outside the index, and from its newest blocks to the oldest. */
export async function* roundsOf(search: WordSearch): AsyncGenerator<Round> {
  const indexed = await indexedBlocks();
  const waiting = indexed
    .filter(({ first, last }) => last >= search.from && first <= search.to)
    .sort((a, b) => b.last - a.last);
  const restBefore = (): number => waiting[0]?.last ?? -Infinity;
  const outside = sql`SELECT e.* FROM ${gapsSql(indexed.map(({ block }) => block))},
    LATERAL (SELECT * FROM switchboard.audit_events
      WHERE id BETWEEN low AND high AND terms @@ ${tsquery(search.words)}::tsquery OFFSET 0) e`;
  let { ids } = await queryOne<{ ids: (string | number)[] }>(
    sql`SELECT ARRAY(SELECT id FROM (${outside}) e LIMIT ${MOST_CANDIDATES}) AS ids`,
  );
  // Only while the index catches up, as after a large import.
  if (ids.length === MOST_CANDIDATES) {
    ids = [];
    yield { events: outside, restBefore: restBefore() };
  }
  let [wanted, step] = [search.candidates, 1];
  while (ids.length > 0 || waiting.length > 0) {
    while (ids.length < wanted && waiting.length > 0) {
      const found = await candidatesIn(waiting.splice(0, step), search);
      ids = ids.concat(found);
      const blocksForTheRest = Math.ceil((step * Math.max(1, wanted - ids.length)) / Math.max(found.length, 1));
      step = Math.min(blocksForTheRest, step * 16, MOST_BLOCKS_A_READ);
    }
    const events = sql`SELECT * FROM switchboard.audit_events WHERE id = ANY(${array(ids, "bigint")}) OFFSET 0`;
    if (ids.length > 0) yield { events, restBefore: restBefore() };
    [ids, wanted] = [[], Math.min(wanted * 4, MOST_CANDIDATES)];
  }
}

async function candidatesIn(blocks: IndexedBlock[], { words, marks }: WordSearch): Promise<number[]> {
  const tests = [
    ...words.map(({ term, prefix }) => sql`word BETWEEN ${term} AND ${prefix ? `${term}\u{10ffff}` : term}`),
    ...marks.map((choices) => sql`word = ANY(ARRAY[${commas(choices)}])`),
  ];
  const candidates = new Candidates(blocks.map(({ block }) => block));
  for (const test of tests) {
    if (candidates.blocks.length === 0) break;
    const stored = await frequentQuery<StoredPlaces>(sql`
      SELECT wanted.block::float8, found.* FROM unnest(${array(candidates.blocks, "bigint")}) wanted(block), LATERAL (
        SELECT string_agg(places, '') FILTER (WHERE length(places) = ${BITMAP_BYTES}) AS dense,
          string_agg(places, '') FILTER (WHERE length(places) < ${BITMAP_BYTES}) AS sparse
        FROM switchboard.audit_words WHERE block = wanted.block AND ${test}) found`);
    for (const { block, dense, sparse } of stored) candidates.keep(block, dense, sparse);
  }
  return candidates.eventIds();
}

export function tsquery(words: Word[]): string {
  return words.map(({ term, prefix }) => `'${term.replace(/['\\]/g, "$&$&")}'${prefix ? ":*" : ""}`).join(" & ");
}
