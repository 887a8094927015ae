import { type SQL, sql } from "drizzle-orm";
import { query, transaction } from "@/db/client";
import { allOf, anyOf, array, commas, FALSE, TRUE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { accessProfile } from "@/lib/access/predicate";
import { hasRole, isAdmin, managesCatalogs } from "@/lib/access/roles";
import type { Entity } from "@/lib/model/entity";
import { currentModel, entitiesOn } from "@/lib/model/model";
import { entityShowingSql } from "./record-visibility";
import { shareGeometry } from "./writer";

export const SETTINGS_SUBJECTS = ["config", "source"];

/** Those where they hold a position, and those under the one that they work in. */
export function organizationsOf({ positions, organizationTree }: Actor): string[] {
  return [...new Set([...organizationTree, ...positions.map(({ id }) => id)])];
}

/** Whether the event `e` lies within the actor's organizations. An agent has no such view. */
export function inScopeSql(actor: Actor): SQL {
  if (isAdmin(actor)) return TRUE;
  if (!hasRole(actor, "manager")) return FALSE;
  // What the operator or a database user does to a record of no organization is every manager's business.
  const everyones = sql`e.table_id IS NOT NULL OR e.concern = 'failed-sign-in' AND e.record_id IS NULL`;
  return anyOf([
    sql`e.scope && ${array(organizationsOf(actor), "bigint")}`,
    allOf([sql`e.scope = '{}'`, actor.organization && everyones]),
  ]);
}

/**
 * Joins `seen.entity` to the event `e`, and drops the events that the actor may not see. For a record's event it is the
 * entity through which they see that record, and so the one that decides which fields they are shown.
 */
export function seenJoinSql(actor: Actor, among?: Entity[]): SQL {
  const entities =
    among ?? [...new Set([...currentModel().entities.values()].map((each) => each.tableId))].flatMap(entitiesOn);
  const readable = entities.filter((entity) => accessProfile(actor, entity));
  const tables = [...new Set(readable.map((entity) => entity.tableId))].map((tableId) => {
    const own = readable.filter((entity) => entity.tableId === tableId);
    // Only the entity that wrote an event can show it whole, if it has a geometry of its own.
    const writers = own
      .filter((entity) => !shareGeometry(entity, own[0] as Entity))
      .map((entity) => sql`CASE WHEN e.entity = ${entity.name} THEN ${entityShowingSql(actor, [entity])} END`);
    return sql`WHEN e.table_id = ${tableId} THEN CASE WHEN e.record_id IS NULL THEN ${own[0]?.name}::text
      ELSE coalesce(${commas([...writers, entityShowingSql(actor, own)])}) END`;
  });
  const entity =
    isAdmin(actor) && !among
      ? sql`coalesce(e.entity, '')`
      : sql`CASE WHEN e.table_id IS NULL THEN CASE WHEN ${subjectSql(actor)} THEN coalesce(e.entity, '') END ${sql.join(tables, sql` `)} END`;
  // OFFSET 0 has it worked out once for each event, and only for those that pass the cheaper conditions.
  return sql`JOIN LATERAL (SELECT ${entity} AS entity OFFSET 0) seen ON seen.entity IS NOT NULL`;
}

/** The planner prices the visibility checks for every event in the log, and would spend seconds compiling them. */
export function queryEvents<Row>(statement: SQL): Promise<Row[]> {
  return transaction(async () => {
    await query(sql`SELECT set_config('jit', 'off', true), set_config('max_parallel_workers_per_gather', '0', true)`);
    return query<Row>(statement);
  });
}

/** Settings are for administrators, and a category for those who may read it. */
function subjectSql(actor: Actor): SQL {
  if (isAdmin(actor)) return TRUE;
  const category = managesCatalogs(actor) ? TRUE : sql`e.record_id = ANY(${array(actor.categories.read)})`;
  return sql`CASE WHEN e.entity = 'category' THEN ${category} ELSE (e.entity IN ${SETTINGS_SUBJECTS}) IS NOT TRUE END`;
}
