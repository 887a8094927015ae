import { sql } from "drizzle-orm";
import { query, transaction } from "@/db/client";
import { type Generation, findGenerations } from "./generations";
import { FORMAT_VERSION } from "./segments/format";
import { chooseMerge, mergeParts } from "./segments/merge";
import { listingSql, openSnapshot } from "./segments/snapshot";
import { deleteSegments, isSegmentGone, storeSegment } from "./segments/store";

/** Merges the small segments that writes leave behind. Answers whether it merged any. */
export async function compactIndexes(): Promise<boolean> {
  let merged = false;
  // A build merges its own.
  for (const generation of await findGenerations(sql`g.state = 'active'`)) {
    if (await compactGeneration(generation, false)) merged = true;
  }
  return merged;
}

/** Takes no lock. When two processes merge the same segments, the second finds them gone and drops its work. */
export async function compactGeneration(generation: Generation, thorough: boolean): Promise<boolean> {
  if (generation.layout.format !== FORMAT_VERSION) return false;
  const overtaken = new Error("Another process has merged these segments.");
  for (let merged = false; ; merged = true) {
    try {
      const [row] = await query<{ listing: string }>(sql`SELECT ${listingSql(sql`${generation.id}`)} AS listing`);
      const snapshot = await openSnapshot(slotOf(generation), row?.listing ?? "");
      const inputs = chooseMerge(snapshot, thorough);
      if (!inputs) return merged;
      const output = await mergeParts(inputs, snapshot);
      await transaction(async () => {
        const deleted = await deleteSegments(inputs.map(({ segment }) => segment.stored.id));
        if (deleted < inputs.length) throw overtaken;
        if (output) await storeSegment(generation.id, output);
      });
    } catch (error) {
      if (error === overtaken || isSegmentGone(error)) return merged;
      throw error;
    }
  }
}

export function slotOf({ indexName, state }: Pick<Generation, "indexName" | "state">): string {
  return `${indexName}/${state}`;
}
