import { mayRunLate, transaction } from "@/db/client";
import { currentModel } from "@/lib/model/model";
import type { EntityRecord } from "@/lib/model/record";
import { currentIndexes } from "./definitions";
import { addGeneration, holdGenerations } from "./generations";
import { startAddingDocuments, startWritingDocuments } from "./write-documents";

export interface ReindexOptions {
  /** Runs while the text is analyzed, so that the database and this process work at the same time. */
  meanwhile?: () => Promise<void>;
  /** All of the records as an entity reads them, when they are new and have no files. */
  created?: { entity: string; records: EntityRecord[] };
}

/** Brings every index over a table up to date for these records, in the caller's transaction. Missing rows leave it. */
export async function reindexRecords(
  tableId: string,
  ids: string[],
  { meanwhile, created }: ReindexOptions = {},
): Promise<void> {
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
      if (entity?.tableId !== tableId) continue;
      started.push(
        await (created?.entity === entity.name
          ? startAddingDocuments(generation, entity, created.records)
          : startWritingDocuments(generation, entity, ids)),
      );
    }
    await meanwhile?.();
    for (const finish of started) await mayRunLate(finish);
  });
}
