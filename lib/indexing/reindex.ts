import { transaction } from "@/db/client";
import { currentModel } from "@/lib/model/model";
import { currentIndexes } from "./definitions";
import { addGeneration, holdGenerations } from "./generations";
import { writeDocuments } from "./write-documents";

/** Brings every index over a table up to date for these records, in the caller's transaction. Missing rows leave it. */
export async function reindexRecords(tableId: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await transaction(async () => {
    let generations = await holdGenerations(tableId);
    const unstarted = [...currentIndexes().values()].filter(
      (index) => index.tableId === tableId && !generations.some(({ indexName }) => indexName === index.name),
    );
    for (const index of unstarted) await addGeneration(index, "active");
    if (unstarted.length > 0) generations = await holdGenerations(tableId);
    for (const generation of generations) {
      const entity = currentModel().entities.get(generation.layout.entity);
      if (entity?.tableId === tableId) await writeDocuments(generation, entity, ids);
    }
  });
}
