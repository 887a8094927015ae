import type { SQL } from "drizzle-orm";
import { z } from "zod";
import { allOf } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import type { GridPage, RecordView } from "@/lib/fields/description";
import { readFilters, readList } from "@/lib/fields/grid-filter";
import { narrowed } from "@/lib/filters/narrowed";
import { inBoxSql } from "@/lib/geometry/geometry-sql";
import type { Entity } from "@/lib/model/entity";
import { hasIdSql } from "@/lib/model/value-sql";
import { labelsFor } from "@/lib/options/labels";
import { foundBySql } from "@/lib/queries/attribute-search";
import { countRecords, MOST_RECORDS_A_PAGE, pageOfRecords } from "@/lib/records/list";
import { filterCondition, textCondition } from "@/lib/records/list-conditions";
import { openRecord, rightsTo } from "@/lib/records/read";
import { boxShape } from "@/lib/records/shapes";
import { likelyMatches } from "./indexed-matches";

/** A grid counts no further, and then says "more than". */
export const MOST_COUNTED = 10_000;

export const gridQueryShape = z.object({
  q: z.string().max(500).optional().describe("Words that every record must contain."),
  thorough: z.stringbool().optional().describe("Looks for q in the table itself, however large that is."),
  filter: z.string().max(8000).optional().describe("Such as status:in:open,waiting;title:contains:light."),
  ids: z.string().optional().describe("Only these records, separated by commas."),
  find: z.string().max(8000).optional().describe("An attribute search with its values, such as by_address?street=Elm."),
  bbox: boxShape.optional(),
  sort: z.string().optional().describe("A field, with - in front for falling order."),
  cursor: z.string().optional(),
  limit: z.coerce.number().int().min(1).max(MOST_RECORDS_A_PAGE).optional(),
  only: z.literal("total").optional().describe("Counts the records instead of listing them."),
});

export type GridQuery = z.output<typeof gridQueryShape>;

/** One page of a grid. `where` is a further condition on `r`. */
export async function gridPage(actor: Actor, entity: Entity, query: GridQuery = {}, where?: SQL): Promise<GridPage> {
  const { paging, pageLength, sort } = entity.grid;
  const { q, thorough, filter, ids, find, bbox } = query;
  // A filter of the user's own spares the table most of the search, which then stays exact.
  const likely = q && !thorough && !(filter || ids || find || bbox) ? await likelyMatches(actor, entity, q) : undefined;
  const list = {
    sort: query.sort || sort,
    asShown: true,
    cursor: query.cursor,
    limit: query.limit ?? (paging ? pageLength : MOST_RECORDS_A_PAGE),
    where: allOf([likely && hasIdSql(entity, likely), gridCondition(actor, entity, query), where]),
  };
  if (query.only) {
    const total = await countRecords(actor, entity, list, MOST_COUNTED);
    return { rows: [], labels: {}, next: null, previous: null, offset: 0, total };
  }
  const { records, ...place } = await pageOfRecords(actor, entity, list);
  const [rights, labels] = await Promise.all([
    rightsTo(
      actor,
      entity,
      records.map(({ id }) => id),
    ),
    labelsFor(
      actor,
      entity,
      records.map(({ values }) => values),
    ),
  ]);
  const rows = records.map((record) => ({ record, rights: rights.get(record.id) ?? { update: false, delete: false } }));
  return {
    ...place,
    rows,
    labels,
    ...(narrowed(actor, entity) && { dataFiltered: true }),
    ...(likely && { fromIndex: true }),
    total: place.next || place.previous ? undefined : { count: rows.length, exact: true },
  };
}

/** What a grid's words, filters, ids, attribute search and box ask of `r`. It does not include the predicate. */
export function gridCondition(actor: Actor, entity: Entity, { q, filter, ids, find, bbox }: GridQuery): SQL {
  return allOf([
    textCondition(actor, entity, q),
    ...readFilters(filter).map((each) => filterCondition(entity, each)),
    ids !== undefined && hasIdSql(entity, readList(ids)),
    find !== undefined && foundBySql(actor, entity, find),
    bbox && inBoxSql(entity, bbox),
  ]);
}

/** A record with the actor's rights to it and the names of what it refers to. */
export async function viewRecord(actor: Actor, entity: Entity, id: string): Promise<RecordView> {
  const opened = await openRecord(actor, entity, id);
  return { ...opened, labels: await labelsFor(actor, entity, [opened.record.values]) };
}
