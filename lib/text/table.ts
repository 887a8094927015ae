import type { Message } from "@/lib/i18n/message";
import type { ByteSource } from "./decode";

/** A file on disk or inside a zip file. `name` is its path below the folder or zip that holds it. */
export interface InputFile {
  name: string;
  size: number;
  bytes: ByteSource;
}

/** Text as it was typed, or a value whose type the format records. `undefined` means that the row does not say. */
export type Cell = string | number | boolean | object | null | undefined;

export interface TableRow {
  /** As the user's own program counts: the spreadsheet row, the JSON Lines line, or the position of the feature. */
  number: number;
  cells: Cell[];
  /** By column, the numbers that a format shows as text, such as 02139-1234. */
  numbers?: Record<number, number>;
  /** Why this row cannot be read, although the rows after it can. */
  fault?: Message;
  /** The document that the row was made from. */
  file?: InputFile;
}

/** What every reader makes of its format. */
export interface Table {
  format: "csv" | "xlsx" | "json" | "jsonl" | "geojson" | "shapefile" | "documents";
  columns: string[];
  /** Streams from the first row, each time it is called. */
  rows(): AsyncIterable<TableRow>;
  /** Given when it is known without reading the rows. */
  rowCount?: number;
  /** A column's cells, if they too are known without reading the rows. */
  cellsOf?(index: number): Cell[] | undefined;
  /** What the reader decided for itself and the user should know. */
  notes: Message[];
  /** Whether the format's custom settles that 1.234 has a decimal point. */
  pointIsDecimal: boolean;
  /** The coordinate system that the file declares: an EPSG code, or the text of a .prj file. */
  projection?: number | string;
  /** The position of a column of the features' own ids. A GIS often just numbers them anew in each export. */
  featureIdAt?: number;
  /** The sheets or layers that the file holds, and the one that was read. */
  sheets?: { names: string[]; chosen: string };
}

export interface ReadOptions {
  encoding?: string;
  delimiter?: string;
  sheet?: string;
  headerRow?: number;
  /** Recognises the column names that the caller expects, which helps to find the header and the sheet. */
  isKnownColumn?: (name: string) => boolean;
}

export function isBlank(cell: Cell): boolean {
  return cell === undefined || cell === null || (typeof cell === "string" && cell.trim() === "");
}

export function cellText(cell: Cell): string {
  if (cell === undefined || cell === null) return "";
  return typeof cell === "object" ? JSON.stringify(cell) : String(cell);
}

/** 0 is A, 26 is AA. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

export function columnIndex(letters: string): number {
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export async function firstOf<T>(items: AsyncIterable<T>, count: number): Promise<T[]> {
  const taken: T[] = [];
  for await (const item of items) if (taken.push(item) >= count) break;
  return taken;
}

export async function wholeFile(file: InputFile): Promise<Buffer> {
  return Buffer.concat(await firstOf(file.bytes(), Infinity));
}
