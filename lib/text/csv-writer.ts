import { guardFormula } from "./formula";
import { type Cell, cellText } from "./table";

export interface OutputColumn {
  name: string;
  /** How cells that arrive as text are written. Without it they stay text, whatever they look like. */
  type?: "number" | "date";
}

export type OutputRows = AsyncIterable<Cell[]> | Iterable<Cell[]>;

export const PLAIN_NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const CHUNK_CHARACTERS = 64 * 1024;

/** UTF-8 CSV in which no text can run as a formula. Excel needs `byteOrderMark` to see that it is UTF-8. */
export function writeCsv(
  columns: OutputColumn[],
  rows: OutputRows,
  { byteOrderMark = false } = {},
): AsyncGenerator<Uint8Array> {
  async function* lines(): AsyncGenerator<string> {
    yield (byteOrderMark ? "\ufeff" : "") + csvLine(columns.map(({ name }) => name));
    for await (const cells of rows) yield csvLine(cells, columns);
  }
  return inChunks(lines());
}

export function csvLine(cells: Cell[], columns: OutputColumn[] = []): string {
  const texts = cells.map((cell, index) => {
    const text = cellText(cell);
    const isNumber = (typeof cell === "number" || columns[index]?.type === "number") && PLAIN_NUMBER.test(text);
    const safe = isNumber ? text : guardFormula(text);
    // Semicolons and tabs too: a spreadsheet set to split on them must not find a formula in mid-cell.
    return /[",;|\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  });
  return `${texts.join(",")}\n`;
}

/** Joins many short texts into UTF-8 chunks of a size that is worth sending. */
export async function* inChunks(texts: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  let held = "";
  for await (const text of texts) {
    held += text;
    if (held.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(held);
    held = "";
  }
  if (held) yield Buffer.from(held);
}
