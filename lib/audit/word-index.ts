// For each block of the log, the events that have each word. It is made after the events are written, so no writer pays
// for it. A block that is not in it, or that has changed since, is searched event by event.
import { type SQL, sql } from "drizzle-orm";
import { frequentQuery, lockUntilCommit, query, transaction } from "@/db/client";
import { array, textRows } from "@/db/sql";
import { pacedMap } from "@/lib/process/pacing";
import { BLOCK_EVENTS, packPlaces } from "./places";

export interface IndexedBlock {
  block: number;
  /** The times of its oldest and its newest event, in milliseconds. */
  first: number;
  last: number;
}

/** Columns that are listed like words, so that a filter on one narrows a search at no cost. No word has these signs. */
const MARKS = { user: "@", action: "!", concern: "^", table: "#", scope: "%" };
const LONGEST_MARK = 100;
const BLOCK = sql.raw(String(BLOCK_EVENTS));

/** An event has a `scope` for each of its organizations, and an empty one when it has none. */
export function markSql(kind: keyof typeof MARKS, value: SQL): SQL {
  const text = kind === "user" ? sql`lower(${value})` : value;
  return sql`${MARKS[kind]}::text || left(${text}, ${LONGEST_MARK}::int)`;
}

/** The blocks whose lists hold all of their events, in order. An event that awaits its seal may have come late. */
export function indexedBlocks(): Promise<IndexedBlock[]> {
  return frequentQuery(sql`
    WITH awaited AS MATERIALIZED (
      SELECT DISTINCT first_id / ${BLOCK} AS low, event_ids[cardinality(event_ids)] / ${BLOCK} AS high
      FROM switchboard.audit_unsealed)
    SELECT block::float8, round(date_part('epoch', first_at) * 1000) AS first,
      round(date_part('epoch', last_at) * 1000) AS last
    FROM switchboard.audit_blocks b
    WHERE NOT outdated AND NOT EXISTS (SELECT FROM awaited WHERE block BETWEEN low AND high) ORDER BY b.block`);
}

/** The runs of event numbers outside these blocks, which are in order, as the rows `gap(low, high)`. */
export function gapsSql(blocks: number[]): SQL {
  const gaps = [undefined, ...blocks].flatMap((below, at) => {
    const above = blocks[at];
    if (below !== undefined && above === below + 1) return [];
    const low = below === undefined ? -(2n ** 63n) : (below + 1) * BLOCK_EVENTS;
    return [[low, above === undefined ? 2n ** 63n - 1n : above * BLOCK_EVENTS - 1].map(String)];
  });
  return sql`(SELECT low::bigint, high::bigint FROM ${textRows(gaps, 2)} given(low, high)) gap`;
}

/** Call it in the transaction that seals, changes or removes these events, once it holds their locks. */
export async function outdateBlocksOf(ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await lockIndex();
  const blocks = [...new Set(ids.map((id) => String(BigInt(id) / BigInt(BLOCK_EVENTS))))];
  await query(sql`
    UPDATE switchboard.audit_blocks SET outdated = true WHERE block = ANY(${array(blocks, "bigint")}) AND NOT outdated`);
}

/** For when nothing says any more what the log has been through. */
export async function outdateAllBlocks(): Promise<void> {
  await lockIndex();
  await query(sql`UPDATE switchboard.audit_blocks SET outdated = true`);
}

/** Lists the outdated blocks anew, and then those that have filled up, newest first. */
export async function indexWords(mostBlocks = Infinity): Promise<void> {
  for (let done = 0; done < mostBlocks && (await transaction(() => indexNextBlock(true))); done++);
}

/** Until then, the index still has the words of events that were erased or removed. */
export async function renewOutdatedBlocks(): Promise<void> {
  while (await transaction(() => indexNextBlock(false)));
}

async function indexNextBlock(takesNew: boolean): Promise<boolean> {
  await lockIndex();
  const known = await query<{ block: number; outdated: boolean }>(sql`
    SELECT block::float8, outdated FROM switchboard.audit_blocks b ORDER BY b.block`);
  let block = known.find(({ outdated }) => outdated)?.block;
  if (takesNew) block ??= await newestUnlisted(known.map((row) => row.block));
  if (block === undefined) return false;
  await query(sql`
    WITH words AS (DELETE FROM switchboard.audit_words WHERE block = ${block})
    DELETE FROM switchboard.audit_blocks WHERE block = ${block}`);
  await listBlock(block);
  return true;
}

/** The block that new events go into is not full. */
async function newestUnlisted(listed: number[]): Promise<number | undefined> {
  const [newest] = await query<{ block: number | null }>(sql`
    SELECT (max(found.id) / ${BLOCK})::float8 AS block FROM ${gapsSql(listed)}, switchboard.audit_events_id_seq drawn,
      LATERAL (SELECT id FROM switchboard.audit_events
        WHERE id BETWEEN greatest(low, 0) AND least(high, drawn.last_value / ${BLOCK} * ${BLOCK} - 1)
        ORDER BY id DESC LIMIT 1) found`);
  return newest?.block ?? undefined;
}

async function listBlock(block: number): Promise<void> {
  const marks = sql`ARRAY[${markSql("user", sql`user_name`)}, ${markSql("action", sql`action`)},
    ${markSql("concern", sql`concern`)}, ${markSql("table", sql`table_id`)}]
    || ARRAY(SELECT ${markSql("scope", sql`coalesce(own::text, '')`)} FROM (SELECT) one LEFT JOIN unnest(scope) own ON TRUE)`;
  const start = block * BLOCK_EVENTS;
  const events = await query<{ place: number; time: number; words: (string | null)[] }>(sql`
    SELECT (id - ${start}::bigint)::int AS place, date_part('epoch', at) * 1000 AS time,
      to_json(tsvector_to_array(terms) || ${marks}) AS words
    FROM switchboard.audit_events WHERE id >= ${start} AND id < ${start + BLOCK_EVENTS}`);
  if (events.length === 0) return;
  const lists = new Map<string | null, number[]>();
  await pacedMap(events, ({ place, words }) => {
    for (const word of words) if (!lists.get(word)?.push(place)) lists.set(word, [place]);
  });
  lists.delete(null);
  // In the order of the key, so that the rows of one prefix lie together.
  const rows = await pacedMap([...lists.keys()].sort(), (word) => [
    word,
    packPlaces(lists.get(word) ?? []).toString("hex"),
  ]);
  const times = events.map(({ time }) => time);
  await query(sql`
    WITH listed AS (
      INSERT INTO switchboard.audit_blocks (block, first_at, last_at)
      VALUES (${block}, to_timestamp(${Math.min(...times) / 1000}), to_timestamp(${Math.max(...times) / 1000})))
    INSERT INTO switchboard.audit_words (block, word, places)
    SELECT ${block}::bigint, word, decode(places, 'hex') FROM ${textRows(rows, 2)} given(word, places)`);
}

function lockIndex(): Promise<void> {
  return lockUntilCommit("switchboard.audit-words");
}
