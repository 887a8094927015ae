import { sql } from "drizzle-orm";
import { query, queryOne, transaction } from "@/db/client";
import { singleton } from "@/lib/process/singleton";
import { GENERATION_COLUMNS, type Generation } from "./generations";
import { FORMAT_VERSION } from "./segments/format";
import { chooseMerge, mergeParts } from "./segments/merge";
import { listingSql, openSnapshot } from "./segments/snapshot";
import { deleteSegments, isSegmentGone, storeSegment } from "./segments/store";

/** The generations that this process is merging, so that a build and the routine do not both do the work. */
const merging = singleton("search.merging", () => new Set<string>());

/** Merges the small segments that writes leave behind. A rebuild merges its own. */
export async function compactIndexes(): Promise<void> {
  const generations = await query<Generation & { listing: string }>(sql`
    SELECT ${GENERATION_COLUMNS}, ${listingSql(sql`g.id`)} AS listing FROM switchboard.search_generations g
    WHERE g.state = 'active'`);
  for (const generation of generations) await compactGeneration(generation, { listing: generation.listing });
}

/** `thorough` leaves as few segments as their size allows. `listing` spares a query when it is at hand. */
export async function compactGeneration(
  generation: Generation,
  options: { thorough?: boolean; listing?: string } = {},
): Promise<void> {
  if (generation.layout.format !== FORMAT_VERSION || merging.has(generation.id)) return;
  merging.add(generation.id);
  await mergeWhileDue(generation, options.thorough ?? false, options.listing).finally(() =>
    merging.delete(generation.id),
  );
}

/** Takes no lock. When two processes merge the same segments, the second finds them gone and drops its work. */
async function mergeWhileDue(generation: Generation, thorough: boolean, known: string | undefined): Promise<void> {
  const list = (): Promise<{ listing: string }> =>
    queryOne(sql`SELECT ${listingSql(sql`${generation.id}`)} AS listing`);
  const overtaken = new Error("Another process has merged these segments.");
  for (let listing = known ?? (await list()).listing; ; listing = (await list()).listing) {
    try {
      const snapshot = await openSnapshot(slotOf(generation), listing);
      const inputs = chooseMerge(snapshot, thorough);
      if (!inputs) return;
      const output = await mergeParts(inputs, snapshot);
      await transaction(async () => {
        const deleted = await deleteSegments(inputs.map(({ segment }) => segment.stored.id));
        if (deleted < inputs.length) throw overtaken;
        if (output) await storeSegment(generation.id, output);
      });
    } catch (error) {
      if (error === overtaken || isSegmentGone(error)) return;
      throw error;
    }
  }
}

export function slotOf({ indexName, state }: Pick<Generation, "indexName" | "state">): string {
  return `${indexName}/${state}`;
}
