import type { Geometry } from "geojson";
import { readMoment } from "@/lib/text/dates";
import { READ_LIMITS, tooLarge } from "@/lib/text/limits";
import { readNumber } from "@/lib/text/numbers";
import { type Cell, cellText, isBlank, type Table } from "@/lib/text/table";
import { hasHeight } from "@/lib/text/wkt";
import { looksLikeGeometry } from "./geometry-cells";
import { NO_VALUE } from "./read-cell";

/** What the cells of one column have in common. */
export interface ColumnProfile {
  /** A PostgreSQL type that holds all of them, or `geometry`. */
  type: string;
  longest: number;
  /** Every cell is a number, or text that spells one. */
  isNumeric: boolean;
  /** Such as `POLYGON` or `POINTZ`. */
  shapes: Set<string>;
  /** Every row has a value, and no two the same. Known only for a column called id. */
  isKey: boolean;
}

/** Each type holds the values of those before it in its line. */
const WIDENING = [
  ["integer", "bigint", "numeric"],
  ["date", "timestamp", "timestamptz"],
];
/** Digits under these headers are codes, even where none has a leading zero yet. */
const CODE_HEADER = /zip|post(al)?.?code|plz|phone|fax|(^|[^a-z])(tel|code|sku)$/i;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;
const SHAPE_NAME = /^\s*(?:SRID=\d+;\s*)?([a-z]+?)\s*(Z?)M?\s*\([\s(]*\S+\s+[^\s,)]+(\s+[-\d.])?/i;

/** Reads the whole file, since the last row can still change a column's type. */
export async function profileColumns(table: Table): Promise<ColumnProfile[]> {
  // These formats tell numbers from text themselves.
  const isTyped = table.format !== "csv" && table.format !== "xlsx";
  const profiles = table.columns.map(() => ({
    type: "",
    longest: 0,
    isNumeric: true,
    shapes: new Set<string>(),
    isKey: false,
  }));
  const idAt = table.columns.findIndex((column) => column.trim().toLowerCase() === "id");
  const ids = new Set<string>();
  let rows = 0;
  for await (const { cells, fault } of table.rows()) {
    if (fault) continue;
    if (++rows > READ_LIMITS.rows) throw tooLarge("rows");
    if (!isBlank(cells[idAt])) ids.add(cellText(cells[idAt]).trim());
    profiles.forEach((profile, index) => {
      const cell = cells[index];
      if (isBlank(cell) || (typeof cell === "string" && NO_VALUE.test(cell))) return;
      if (typeof cell === "string") profile.longest = Math.max(profile.longest, cell.length);
      profile.isNumeric &&= typeof cell === "number" || (typeof cell === "string" && PLAIN_NUMBER.test(cell));
      if (profile.type !== "text") profile.type = widen(profile.type, typeOf(cell, isTyped));
      if (profile.type === "geometry") profile.shapes.add(shapeOf(cell));
    });
  }
  return profiles.map((profile, index) => {
    const isCode = !isTyped && CODE_HEADER.test(table.columns[index] ?? "");
    const isNumeric = (profile.isNumeric && profile.type !== "") || ["integer", "numeric"].includes(profile.type);
    const isKey = index === idAt && ids.size === rows;
    return { ...profile, type: isCode ? "text" : profile.type || "text", isNumeric, isKey };
  });
}

function typeOf(cell: Cell, isTyped: boolean): string {
  if (typeof cell === "boolean") return "boolean";
  if (typeof cell === "number") return numberType(String(cell));
  if (looksLikeGeometry(cell)) return "geometry";
  if (typeof cell === "object") return "jsonb";
  const text = cellText(cell).trim();
  // The JSON reader hands a number on as text when it has more digits than a double.
  if (isTyped && text.length >= 16 && /^-?\d+\.\d+$/.test(text)) return "numeric";
  if (/^(true|false)$/i.test(text) && !isTyped) return "boolean";
  if (/^[-−]?[\d.,\u00a0\u202f]+(e[+-]\d+)?$/i.test(text) && !/^-?0\d/.test(text) && !isTyped) {
    if (readNumber(text, "point") ?? readNumber(text, "comma")) return numberType(text.replace("−", "-"));
  }
  const moment =
    /^\d+$/.test(text) || text.length > 45 ? undefined : (readMoment(text, "dmy") ?? readMoment(text, "mdy"));
  // Parcel and version numbers such as 1-2-10 are too like dates with short years.
  if (!moment || !/\d{4}|\//.test(text) || text.split(/\s+/).length > 7) return "text";
  return moment.offset ? "timestamptz" : moment.time ? "timestamp" : "date";
}

function numberType(text: string): string {
  if (!/^-?\d+$/.test(text) || text.length > 18) return "numeric";
  return Math.abs(Number(text)) < 2 ** 31 ? "integer" : "bigint";
}

function widen(known: string, next: string): string {
  if (known === "" || known === next) return next;
  const line = WIDENING.find((types) => types.includes(known) && types.includes(next));
  return line?.findLast((type) => type === known || type === next) ?? "text";
}

function shapeOf(cell: Cell): string {
  if (typeof cell === "object") {
    const geometry = cell as Geometry;
    const isRaised =
      "coordinates" in geometry && Array.isArray(geometry.coordinates) && hasHeight(geometry.coordinates);
    return String(geometry.type).toUpperCase() + (isRaised ? "Z" : "");
  }
  const [, name = "GEOMETRY", z, third] = SHAPE_NAME.exec(cellText(cell)) ?? [];
  return name.toUpperCase() + (z || third ? "Z" : "");
}
