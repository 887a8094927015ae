import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { inChunks, type OutputColumn, writeCsv } from "@/lib/text/csv-writer";
import type { Cell } from "@/lib/text/table";
import { toWkt } from "@/lib/text/wkt";
import { writeXlsx, XLSX_MEDIA_TYPE, XLSX_MOST_ROWS } from "@/lib/text/xlsx-writer";
import type { ExportFormat } from "./export-formats";

export interface ExportColumn extends OutputColumn {
  /** How a value that is more than a scalar goes into one cell. */
  holds?: "geometry" | "json" | "list" | "names";
}

export interface ExportTable {
  /** The file's name, without date or extension. */
  name: string;
  label: string;
  columns: ExportColumn[];
  rows: AsyncIterable<{ id?: string; cells: Cell[] }>;
}

export interface ExportFile {
  fileName: string;
  mediaType: string;
  chunks: AsyncIterable<Uint8Array>;
}

export interface FileOptions {
  format: ExportFormat;
  /** For CSV that Excel is to open. */
  byteOrderMark?: boolean;
}

const MEDIA_TYPES: Record<ExportFormat, string> = {
  csv: "text/csv; charset=utf-8",
  xlsx: XLSX_MEDIA_TYPE,
  jsonl: "application/x-ndjson",
  geojson: "application/geo+json",
};

const FLATTENERS: Record<NonNullable<ExportColumn["holds"]>, (value: never) => string> = {
  geometry: toWkt,
  json: (value) => JSON.stringify(value),
  list: (items: unknown[]) => (items.every(isPlainItem) ? items.join(", ") : JSON.stringify(items)),
  names: (names: string[]) => names.join("; "),
};

export function exportFile(table: ExportTable, { format, byteOrderMark }: FileOptions): ExportFile {
  const writers = {
    csv: () => writeCsv(table.columns, flatRows(table), { byteOrderMark }),
    xlsx: () => writeXlsx(table.columns, flatRows(table), table.label),
    jsonl: () => inChunks(jsonLines(table)),
    geojson: () => inChunks(featureCollection(table)),
  };
  const day = new Date().toISOString().slice(0, 10);
  return { fileName: `${table.name}-${day}.${format}`, mediaType: MEDIA_TYPES[format], chunks: writers[format]() };
}

/** Refuses before the first byte, while the user can still be told why. */
export function assertFits(format: ExportFormat, count: number): void {
  if (format !== "xlsx" || count <= XLSX_MOST_ROWS) return;
  throw new AppError("too_large", msg("text.limits.sheet", { limit: XLSX_MOST_ROWS }));
}

async function* flatRows({ columns, rows }: ExportTable): AsyncGenerator<Cell[]> {
  for await (const { cells } of rows) {
    yield columns.map(({ holds }, at) =>
      holds && cells[at] != null ? FLATTENERS[holds](cells[at] as never) : cells[at],
    );
  }
}

async function* jsonLines({ columns, rows }: ExportTable): AsyncGenerator<string> {
  for await (const { cells } of rows) {
    yield `${JSON.stringify(Object.fromEntries(columns.map(({ name }, at) => [name, cells[at] ?? null])))}\n`;
  }
}

async function* featureCollection({ columns, rows }: ExportTable): AsyncGenerator<string> {
  const shapeAt = columns.findIndex(({ holds }) => holds === "geometry");
  let separator = "";
  yield '{"type":"FeatureCollection","features":[';
  for await (const { id, cells } of rows) {
    const properties = Object.fromEntries(
      columns.flatMap(({ name }, at) => (at === shapeAt ? [] : [[name, cells[at] ?? null]])),
    );
    yield `${separator}\n${JSON.stringify({ type: "Feature", id, geometry: cells[shapeAt] ?? null, properties })}`;
    separator = ",";
  }
  yield "\n]}\n";
}

function isPlainItem(item: unknown): boolean {
  return item !== null && typeof item !== "object" && !/^[[\s]|[,;]|\s$/.test(String(item));
}
