import { type SQL, sql } from "drizzle-orm";
import { anyOf, column, commas, identifier, type TableName, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { rowFilterSql } from "@/lib/access/row-filter-sql";
import { isGuarded } from "@/lib/model/guarded-tables";
import { currentModel } from "@/lib/model/model";
import type { Join, RowFilter } from "@/lib/model/row-filter";
import { tableIdOf } from "@/lib/model/tables";

/** Whether some entity shows the actor the row of a guarded table under `alias`. */
export function visibleRowSql(actor: Actor, table: TableName, alias: string): SQL {
  const tests = [...currentModel().entities.values()].map((entity) => {
    if (tableIdOf(entity.table) === tableIdOf(table)) return allowed(actor, entity, "read", alias);
    if (entity.tableId !== tableIdOf(table)) return undefined;
    return sql`EXISTS (SELECT FROM ${tableSql(entity.table)} _shown
      WHERE ${column("_shown", entity.key.name)} = ${column(alias, entity.key.name)}
        AND ${allowed(actor, entity, "read", "_shown")})`;
  });
  return anyOf(tests);
}

/** A filter that narrows what the actor looks at. It must not tell what is in a joined record that they may not see. */
export function narrowingSql(actor: Actor, filter: RowFilter, alias = "r", inside?: SQL[]): SQL | undefined {
  const guard = ({ table, name }: Join): SQL | undefined =>
    isGuarded(currentModel().tables, table) ? visibleRowSql(actor, table, name) : undefined;
  return rowFilterSql(actor, filter, alias, { inside, guard });
}

/** Runs a query with each guarded table's name standing for only the rows that the actor may see. */
export function overVisibleRows(actor: Actor, guarded: TableName[], rows: SQL): SQL {
  if (guarded.length === 0) return rows;
  // The tables' own names come last, so that the conditions of entities still read whole tables.
  const visible = guarded.map(
    (table, at) => sql`${identifier(`_visible${at}`)} AS NOT MATERIALIZED (
      SELECT _row.* FROM ${tableSql(table)} _row WHERE ${visibleRowSql(actor, table, "_row")})`,
  );
  const standIns = guarded.map(
    ({ name }, at) => sql`${identifier(name)} AS NOT MATERIALIZED (TABLE ${identifier(`_visible${at}`)})`,
  );
  return sql`WITH ${commas([...visible, ...standIns])} SELECT * FROM (${rows}) _listed`;
}
