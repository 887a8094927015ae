// All that the rest of Switchboard needs in order to search. It knows nothing of segments or postings.
import { sql } from "drizzle-orm";
import { frequentQuery } from "@/db/client";
import { array } from "@/db/sql";
import { slotOf } from "./compact";
import { holdsHiddenField, type IndexDefinition, type IndexLayout } from "./definitions";
import { GENERATION_COLUMNS, type Generation } from "./generations";
import { FORMAT_VERSION } from "./segments/format";
import { type Snapshot, listingSql, openSnapshot } from "./segments/snapshot";
import { isSegmentGone } from "./segments/store";

export { completeTerm } from "./matching/complete";
export { findMatches } from "./matching/find-matches";
export type * from "./matching/request";

export interface OpenIndex {
  /** The layout that it was built with, which lags behind the definition during a rebuild. */
  layout: IndexLayout;
  snapshot: Snapshot;
  complete: boolean;
}

/** A merge or a swap may take a segment away under a read, which then starts again. */
const TRIES = 20;

/** Runs a read on the indexes as they stand now. One that is not built, or not fit for use, is missing from the map. */
export async function withIndexes<T>(
  indexes: IndexDefinition[],
  read: (open: Map<string, OpenIndex>) => Promise<T>,
): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await read(await openIndexes(indexes));
    } catch (error) {
      if (!isSegmentGone(error) || tries === TRIES) throw error;
    }
  }
}

async function openIndexes(indexes: IndexDefinition[]): Promise<Map<string, OpenIndex>> {
  const generations = await frequentQuery<Generation & { listing: string }>(sql`
    SELECT ${GENERATION_COLUMNS}, ${listingSql(sql`g.id`)} AS listing FROM switchboard.search_generations g
    WHERE g.state = 'active' AND g.index_name = ANY(${array(indexes.map(({ name }) => name))})`);
  const open = new Map<string, OpenIndex>();
  for (const generation of generations) {
    const { indexName, layout, listing, complete, tableId } = generation;
    const index = indexes.find(({ name }) => name === indexName);
    if (layout.format !== FORMAT_VERSION || layout.entity !== index?.entity || tableId !== index.tableId) continue;
    if (generation.fingerprint !== index.fingerprint && holdsHiddenField(layout)) continue;
    open.set(indexName, { layout, complete, snapshot: await openSnapshot(slotOf(generation), listing) });
  }
  return open;
}
