import { readCsv } from "./csv-reader";
import { readJson } from "./json-reader";
import { unreadable } from "./limits";
import { readShapefile } from "./shapefile-reader";
import { firstOf, type InputFile, type ReadOptions, type Table } from "./table";
import { readXlsx } from "./xlsx-reader";
import { WORKBOOK_PART } from "./xlsx-workbook";

const JSON_NAME = /\.(json|jsonl|ndjson|geojson|geojsonl)$/i;
const TABLE_NAME = /\.(csv|tsv|tab|json|jsonl|ndjson|geojson|geojsonl)$/i;
/** Older Excel files, and current ones with a password, are OLE compound files. */
const OLE_SIGNATURE = "\xd0\xcf\x11\xe0";
const OTHER_SIGNATURES = ["%pdf", "pk\x03\x04", "\x1f\x8b", "<?xml", "<!doctype html", "<html"];

/** Reads the one table that the files hold, in whichever format their content shows. */
export async function readTable(files: InputFile[], options: ReadOptions = {}): Promise<Table> {
  if (files.some((file) => file.name === WORKBOOK_PART)) return readXlsx(files, options);
  if (files.some((file) => /\.shp$/i.test(file.name))) return readShapefile(files, options);
  const tables = files.length === 1 ? files : files.filter((file) => TABLE_NAME.test(file.name));
  const chosen = tables.length === 1 ? tables[0] : tables.find((file) => file.name === options.sheet);
  if (!chosen) {
    if (tables.length === 0) throw unreadable("notText");
    throw unreadable("severalTables", { names: tables.map((file) => file.name).join(", ") });
  }
  const [start = []] = await firstOf(chosen.bytes(), 1);
  const opening = Buffer.from(start).toString("latin1", 0, 256);
  if (opening.startsWith(OLE_SIGNATURE)) throw unreadable("oldWorkbook");
  if (OTHER_SIGNATURES.some((signature) => opening.toLowerCase().startsWith(signature))) throw unreadable("notText");
  // Dropping all but visible ASCII shows the first signs in any encoding.
  const isJson = JSON_NAME.test(chosen.name) || /^\[?\{"/.test(opening.replace(/[^!-~]/g, ""));
  return isJson ? readJson(chosen, options) : readCsv(chosen, options);
}
