import { isAppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { belowHeader, type HeadedRows } from "./header";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import { type Cell, columnIndex, type InputFile, type ReadOptions, type Table, type TableRow } from "./table";
import { fromSerial, joinLongCells } from "./xlsx-cells";
import { openWorkbook, richTextCollector, type Workbook } from "./xlsx-workbook";
import { type Attributes, parseXmlInSteps } from "./xml";

const WIDEST_SHEET = 16_384;

/** Reads the sheet that was asked for, else the first visible one whose header fits best. */
export async function readXlsx(parts: InputFile[], options: ReadOptions): Promise<Table> {
  const workbook = await openWorkbook(parts);
  const names = workbook.sheets.map((sheet) => sheet.name);
  const wanted = options.sheet?.toLowerCase();
  const candidates = workbook.sheets.filter((sheet) => (wanted ? sheet.name.toLowerCase() === wanted : !sheet.hidden));
  if (options.sheet && candidates.length === 0) {
    throw unreadable("noSheet", { name: options.sheet, names: names.join(", ") });
  }
  let best: { name: string; table: HeadedRows; fit: number } | undefined;
  for (const { name, file } of candidates) {
    const table = await belowHeader(() => sheetRows(file, workbook), options).catch(unlessEmpty);
    if (!table) continue;
    const known = table.columns.filter((column) => options.isKnownColumn?.(column)).length;
    const fit = known + (table.columns.length > 1 ? 0.5 : 0);
    if (!best || fit > best.fit) best = { name, table, fit };
  }
  if (!best) throw unreadable("empty");
  const choice = candidates.length > 1 ? [msg("text.notes.sheet", { name: best.name, names: names.join(", ") })] : [];
  return {
    ...best.table,
    format: "xlsx",
    notes: [...choice, ...best.table.notes],
    pointIsDecimal: false,
    sheets: { names, chosen: best.name },
  };
}

function unlessEmpty(error: unknown): undefined {
  if (!isAppError(error) || typeof error.text === "string" || error.text.key !== "text.empty") throw error;
}

async function* sheetRows(file: InputFile, workbook: Workbook): AsyncGenerator<TableRow> {
  const ready: TableRow[] = [];
  const inline = richTextCollector();
  let row: TableRow = { number: 0, cells: [] };
  let cell: Attributes = {};
  let stored = "";
  let element = "";
  let hasFormula = false;
  let width = 0;

  function closeCell(): void {
    const index = cell.r ? columnIndex(cell.r.replace(/\d+$/, "")) : row.cells.length;
    if (!(index >= 0 && index < WIDEST_SHEET)) throw unreadable("damaged", { name: file.name });
    if (hasFormula && stored === "" && cell.t !== "str") row.fault = msg("text.rows.formula", { cell: cell.r ?? "" });
    const value = cell.t === "inlineStr" ? inline.take() : cellValue(stored, cell, workbook);
    if (value === null && cell.r) return;
    if (index >= READ_LIMITS.columns * 2) throw tooLarge("columns");
    row.cells[index] = value;
    const isMasked = typeof workbook.styles[Number(cell.s ?? 0)] === "object" && (cell.t ?? "n") === "n";
    if (isMasked && /^\d{1,15}$/.test(stored)) row.numbers = { ...row.numbers, [index]: Number(stored) };
  }

  const steps = parseXmlInSteps(file, {
    open(name, attributes) {
      element = name;
      inline.open(name, attributes);
      if (name === "row") row = { number: Number(attributes.r ?? row.number + 1), cells: [] };
      if (name === "c") [cell, stored, hasFormula] = [attributes, "", false];
      if (name === "f") hasFormula = true;
    },
    text(text) {
      if (element === "v") stored += text;
      else inline.text(text);
    },
    close(name) {
      element = "";
      inline.close(name);
      if (name === "c") closeCell();
      if (name !== "row") return;
      // A sheet leaves its empty cells out, and they mean the same as an empty cell of a CSV file.
      width = Math.max(width, row.cells.length);
      ready.push({ ...row, cells: joinLongCells(Array.from({ length: width }, (_, at) => row.cells[at] ?? null)) });
    },
  });
  try {
    while (!(await steps.next()).done) yield* ready.splice(0);
  } finally {
    await steps.return(undefined);
  }
}

function cellValue(stored: string, { t: type = "n", s: styleIndex }: Attributes, workbook: Workbook): Cell {
  if (stored === "") return null;
  // What people type is stored as shared text. Exports use inline text, which is kept to the letter.
  if (type === "s") return workbook.sharedTexts[Number(stored)]?.trim() ?? null;
  if (type === "b") return stored === "1" || stored === "true";
  // A program may write a longer whole number than a spreadsheet or JavaScript can hold.
  if (type !== "n" || /^-?\d{16,}$/.test(stored)) return stored;
  // A spreadsheet shows 15 digits. Those beyond are the noise of binary fractions.
  const number = Number(Number(stored).toPrecision(15));
  const style = workbook.styles[Number(styleIndex ?? 0)];
  if (style === "time" && number >= 0 && number < 1) return fromSerial(number)?.split("T")[1] ?? "00:00:00";
  if (style === "date" || style === "time") return fromSerial(Number(stored) + workbook.dayOffset) ?? number;
  return style && Number.isInteger(number) && number >= 0 ? fillMask(style.mask, String(number)) : number;
}

/** `00000-0000` and 21391234 give `02139-1234`. Digits to spare go in front. */
function fillMask(mask: string, number: string): string {
  const places = mask.replace(/[^0]/g, "").length;
  const digits = [...number.padStart(places, "0")];
  const filling = [digits.splice(0, digits.length - places + 1).join(""), ...digits];
  return mask.replace(/0/g, () => filling.shift() ?? "");
}
