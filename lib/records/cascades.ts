import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { anyOf, column, commas, tableSql } from "@/db/sql";
import { type Actor, operator } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import { currentModel, entitiesOn } from "@/lib/model/model";
import { tableIdOf } from "@/lib/model/tables";
import { hasIdSql, idSql } from "@/lib/model/value-sql";

/** Refuses a deletion that the database's foreign keys would carry on to a record that the actor cannot see. */
export async function assertCascadesSeen(actor: Actor, entity: Entity, ids: string[]): Promise<void> {
  const checked = new Set<string>();
  const deletions = [{ parent: entity, ids }];
  for (const deletion of deletions) {
    for (const { other, refers, cascades } of referrersOf(deletion.parent, deletion.ids)) {
      const rows = await query<{ id: string; hidden: boolean }>(sql`
        SELECT ${idSql(other, "child")} AS id, ${isHiddenSql(actor, other)} AS hidden
        FROM ${tableSql(other.writeTable)} child WHERE ${refers}`);
      if (rows.some(({ hidden }) => hidden))
        throw new AppError("conflict", msg("writes.stillUsed", { by: other.label }));
      const isNew = (id: string): boolean => checked.size < checked.add(`${other.tableId} ${id}`).size;
      const next = cascades ? rows.map(({ id }) => id).filter(isNew) : [];
      if (next.length > 0) deletions.push({ parent: other, ids: next });
    }
  }
}

function referrersOf(parent: Entity, ids: string[]): { other: Entity; refers: SQL; cascades: boolean }[] {
  const columnsOf = (alias: string, names: string[]): SQL => commas(names.map((name) => column(alias, name)));
  return [...currentModel().entities.values()].flatMap((other) =>
    other.writeTable.constraints.flatMap(({ columns, target }) => {
      if (!target || target.onDelete === "refuse" || tableIdOf(target) !== parent.tableId) return [];
      if (entitiesOn(other.tableId)[0] !== other) return [];
      const refers = sql`(${columnsOf("child", columns)}) IN (
        SELECT ${columnsOf("r", target.columns)} FROM ${tableSql(parent.writeTable)} r WHERE ${hasIdSql(parent, ids)})`;
      return { other, refers, cascades: target.onDelete === "cascade" };
    }),
  );
}

/** A row that no entity shows to anyone is no record. */
function isHiddenSql(actor: Actor, entity: Entity): SQL {
  return sql`(NOT (${isSeenSql(actor, entity)}) AND (${isSeenSql(operator(), entity)}))`;
}

/** Through any entity over the table. */
function isSeenSql(actor: Actor, { tableId }: Entity): SQL {
  const through = (entity: Entity): SQL => sql`EXISTS (SELECT FROM ${tableSql(entity.table)} r
    WHERE ${column("r", entity.key.name)} = ${column("child", entity.key.name)} AND ${allowed(actor, entity, "read")})`;
  return anyOf(entitiesOn(tableId).map(through));
}
