import { runScript } from "@/db/client";
import type { AppError } from "@/lib/errors/app-error";
import { type Message, msg } from "@/lib/i18n/message";
import { oneAhead } from "@/lib/process/one-ahead";
import { MEGABYTE } from "@/lib/text/limits";
import { type Cell, cellText, type TableRow } from "@/lib/text/table";
import { withGeometries } from "./geometry-cells";
import { writeAround } from "./isolate";
import type { ImportPlan } from "./plan";
import { type CellContext, readCell } from "./read-cell";
import { withRepairs } from "./repair-shapes";
import type { Outcome, Problem } from "./report";
import { type KeyedRow, rememberKeys, type SeeKeys } from "./seen-keys";
import { OPTION_OF_TYPE } from "./survey";
import { GEOMETRY, LATITUDE, LONGITUDE, type ReadyRow } from "./target";

/** What became of one row of the file. */
export interface RowResult extends ReadyRow {
  outcome?: Outcome;
  id?: string;
  /** Its outline had a flaw too small to matter, which was mended. */
  repaired?: boolean;
  problems: Problem[];
}

const BATCH_ROWS = 1000;
const BATCH_BYTES = 4 * MEGABYTE;
const SHOWN_CHARACTERS = 80;
/** What a spreadsheet makes of a long number. The digits that it dropped are gone. */
const SHORTENED_NUMBER = /^\d([.,]\d+)?E\+\d\d$/;

/** Writes the file's rows batch by batch, inside the caller's transaction, and tells what became of each. */
export async function* writeRows(
  plan: ImportPlan,
  onZoneUsed: () => void,
  mostRows = Infinity,
): AsyncGenerator<RowResult[]> {
  const { table, survey, zone, pairings } = plan;
  const isJson = table.format.includes("json");
  const contexts = pairings.map((pairing) => ({ ...survey.conventions.get(pairing), zone, isJson, onZoneUsed }));
  // Otherwise the planner scans a growing table whole for each batch of keys, although its pages are all in memory.
  await runScript("SET LOCAL random_page_cost = 1.1");
  const hasKey = pairings.some(({ slot }) => slot.name === plan.target.key);
  const seeKeys = hasKey ? await rememberKeys() : undefined;
  const read = (source: TableRow): RowResult => readRow(plan, contexts, source);
  for await (const results of oneAhead(batches(table.rows(), read, mostRows))) {
    if (seeKeys) await rejectRepeats(plan, results, seeKeys);
    await writeBatch(plan, results);
    // A later row must not be able to overwrite a record by naming the key that it was just given.
    const numbered = results.filter(({ id, values }) => id && values[plan.target.key ?? ""] == null);
    await seeKeys?.(numbered.map(({ id = "", source }) => ({ key: id, row: source.number })));
    yield results;
  }
}

async function* batches(
  rows: AsyncIterable<TableRow>,
  read: (row: TableRow) => RowResult,
  mostRows: number,
): AsyncGenerator<RowResult[]> {
  let batch: RowResult[] = [];
  let bytes = 0;
  let count = 0;
  for await (const row of rows) {
    batch.push(read(row));
    bytes += row.cells.reduce<number>((sum, cell) => sum + cellText(cell).length, 0);
    if (++count >= mostRows) break;
    if (batch.length < BATCH_ROWS && bytes < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

function readRow(plan: ImportPlan, contexts: CellContext[], source: TableRow): RowResult {
  const values: ReadyRow["values"] = {};
  if (source.fault)
    return {
      source,
      values,
      problems: [{ row: source.number, value: shownText(source.cells[0]) || undefined, message: source.fault }],
    };
  const unread: Record<string, Message> = {};
  plan.pairings.forEach(({ index, slot }, at) => {
    const cell = (OPTION_OF_TYPE[slot.type] === "decimal" ? source.numbers?.[index] : undefined) ?? source.cells[index];
    if (cell === undefined) return;
    const read = readCell(cell, slot, contexts[at] as CellContext);
    if (read.problem !== undefined) unread[slot.name] = read.problem;
    else values[slot.name] = read.value;
  });
  const { key = "" } = plan.target;
  if (typeof values[key] === "string") {
    values[key] = values[key].trim();
    if (SHORTENED_NUMBER.test(String(values[key]))) unread[key] = msg("transfer.problems.shortened");
  }
  const problems = Object.keys(unread).length > 0 ? { ...plan.target.otherProblems?.(values), ...unread } : {};
  return { source, values, problems: problemsAt(plan, source, problems) };
}

async function rejectRepeats(plan: ImportPlan, results: RowResult[], seeKeys: SeeKeys): Promise<void> {
  const { key = "", normalKey = String } = plan.target;
  const keyed = results.flatMap(({ source, values }): KeyedRow[] =>
    values[key] == null ? [] : [{ key: normalKey(String(values[key])), row: source.number }],
  );
  const repeats = await seeKeys(keyed);
  for (const { source, problems } of repeats.size > 0 ? results : []) {
    const row = repeats.get(source.number);
    if (row) problems.push(...problemsAt(plan, source, { [key]: msg("transfer.problems.repeated", { row }) }));
  }
}

async function writeBatch(plan: ImportPlan, results: RowResult[]): Promise<void> {
  const hasShapes = plan.pairings.some(({ slot }) => slot.name === GEOMETRY || slot.name === LONGITUDE);
  const faultyShapes: RowResult[] = [];
  const write = async (rows: RowResult[], ready: ReadyRow[]): Promise<void> => {
    const written = await plan.target.write(ready);
    rows.forEach((row, at) => Object.assign(row, written[at], { problems: [] }));
  };
  await writeAround(
    results.filter(({ problems }) => problems.length === 0),
    async (rows) => write(rows, hasShapes ? await withGeometries(rows, plan.projection) : rows),
    (row, error) => {
      row.problems = problemsOf(plan, row.source, error);
      if (error.extras.fields?.geometry && error.extras.details?.location) faultyShapes.push(row);
    },
  );
  await writeAround(
    faultyShapes,
    async (rows) => {
      await write(rows, await withRepairs(await withGeometries(rows, plan.projection)));
      for (const row of rows) row.repaired = true;
    },
    (row, error) => (row.problems = problemsOf(plan, row.source, error)),
  );
}

function problemsOf(plan: ImportPlan, source: TableRow, { text, extras: { fields = {} } }: AppError): Problem[] {
  return Object.keys(fields).length > 0 ? problemsAt(plan, source, fields) : [{ row: source.number, message: text }];
}

/** Places each slot's problem in the column that filled it. */
function problemsAt({ pairings, target }: ImportPlan, source: TableRow, bySlot: Record<string, Message>): Problem[] {
  return Object.entries(bySlot).map(([name, message]) => {
    const names = [name, `@${name}`, ...(name.endsWith("geometry") ? [LATITUDE] : [])];
    const [pairing] = names.flatMap((each) => pairings.filter(({ slot }) => slot.name === each));
    const column = pairing?.column ?? target.slots.find((slot) => names.includes(slot.name))?.label ?? name;
    return {
      row: source.number,
      column,
      value: (pairing && shownText(source.cells[pairing.index])) || undefined,
      message,
    };
  });
}

/** The start of a cell, for a report or a preview. A shape is told by its type. */
export function shownText(cell: Cell): string {
  const isShape = typeof cell === "object" && cell !== null && "type" in cell && "coordinates" in cell;
  const text = isShape ? String(cell.type) : cellText(cell);
  return (
    text.slice(0, SHOWN_CHARACTERS).toWellFormed().replaceAll("\0", "") + (text.length > SHOWN_CHARACTERS ? "…" : "")
  );
}
