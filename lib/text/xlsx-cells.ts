import { type Cell, columnIndex, columnLetters } from "./table";

// Conventions of workbook cells that the reader and the writer share.

const DAY_MS = 86_400_000;
const DAYS_BEFORE_1970 = 25_569;
const LONGEST_CELL = 32_767;
const CONTINUATION = /^\[([A-Z]{1,3}) continued\] /;

/** A spreadsheet's day number as ISO text without a zone: a date, or a date and a time. */
export function fromSerial(serial: number): string | undefined {
  // Spreadsheets count a 29 February 1900 that never was.
  const days = serial < 60 ? serial + 1 : serial;
  const date = new Date(Math.round((days - DAYS_BEFORE_1970) * DAY_MS));
  if (Number.isNaN(date.getTime())) return undefined;
  return date.toISOString().replace(/(T00:00:00\.000|\.000)?Z$/, "");
}

export function toSerial(date: string): number | undefined {
  const serial = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) / DAY_MS + DAYS_BEFORE_1970 : 0;
  return serial > 60 ? serial : undefined;
}

/** XML cannot hold control characters, so workbooks write them as `_x000D_`. */
export function escapeCellText(text: string): string {
  return text
    .replace(/_(?=x[\da-f]{4}_)|[^\t\n -\ufffd]/gi, (sign) => `_x${hex(sign.charCodeAt(0))}_`)
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function unescapeCellText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Text longer than a cell can hold goes on in marked cells to the right of the table. */
export function splitLongCells(cells: Cell[]): Cell[] {
  const overflow: string[] = [];
  const kept = cells.map((cell, index) => {
    if (typeof cell !== "string" || cell.length <= LONGEST_CELL) return cell;
    const [first, ...rest] = cell.match(/[^]{1,16000}/gu) ?? [];
    overflow.push(...rest.map((part) => `[${columnLetters(index)} continued] ${part}`));
    return first;
  });
  return [...kept, ...overflow];
}

export function joinLongCells(cells: Cell[]): Cell[] {
  const joined = [...cells];
  for (const [index, cell] of cells.entries()) {
    const [mark, letters] = (typeof cell === "string" && CONTINUATION.exec(cell)) || [];
    const start = letters ? joined[columnIndex(letters)] : undefined;
    if (!mark || !letters || typeof start !== "string" || start.length < 16_000) continue;
    joined[columnIndex(letters)] = start + String(cell).slice(mark.length);
    joined[index] = null;
  }
  return joined;
}

function hex(code: number): string {
  return code.toString(16).toUpperCase().padStart(4, "0");
}
