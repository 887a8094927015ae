import { type SQL, sql } from "drizzle-orm";
import { frequentQuery, query } from "@/db/client";
import { array, column, commas, identifier, tableSql, textRows } from "@/db/sql";
import type { Values } from "@/lib/fields/field";
import type { PreparedGeometry } from "@/lib/geometry/prepare";
import { type Entity, storedFields } from "@/lib/model/entity";
import { mayEscapeFields, textsBeyondFields } from "@/lib/model/other-columns";
import type { ColumnTexts } from "@/lib/model/record";
import { findNamed } from "@/lib/model/tables";
import { columnText, columnType, hasIdSql, idSql } from "@/lib/model/value-sql";
import { explainFault } from "./faults";

export interface RowWrite {
  values: Values;
  geometry: PreparedGeometry | undefined;
  /** Written as they are, in the place of any value for the same column. */
  texts?: ColumnTexts;
}

interface Cell {
  name: string;
  type: string;
  text: string | null;
}

/** Inserts rows and returns their ids in the same order. */
export async function insertRows(entity: Entity, rows: RowWrite[]): Promise<string[]> {
  const ids: string[] = [];
  for (const { cells, positions, source } of groupByColumns(rows.map(cellMaker(entity)))) {
    const names = cells.length > 0 ? sql`(${commas(cells.map((cell) => identifier(cell.name)))})` : undefined;
    const inserted = await run<{ id: string | null }>(
      entity,
      "create",
      sql`
      INSERT INTO ${tableSql(entity.writeTable)} AS r ${names} OVERRIDING SYSTEM VALUE
      SELECT ${commas(cells.map(cellSql))} FROM ${source} ORDER BY given.n
      RETURNING ${idSql(entity)} AS id`,
    );
    positions.forEach((position, at) => {
      const id = inserted[at]?.id;
      if (id == null) throw new Error(`${entity.tableId} gave no key for a new row. Does a trigger drop it?`);
      ids[position] = id;
    });
  }
  return ids;
}

/** Writes only the columns that change, so every other one stays byte for byte. */
export async function updateRows(entity: Entity, rows: (RowWrite & { id: string })[]): Promise<void> {
  const { key } = entity;
  const cellsOf = cellMaker(entity);
  const keyed = rows.map((row) => [{ name: key.name, type: key.sqlType, text: row.id }, ...cellsOf(row)]);
  for (const { cells, source } of groupByColumns(keyed)) {
    const [keyValue, ...values] = cells.map(cellSql);
    if (values.length === 0) continue;
    const assignments = cells.slice(1).map((cell, at) => sql`${identifier(cell.name)} = ${values[at]}`);
    await run(
      entity,
      "update",
      sql`
      UPDATE ${tableSql(entity.writeTable)} r SET ${commas(assignments)} FROM ${source}
      WHERE ${hasIdSql(
        entity,
        rows.map((row) => row.id),
      )} AND ${column("r", key.name)} = ${keyValue}`,
    );
  }
}

/** What rows have that the entity's fields do not hold, by id. */
export async function readOtherColumns(entity: Entity, ids: string[]): Promise<Map<string, ColumnTexts>> {
  const columns = entity.writeTable.columns.filter((each) => mayEscapeFields(entity, each));
  if (columns.length === 0) return new Map();
  const rows = await query<{ id: string; texts: (string | null)[] }>(sql`
    SELECT ${idSql(entity)} AS id, to_json(ARRAY[${commas(columns.map(({ name }) => sql`${column("r", name)}::text`))}]) AS texts
    FROM ${tableSql(entity.writeTable)} r WHERE ${hasIdSql(entity, ids)}`);
  return new Map(
    rows.flatMap(({ id, texts }) => {
      const kept = textsBeyondFields(
        entity,
        Object.fromEntries(columns.map(({ name }, at) => [name, texts[at] ?? null])),
      );
      return kept ? [[id, kept]] : [];
    }),
  );
}

export async function deleteRows(entity: Entity, ids: string[]): Promise<void> {
  await run(entity, "delete", sql`DELETE FROM ${tableSql(entity.writeTable)} r WHERE ${hasIdSql(entity, ids)}`);
}

/** A record with no row of its own is at version 1, so a first change makes it 2. */
export async function raiseVersions(tableId: string, ids: string[]): Promise<void> {
  await query(sql`
    INSERT INTO switchboard.record_versions AS v (table_id, record_id, version)
    SELECT ${tableId}, id, 2 FROM unnest(${array(ids)}) id
    ON CONFLICT (table_id, record_id) DO UPDATE SET version = v.version + 1`);
}

/** While the statement runs, the setting tells the capture trigger that the write path audits this table itself. */
async function run<Row>(entity: Entity, operation: "create" | "update" | "delete", statement: SQL): Promise<Row[]> {
  const mark = (tableId: string): Promise<unknown> =>
    frequentQuery(sql`SELECT set_config('switchboard.writing', ${tableId}, true)`);
  await mark(entity.tableId);
  const rows = await query<Row>(statement).catch((error: unknown) => {
    throw explainFault(entity, operation, error) ?? error;
  });
  await mark("");
  return rows;
}

function cellMaker(entity: Entity): (row: RowWrite) => Cell[] {
  const typeOf = (name = ""): string | undefined => {
    const written = findNamed(entity.writeTable.columns, name);
    return written && columnType(written);
  };
  const columns = storedFields(entity).map((field) => ({ field, type: typeOf(field.name) }));
  const shape = { name: entity.geometry?.column, type: typeOf(entity.geometry?.column) };
  return ({ values, geometry, texts }) => {
    const cells: Cell[] = [];
    for (const { field, type } of columns) {
      const { name } = field;
      if (type && name in values)
        cells.push({ name, type, text: columnText(field, values[name] ?? field.emptyAs ?? null) });
    }
    if (geometry && shape.name && shape.type) cells.push({ name: shape.name, type: shape.type, text: geometry.column });
    if (!texts) return cells;
    const asGiven = entity.writeTable.columns
      .filter(({ name, generated }) => Object.hasOwn(texts, name) && !generated)
      .map((each) => ({ name: each.name, type: columnType(each), text: texts[each.name] ?? null }));
    return [...cells.filter(({ name }) => !Object.hasOwn(texts, name)), ...asGiven];
  };
}

/** The cast has no length: with one, PostgreSQL would cut a long value short instead of refusing it. */
function cellSql({ type }: Cell, at: number): SQL {
  return sql.raw(`given.cell${at}::${type}`);
}

/** Rows that set the same columns share a statement. */
function groupByColumns(rows: Cell[][]): { cells: Cell[]; positions: number[]; source: SQL }[] {
  const groups = new Map<string, { cells: Cell[]; positions: number[] }>();
  rows.forEach((cells, position) => {
    const columns = cells.map((cell) => cell.name).join("\0");
    const group = groups.get(columns) ?? { cells, positions: [] };
    group.positions.push(position);
    groups.set(columns, group);
  });
  return [...groups.values()].map((group) => {
    const texts = group.positions.map((position) => rows[position]?.map((cell) => cell.text) ?? []);
    // A row that sets no column still needs one to be counted by.
    const names = Array.from({ length: Math.max(1, group.cells.length) }, (_, at) => `cell${at}`);
    const source = sql`${textRows(texts, names.length)} WITH ORDINALITY given(${sql.raw(names.join(", "))}, n)`;
    return { ...group, source };
  });
}
