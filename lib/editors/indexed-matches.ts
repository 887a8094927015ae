import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { group } from "@/lib/analysis/query";
import { tokenize } from "@/lib/analysis/tokenize";
import { currentIndexes } from "@/lib/indexing/definitions";
import { findMatches, withIndexes } from "@/lib/indexing/engine";
import type { Entity } from "@/lib/model/entity";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import { wordsOf } from "@/lib/options/matching";
import { labelConditions } from "@/lib/records/list-conditions";
import type { Offer } from "@/lib/search/offer";
import { settingsFor } from "@/lib/search/settings";
import { targetsFor } from "@/lib/search/targets";

/** Words that more records have fill a page soon enough by reading the table. */
const MOST_MATCHES = 1000;
const SHORTEST_TEXT = 3;

/**
 * The records of a large table that may have these words: by their beginnings in the search index, in a label, or as
 * the key. Undefined where reading the table is the better way.
 */
export async function likelyMatches(actor: Actor, entity: Entity, text: string): Promise<string[] | undefined> {
  const words = wordsOf(text);
  const indexed = words.join("").length < SHORTEST_TEXT ? undefined : await inIndex(actor, entity, words.join(" "));
  if (!indexed) return undefined;
  const lookups = [hasIdSql(entity, words), ...labelConditions(actor, entity, words)].map(
    (test) =>
      sql`SELECT ${idSql(entity)} AS id FROM ${tableSql(entity.table)} r WHERE ${test} AND ${allowed(actor, entity, "read")}`,
  );
  const named = await query<{ id: string }>(sql`${sql.join(lookups, sql` UNION ALL `)} LIMIT ${MOST_MATCHES + 1}`);
  return named.length > MOST_MATCHES ? undefined : [...indexed, ...named.map(({ id }) => id)];
}

async function inIndex(actor: Actor, entity: Entity, text: string): Promise<string[] | undefined> {
  const { name, label, base, table, grid } = entity;
  const index = [...currentIndexes().values()].find((each) => each.entity === name || each.entity === base);
  const must = tokenize(text).flatMap(({ term, start, end, extra }) =>
    extra ? [] : ({ type: "word", term, start, end, prefix: true, literal: true } as const),
  );
  const { indexAbove } = grid;
  if (!index || indexAbove === false || must.length === 0) return undefined;
  const rows = { table, conditions: [], joins: [], clauses: [] };
  const plain = { columns: [], drilldown: undefined, attachTo: undefined, selected: true };
  const offers: Offer[] = [{ ...plain, name, label, entity, index, rows }];
  return withIndexes([index], async (open) => {
    const opened = open.get(index.name);
    if (!opened?.complete || opened.snapshot.documents <= indexAbove) return undefined;
    const found = await findMatches(
      {
        targets: targetsFor(actor, offers, offers, open),
        query: { root: group({ must }) },
        ranking: (await settingsFor(actor, {})).ranking,
        ...{ within: [], choices: [], correctSpelling: false, sort: "relevance", offset: 0, limit: MOST_MATCHES },
      },
      async (records) => records.map(({ id }) => id),
    );
    return found.more ? undefined : found.rows;
  });
}
