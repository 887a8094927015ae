import { type SQL, sql } from "drizzle-orm";
import { queryOne } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { allOf, column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { narrowed } from "@/lib/filters/narrowed";
import { type Box, inBoxSql } from "@/lib/geometry/geometry-sql";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { badCursor, type Position, readCursor, writeCursor } from "./cursor";
import { type Order, orderOf } from "./list-order";
import { present, selectRecords } from "./select";

export const MOST_RECORDS_A_PAGE = 1000;

export interface ListQuery {
  /** A field, with `-` in front for falling order. The key by default. Empty values come last either way. */
  sort?: string;
  /** Sorts as a person expects: references by their names, and fixed options in their listed order. */
  asShown?: boolean;
  cursor?: string;
  limit?: number;
  bbox?: Box;
  /** A further condition on `r`. */
  where?: SQL;
}

export interface RecordPage {
  records: EntityRecord[];
  next: string | null;
}

interface Page extends RecordPage {
  previous: string | null;
  offset: number;
}

/** One page of the records that the actor may see, by keyset, so that a deep page costs what the first does. */
export async function listRecords(actor: Actor, entity: Entity, list: ListQuery = {}): Promise<RecordPage> {
  const { records, next } = await pageOfRecords(actor, entity, list);
  return { records, next };
}

/** The same, with the way back. */
export async function pageOfRecords(actor: Actor, entity: Entity, list: ListQuery): Promise<Page> {
  const limit = Math.min(list.limit ?? 50, MOST_RECORDS_A_PAGE);
  const order = orderOf(actor, entity, list.sort, list.asShown);
  const from = list.cursor ? readCursor(entity, order, list.cursor) : undefined;
  const [, , counted = 0, backward = false] = from ?? [];
  const wanted = listCondition(actor, entity, list);
  type Placed = { position: string | null };
  const extra = { position: sql`to_json(${order.value}) #>> '{}'` };
  const found: { record: EntityRecord; extra: Placed }[] = [];
  for (const { where, orderBy } of stretches(entity, order, from)) {
    if (found.length > limit) break;
    const selection = { where: allOf([wanted, where]), orderBy, limit: limit + 1 - found.length, extra };
    const rows = await selectRecords<Placed>(entity, selection).catch((error: unknown) => {
      // Class 22: the column's type cannot hold the cursor's value.
      throw from && databaseFault(error)?.code.startsWith("22") ? badCursor() : error;
    });
    found.push(...rows);
  }
  const goesOn = found.length > limit;
  // Rows come and go between pages, so the way back ends on the true first page rather than on a short one.
  if (backward && !goesOn) return pageOfRecords(actor, entity, { ...list, cursor: undefined });
  const rows = backward ? found.slice(0, limit).reverse() : found.slice(0, limit);
  const offset = backward ? Math.max(1, counted - limit) : counted;
  const [first, last] = [rows[0], rows.at(-1)];
  const before = first ? [first.extra.position, first.record.id] : from?.slice(0, 2);
  return {
    records: rows.map((row) => present(actor, entity, row.record)),
    next: goesOn && last ? writeCursor(order, [last.extra.position, last.record.id, offset + limit, false]) : null,
    previous: from && before ? writeCursor(order, [...before, offset, true]) : null,
    offset,
  };
}

/** How many records a list has, counting no further than `most`. */
export async function countRecords(
  actor: Actor,
  entity: Entity,
  list: ListQuery,
  most: number,
): Promise<{ count: number; exact: boolean }> {
  const { count } = await queryOne<{ count: number }>(sql`
    SELECT count(*)::int AS count
    FROM (SELECT FROM ${tableSql(entity.table)} r WHERE ${listCondition(actor, entity, list)} LIMIT ${most + 1}) found`);
  return { count: Math.min(count, most), exact: count <= most };
}

function listCondition(actor: Actor, entity: Entity, { bbox, where }: ListQuery): SQL {
  return allOf([allowed(actor, entity, "read"), narrowed(actor, entity), bbox && inBoxSql(entity, bbox), where]);
}

/** Rows with a value, then rows without. Apart, each can walk an index in either direction. */
function stretches(entity: Entity, order: Order, from?: Position): { where: SQL; orderBy: SQL }[] {
  const [fromValue, fromId, , backward = false] = from ?? [];
  const down = order.falling !== backward;
  const [beyond, direction] = [sql.raw(down ? "<" : ">"), sql.raw(down ? "DESC" : "ASC")];
  const [key, value] = [column("r", entity.key.name), order.value];
  const byKey = sql`${key} ${direction}`;
  const laterKey = from && sql`${key} ${beyond} ${fromId}`;
  if (order.isKey) return [{ where: allOf([laterKey]), orderBy: byKey }];
  const later = fromValue != null && sql`(${value}, ${key}) ${beyond} (${fromValue}, ${fromId})`;
  const filled = { where: allOf([sql`${value} IS NOT NULL`, later]), orderBy: sql`${value} ${direction}, ${byKey}` };
  const empty = { where: allOf([sql`${value} IS NULL`, fromValue === null && laterKey]), orderBy: byKey };
  if (fromValue === null) return backward ? [empty, filled] : [empty];
  return backward || !order.nullable ? [filled] : [filled, empty];
}
