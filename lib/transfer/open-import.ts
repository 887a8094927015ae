import type { Actor } from "@/lib/access/actor";
import { entitiesFor, findEntityFor } from "@/lib/access/entities";
import { isAdmin, managesCatalogs } from "@/lib/access/roles";
import { fileLimit } from "@/lib/files/limit";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import type { Cause } from "@/lib/model/record";
import { readTable } from "@/lib/text/read-table";
import type { InputFile, Table } from "@/lib/text/table";
import { ASSIGNMENTS, assignmentTarget } from "./assignment-target";
import { areDocuments, readDocuments } from "./documents";
import { withCategoryHeaders, withFileCategories } from "./file-categories";
import type { ImportOptions } from "./import-options";
import { knownColumnTest } from "./mapping";
import { withNewEntity } from "./new-entity";
import { type ImportPlan, planImport } from "./plan";
import { mayImportInto, recordTarget } from "./record-target";
import { refusal } from "./refusal";
import { withRejectedRowsRead } from "./rejected-rows";
import type { ImportTarget, Slot } from "./target";
import { USERS, userTarget } from "./user-target";
import type { TargetChoice } from "./views";

export interface ImportRequest {
  files: InputFile[];
  options: ImportOptions;
  cause: Cause;
  /** Stops the survey early, for a preview. */
  surveyedRows?: number;
}

/** What the actor may import into. */
export function importTargetsFor(actor: Actor): TargetChoice[] {
  const entities = entitiesFor(actor).filter((entity) => mayImportInto(actor, entity));
  const others = [...(managesCatalogs(actor) ? [ASSIGNMENTS] : []), ...(isAdmin(actor) ? [USERS] : [])];
  return [
    ...entities.map(({ name, label, visibility }) => ({
      name,
      label,
      isEntity: true,
      links: [
        ...(visibility.categories ? ["categories" as const] : []),
        ...(visibility.organizations ? ["organizations" as const] : []),
      ],
    })),
    ...others.map((name) => ({
      name,
      label: translate(msg(`transfer.targets.${name}`), actor.locale),
      isEntity: false,
      links: [],
    })),
  ];
}

/** Reads the files, makes the plan, and runs `work` with it. Call it in a transaction: it may create a table. */
export async function withImportPlan<T>(
  actor: Actor,
  { files, options, cause, surveyedRows }: ImportRequest,
  work: (plan: ImportPlan, yaml?: string) => Promise<T>,
): Promise<T> {
  if (!options.create) {
    const target = await targetNamed(actor, options, cause);
    const table = await openTable(files, options, target.slots);
    const all = [...target.slots, ...(target.slotsFor?.(table.columns) ?? [])];
    const under = options.categoriesUnder;
    const slots = under ? withCategoryHeaders(all) : all;
    const plan = await planImport({ ...target, slots }, table, options, surveyedRows);
    const reopen = (added: string[] = []): Promise<ImportTarget> =>
      targetNamed(actor, { ...options, categories: [...(options.categories ?? []), ...added] }, cause);
    return work(under ? await withFileCategories(actor, plan, { under, mostRows: surveyedRows }, reopen) : plan);
  }
  if (options.categoriesUnder) throw refusal("categoriesUnderRecords");
  const table = await openTable(files, options, []);
  return withNewEntity(actor, table, options, async ({ yaml, map }) => {
    const settled = { ...options, map, key: undefined };
    return work(await planImport(await targetNamed(actor, settled, cause), table, settled, surveyedRows), yaml);
  });
}

async function targetNamed(actor: Actor, options: ImportOptions, cause: Cause): Promise<ImportTarget> {
  const entity = findEntityFor(actor, options.into);
  if (entity) return recordTarget(actor, entity, options, cause);
  if (options.into === ASSIGNMENTS) return assignmentTarget(actor, cause);
  if (options.into === USERS) return userTarget(actor, options);
  const names = importTargetsFor(actor).map(({ name }) => name);
  throw refusal("unknownEntity", { name: options.into, names: names.join(", ") }, "not_found");
}

async function openTable(files: InputFile[], options: ImportOptions, slots: Slot[]): Promise<Table> {
  if (areDocuments(files)) return readDocuments(files, fileLimit());
  return withRejectedRowsRead(
    await readTable(files, { ...options, isKnownColumn: knownColumnTest(slots, options.map) }),
  );
}
