import { type Message, msg } from "@/lib/i18n/message";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import { type Cell, cellText, columnLetters, firstOf, isBlank, type ReadOptions, type TableRow } from "./table";

export interface HeadedRows {
  columns: string[];
  rows(): AsyncIterable<TableRow>;
  notes: Message[];
}

const ROWS_SEARCHED = 40;
const NUMBER_OR_DATE = /^[-+(]?[\d\s.,:/-]*\d[)%]?$|^\d{4}-\d\d-\d\dT/;
const PERIOD = /^(19|20)\d\d([-/]\d\d)?$/;
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt(summe)?|suma):?$/i;
const UNIT = /^([[(].{0,12}[\])]|-|units?|[$€£¥%°]|°[CF]|[kcm]?[mgl][²³]?|kWh|min|h|s)$/i;

/** Turns the rows of a sheet into a table: finds the header below any title, and drops the empty rows. */
export async function belowHeader(grid: () => AsyncIterable<TableRow>, options: ReadOptions): Promise<HeadedRows> {
  const top = await firstOf(filledRows(grid(), options.headerRow ?? 1), ROWS_SEARCHED);
  const header = options.headerRow ? top[0] : findHeader(top, options.isKnownColumn);
  if (!header) throw unreadable("empty");
  const below = top.slice(top.indexOf(header) + 1);
  const units = below[0] && isUnitsRow(below[0]) ? below[0] : undefined;
  const columns = columnNames(header.cells.slice(0, extent(header)));
  if (columns.length > READ_LIMITS.columns) throw tooLarge("columns");
  return {
    columns,
    rows: () => dataRows(grid(), (units ?? header).number + 1, columns.length),
    notes: [
      ...(header === top[0] ? [] : [msg("text.notes.headerRow", { row: header.number })]),
      ...(units ? [msg("text.notes.unitsRow", { row: units.number })] : []),
    ],
  };
}

function findHeader(rows: TableRow[], isKnown: ReadOptions["isKnownColumn"]): TableRow | undefined {
  const extents = rows.slice(Math.floor(rows.length / 2)).map(extent);
  const width = extents.sort((a, b) => a - b)[Math.floor(extents.length / 2)] ?? 0;
  const known = (row: TableRow): number => new Set(filled(row).filter((name) => isKnown?.(name))).size;
  const spansTable = (row: TableRow): boolean => extent(row) >= width && filled(row).length >= width * 0.6;
  const isNames = (row: TableRow): boolean => {
    const names = filled(row);
    const values = names.filter((name) => NUMBER_OR_DATE.test(name) || name.endsWith(":"));
    const arePeriods = values.length > 1 && values.every((value) => PERIOD.test(value));
    return arePeriods || values.length * 2 < names.length;
  };
  let at = Math.max(
    0,
    rows.findIndex((row) => spansTable(row) && isNames(row)),
  );
  // With a number in it and a full row right above it, it is data that happens to have few numbers.
  if (filled(rows[at] ?? { cells: [] }).some((name) => NUMBER_OR_DATE.test(name) && !PERIOD.test(name))) {
    const continuesAbove = ([above, row]: TableRow[]): boolean =>
      above !== undefined && above.number + 1 === row?.number && spansTable(above);
    while (at > 0 && continuesAbove(rows.slice(at - 1))) at -= 1;
  }
  const byShape = rows[at];
  // A row of data can hold a field's name by chance, so the names must settle it clearly.
  const byNames = rows.reduce((best, row) => (best && known(row) > known(best) ? row : best), rows[0]);
  if (!byShape || !byNames || known(byNames) <= known(byShape)) return byShape;
  const isClear = byNames.number < byShape.number || (known(byShape) === 0 && known(byNames) > 1);
  return isClear && filled(byNames).length > 1 ? byNames : byShape;
}

function columnNames(cells: Cell[]): string[] {
  const names: string[] = [];
  for (const [index, cell] of cells.entries()) {
    const name = cellText(cell).normalize().replace(/\s+/g, " ").trim() || `(${columnLetters(index)})`;
    names.push(names.includes(name) ? `${name} (${columnLetters(index)})` : name);
  }
  return names;
}

async function* filledRows(rows: AsyncIterable<TableRow>, from: number): AsyncGenerator<TableRow> {
  for await (const row of rows) if (isFilled(row, from)) yield row;
}

function isFilled({ number, fault, cells }: TableRow, from: number): boolean {
  return number >= from && (fault !== undefined || !cells.every(isBlank));
}

async function* dataRows(rows: AsyncIterable<TableRow>, from: number, width: number): AsyncGenerator<TableRow> {
  let held: TableRow | undefined;
  for await (const row of rows) {
    if (!isFilled(row, from)) continue;
    if (held) yield held;
    const cells = extent(row);
    held = cells > width ? { ...row, fault: msg("text.rows.tooManyCells", { cells, columns: width }) } : row;
  }
  if (held) yield isTotalsRow(held) ? { ...held, fault: msg("text.rows.totals") } : held;
}

function isTotalsRow(row: TableRow): boolean {
  const [label = "", ...sums] = filled(row);
  return TOTAL.test(label) && sums.length > 0 && sums.every((sum) => NUMBER_OR_DATE.test(sum));
}

function isUnitsRow(row: TableRow): boolean {
  const units = filled(row);
  return units.length > 1 && units.every((unit) => UNIT.test(unit)) && units.some((unit) => unit !== "-");
}

function filled(row: Pick<TableRow, "cells">): string[] {
  return row.cells.filter((cell) => !isBlank(cell)).map((cell) => cellText(cell).trim());
}

function extent(row: TableRow): number {
  return row.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}
