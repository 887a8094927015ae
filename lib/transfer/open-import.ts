import type { Actor } from "@/lib/access/actor";
import { entitiesFor, findEntityFor } from "@/lib/access/entities";
import type { Cause } from "@/lib/model/record";
import { readTable } from "@/lib/text/read-table";
import type { InputFile, Table } from "@/lib/text/table";
import type { ImportOptions } from "./import-options";
import { knownColumnTest } from "./mapping";
import { withNewEntity } from "./new-entity";
import { type ImportPlan, planImport } from "./plan";
import { mayImportInto, recordTarget } from "./record-target";
import { refusal } from "./refusal";
import type { ImportTarget, Slot } from "./target";

export interface ImportRequest {
  files: InputFile[];
  options: ImportOptions;
  cause: Cause;
  /** Stops the survey early, for a preview. */
  surveyedRows?: number;
}

/** What the actor may import into. */
export function importTargetsFor(actor: Actor): { name: string; label: string }[] {
  return entitiesFor(actor)
    .filter((entity) => mayImportInto(actor, entity))
    .map(({ name, label }) => ({ name, label }));
}

/** Reads the files, makes the plan, and runs `work` with it. Call it in a transaction: it may create a table. */
export async function withImportPlan<T>(
  actor: Actor,
  { files, options, cause, surveyedRows }: ImportRequest,
  work: (plan: ImportPlan, yaml?: string) => Promise<T>,
): Promise<T> {
  if (!options.create) {
    const target = await targetNamed(actor, options, cause);
    return work(await planImport(target, await openTable(files, options, target.slots), options, surveyedRows));
  }
  const table = await openTable(files, options, []);
  return withNewEntity(actor, table, options, async ({ yaml, map }) => {
    const settled = { ...options, map, key: undefined };
    return work(await planImport(await targetNamed(actor, settled, cause), table, settled, surveyedRows), yaml);
  });
}

async function targetNamed(actor: Actor, options: ImportOptions, cause: Cause): Promise<ImportTarget> {
  const entity = findEntityFor(actor, options.into);
  if (entity) return recordTarget(actor, entity, options, cause);
  const names = importTargetsFor(actor).map(({ name }) => name);
  throw refusal("unknownEntity", { name: options.into, names: names.join(", ") }, "not_found");
}

function openTable(files: InputFile[], options: ImportOptions, slots: Slot[]): Promise<Table> {
  return readTable(files, { ...options, isKnownColumn: knownColumnTest(slots, options.map) });
}
