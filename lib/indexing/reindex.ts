import { mayRunLate, transaction } from "@/db/client";
import { currentModel } from "@/lib/model/model";
import { currentIndexes } from "./definitions";
import { addGeneration, holdGenerations } from "./generations";
import { startWritingDocuments } from "./write-documents";

/**
 * Brings every index over a table up to date for these records, in the caller's transaction. Missing rows leave it.
 * `meanwhile` runs while their text is analyzed, so that the database and this process work at the same time.
 */
export async function reindexRecords(tableId: string, ids: string[], meanwhile?: () => Promise<void>): Promise<void> {
  if (ids.length === 0) return meanwhile?.();
  await transaction(async () => {
    let generations = await holdGenerations(tableId);
    const unstarted = [...currentIndexes().values()].filter(
      (index) => index.tableId === tableId && !generations.some(({ indexName }) => indexName === index.name),
    );
    for (const index of unstarted) await addGeneration(index, "active");
    if (unstarted.length > 0) generations = await holdGenerations(tableId);
    const started = [];
    for (const generation of generations) {
      const entity = currentModel().entities.get(generation.layout.entity);
      if (entity?.tableId === tableId) started.push(await startWritingDocuments(generation, entity, ids));
    }
    await meanwhile?.();
    for (const finish of started) await mayRunLate(finish);
  });
}
