import type { Actor } from "@/lib/access/actor";
import type { LinkKind } from "@/lib/access/predicate";
import { appendEvent } from "@/lib/audit/append";
import { type Field, isNumeric } from "@/lib/fields/field";
import { type Entity, fieldOf, shownFields } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { countRecords, type ListQuery, listRecords, MOST_RECORDS_A_PAGE } from "@/lib/records/list";
import { MEGABYTE } from "@/lib/text/limits";
import type { Cell } from "@/lib/text/table";
import {
  assertFits,
  type ExportColumn,
  type ExportFile,
  exportFile,
  type ExportTable,
  type FileOptions,
} from "./export-file";
import { linkNamesFor } from "./link-names";

export type ExportSelection = Pick<ListQuery, "sort" | "asShown" | "where">;

const MOST_COUNTED = 1e9;
const FIRST_PAGE = 50;
const PAGE_BYTES = 4 * MEGABYTE;

/** The records that the actor may see, by key unless sorted otherwise, in a form that imports back unchanged. */
export async function exportRecords(
  actor: Actor,
  entity: Entity,
  selection: ExportSelection,
  options: FileOptions,
): Promise<ExportFile> {
  const first = await listRecords(actor, entity, { ...selection, limit: FIRST_PAGE });
  const count = first.next ? (await countRecords(actor, entity, selection, MOST_COUNTED)).count : first.records.length;
  assertFits(options.format, count);
  // Before the first byte leaves, so that a download which is broken off is on record too.
  await appendEvent(actor, { action: "export", entity: entity.name, after: { format: options.format, count } });

  async function* records(): AsyncGenerator<EntityRecord> {
    for (let page = first; ;) {
      yield* page.records;
      if (!page.next) return;
      const bytesEach =
        JSON.stringify(page.records.slice(0, FIRST_PAGE)).length / Math.min(FIRST_PAGE, page.records.length);
      const limit = Math.min(MOST_RECORDS_A_PAGE, Math.ceil(PAGE_BYTES / bytesEach));
      page = await listRecords(actor, entity, { ...selection, cursor: page.next, limit });
    }
  }
  return exportFile(recordTable(actor, entity, records()), options);
}

function recordTable(actor: Actor, entity: Entity, records: AsyncIterable<EntityRecord>): ExportTable {
  const fields = [entity.key, ...shownFields(entity).filter(({ name }) => name !== entity.key.name)];
  const kinds: LinkKind[] = ["categories", "organizations", ...(entity.visibility.team ? ["team" as const] : [])];
  const partName = (name: string): string => (fieldOf(entity, name) ? `@${name}` : name);
  const names = linkNamesFor(actor);

  async function* rows(): ExportTable["rows"] {
    for await (const record of records) {
      const cells: Cell[] = fields.map(({ name }) => record.values[name]);
      if (entity.geometry) cells.push(record.geometry);
      for (const kind of kinds) cells.push(record[kind].length > 0 ? record[kind].map((await names(kind)).nameOf) : []);
      yield { id: record.id, cells };
    }
  }
  return {
    name: entity.name,
    label: entity.label,
    columns: [
      ...fields.map(fieldColumn),
      ...(entity.geometry ? [{ name: partName("geometry"), holds: "geometry" as const }] : []),
      ...kinds.map((kind) => ({ name: partName(kind), holds: "names" as const })),
    ],
    rows: rows(),
  };
}

function fieldColumn({ name, type, multiple }: Field): ExportColumn {
  if (multiple || type === "json") return { name, holds: multiple ? "list" : "json" };
  return { name, type: isNumeric(type) ? "number" : type === "date" ? "date" : undefined };
}
