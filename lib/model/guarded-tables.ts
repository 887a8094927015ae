import type { TableName } from "@/db/sql";
import { derived } from "@/lib/config/current";
import { type Report, silentReport } from "@/lib/config/report";
import { readSection } from "@/lib/config/section";
import { entitiesSection } from "./entity-shape";
import { dottedNamesIn } from "./sql-template";
import { findTable, type Table, tableIdOf, type Tables } from "./tables";

/** The tables that entities read or write. Those of an entity with errors count, so that a mistake opens nothing. */
export function guardedTables(tables: Tables): Table[] {
  return derived("guardedTables", () => {
    const written = Object.values(readSection(entitiesSection)).flatMap(({ table, writeTable }) => [table, writeTable]);
    return [...new Set(written.flatMap((name) => (name && findTable(tables, name, silentReport())) || []))];
  });
}

export function isGuarded(tables: Tables, table: TableName): boolean {
  return guardedTables(tables).some((each) => tableIdOf(each) === tableIdOf(table));
}

/**
 * Configured SQL with the schemas taken off the guarded tables that it names, so that a `WITH` query of the same name
 * can stand in for each.
 */
export function unqualifyGuarded(text: string, tables: Table[], report: Report): { sql: string; guarded: TableName[] } {
  const named = new Set<Table>();
  let [result, done] = ["", 0];
  for (const parts of dottedNamesIn(text)) {
    const isAt = (table: Table, at: number): boolean =>
      table.name === parts[at]?.name && (at === 0 ? table.onSearchPath : table.schema === parts[at - 1]?.name);
    const at = [2, 1, 0].find((each) => tables.some((table) => isAt(table, each)));
    const table = at === undefined ? undefined : tables.find((each) => isAt(each, at));
    if (table && at !== undefined && isGuarded(tables, table)) {
      result += text.slice(done, parts[0]?.start);
      done = parts[at]?.start ?? done;
    }
    // Another table can be mistaken for a guarded one only where it goes without its schema.
    if (table && (at === 0 || isGuarded(tables, table))) named.add(table);
  }
  const guarded = [...named].filter((table) => isGuarded(tables, table));
  const twin = guarded.find((table) => [...named].some((other) => other !== table && other.name === table.name));
  if (twin)
    report.error(`This SQL reads two tables named ${twin.name}, so it cannot be narrowed to what a user may see.`);
  return { sql: result + text.slice(done), guarded: guarded.map(({ schema, name }) => ({ schema, name })) };
}
