import { labelFor } from "@/lib/model/compile-field";
import type { Table } from "@/lib/text/table";
import type { ImportOptions } from "./import-options";
import { findColumn } from "./mapping";
import type { ColumnProfile } from "./profile-columns";
import { refusal } from "./refusal";
import { plainName, synonymsOf } from "./synonyms";
import { GEOMETRY, LATITUDE, LONGITUDE } from "./target";

export interface DesignedField {
  name: string;
  label: string;
  type: string;
  isLong: boolean;
}

/** A table for a file, and how the file's columns fill it. */
export interface TableDesign {
  fields: DesignedField[];
  /** One of the fields, or else the name of a column that numbers the rows. */
  key: string;
  geometry: { column: string; type: string } | undefined;
  map: NonNullable<ImportOptions["map"]>;
}

const LONGEST_NAME_BYTES = 59;
const LONG_TEXT = 200;
const SYSTEM_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];
const SHAPE_PARTS = [GEOMETRY, LONGITUDE, LATITUDE];

/** Here `map` renames or skips columns, or says which hold the geometry, and `key` names a column. */
export function designTable(
  { columns, format }: Table,
  profiles: ColumnProfile[],
  options: ImportOptions,
): TableDesign {
  const stated = new Map(options.map?.map(({ column, field }) => [findColumn(columns, column), field]));
  const parts = shapeColumns(columns, profiles, stated, format);
  const taken = new Set(SYSTEM_COLUMNS);
  const fields = columns.map((column, index): DesignedField | undefined => {
    const wanted = stated.get(index) ?? column;
    if (wanted === "" || parts.get(GEOMETRY) === index) return undefined;
    const { type = "text", longest = 0 } = profiles[index] ?? {};
    const source = SHAPE_PARTS.includes(partName(wanted)) ? column : wanted;
    const name = unusedName(sqlName(source), taken);
    const label = /\s/.test(source.trim()) ? source.trim() : labelFor(source);
    return { name, label: label || name, type: type === "geometry" ? "text" : type, isLong: longest > LONG_TEXT };
  });
  const keyAt = options.key ? findColumn(columns, options.key) : profiles.findIndex((profile) => profile.isKey);
  const key = fields[keyAt];
  if (options.key && !key) throw refusal("notKey", { name: options.key });
  if (key && !["integer", "bigint"].includes(key.type)) key.type = "text";

  const shapes = parts.has(GEOMETRY) ? profiles[parts.get(GEOMETRY) ?? 0]?.shapes : new Set(["POINT"]);
  const map = columns.map((column, index) => ({ column, field: fields[index]?.name ?? "" }));
  return {
    fields: fields.filter((field) => field !== undefined),
    key: key?.name ?? unusedName(taken.has("id") ? "fid" : "id", taken),
    geometry:
      parts.size > 0 ? { column: unusedName("geom", taken), type: geometryType([...(shapes ?? [])]) } : undefined,
    map: [...map, ...[...parts].map(([field, index]) => ({ column: columns[index] ?? "", field }))],
  };
}

/** `INSTALL DATE`, `installDate` and `Größe (m²)` become `install_date`, `install_date` and `grosse_m2`. */
export function sqlName(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/(?<=\p{sc=Latin})\p{M}+/gu, "")
    .normalize()
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1_$2")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  const letters = [...(words?.join("_") ?? "column").slice(0, LONGEST_NAME_BYTES)];
  while (Buffer.byteLength(letters.join("")) > LONGEST_NAME_BYTES) letters.pop();
  return letters.join("").replace(/^(?=\d)/, "n");
}

/** By slot, the column of shapes or the two of coordinates. */
function shapeColumns(
  columns: string[],
  profiles: ColumnProfile[],
  stated: Map<number, string>,
  format: Table["format"],
): Map<string, number> {
  const chosen = [...stated].map(([index, field]) => [partName(field), index] as const);
  const parts = new Map(chosen.filter(([name]) => SHAPE_PARTS.includes(name)));
  if (parts.size > 0) return parts;
  const find = (fits: (name: string, profile: ColumnProfile) => boolean): number =>
    columns.findIndex(
      (column, index) => !stated.has(index) && fits(plainName(column), profiles[index] as ColumnProfile),
    );
  const isLayer = format === "geojson" || format === "shapefile";
  const shape = find((name, { type }) => (isLayer ? name === "geometry" : type === "geometry"));
  if (shape >= 0) return parts.set(GEOMETRY, shape);
  const [x = -1, y = -1] = [LONGITUDE, LATITUDE].map((slot) => {
    const names = [slot, ...synonymsOf(slot)].map(plainName);
    return names.map((wanted) => find((name, { isNumeric }) => name === wanted && isNumeric)).find((at) => at >= 0);
  });
  return x >= 0 && y >= 0 ? parts.set(LONGITUDE, x).set(LATITUDE, y) : parts;
}

function partName(field: string): string {
  return `@${field.replace("@", "").toLowerCase()}`;
}

/** Polygons and multipolygons together make a multipolygon column. Shapes of different kinds make one for any. */
function geometryType(shapes: string[]): string {
  const kinds = new Set(shapes.map((shape) => shape.replace(/^MULTI|Z$/g, "")));
  const [kind = ""] = kinds;
  const height = shapes.some((shape) => shape.endsWith("Z")) ? "Z" : "";
  if (kinds.size > 1 || !["POINT", "LINESTRING", "POLYGON"].includes(kind)) return `GEOMETRY${height}`;
  return (shapes.some((shape) => shape.startsWith("MULTI")) ? "MULTI" : "") + kind + height;
}

function unusedName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
  taken.add(name);
  return name;
}
