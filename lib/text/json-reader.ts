import { type Message, msg } from "@/lib/i18n/message";
import { decodeStream, detectEncoding } from "./decode";
import { assertShallow, type JsonItem, jsonItems, jsonLines, parseExactJson, recordListKey } from "./json-items";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import { type Cell, firstOf, type InputFile, type ReadOptions, type Table, type TableRow } from "./table";

type JsonObject = Record<string, Cell>;

const RECORD_PARTS = ["id", "geometry", "categories", "organizations", "team"];

/** Reads JSON, JSON Lines and GeoJSON. The content decides which it is, and the columns are all keys that occur. */
export async function readJson(file: InputFile, options: ReadOptions): Promise<Table> {
  const { encoding, guessed } = await detectEncoding(file.bytes, options.encoding);
  const text = (): AsyncIterable<string> => decodeStream(file.bytes, encoding);
  const byLine = await isJsonLines(file.name, text());
  const listKey = byLine ? undefined : await recordListKey(text());
  const items = (): AsyncIterable<JsonItem> => (byLine ? jsonLines(text()) : jsonItems(text(), listKey));

  const columns: string[] = [];
  const positions = new Map<string, number>();
  let projection: number | undefined;
  let hasFeatures = false;
  let hasFeatureIds = false;
  let count = 0;
  let firstFault: Message | undefined;
  for await (const item of items()) {
    if (byLine) assertShallow(item);
    if (++count > READ_LIMITS.rows + 1) throw tooLarge("rows");
    const object = parseObject(item);
    if (!object) firstFault ??= notJson(item);
    else if (item.isEnvelope) projection = declaredSrid(object);
    else addColumns(flatten(object), columns, positions);
    hasFeatures ||= object !== undefined && isFeature(object);
    hasFeatureIds ||= object !== undefined && isFeature(object) && lendsId(object);
  }
  if (count === 0 && file.size < 8 && !byLine && !(await firstOf(text(), 1))[0]?.includes("["))
    throw unreadable("empty");
  if (columns.length === 0 && firstFault) throw unreadable("notObjects", { line: 1, found: await opening(text()) });

  async function* rows(): AsyncGenerator<TableRow> {
    let position = 0;
    for await (const item of items()) {
      if (item.isEnvelope) continue;
      const number = byLine ? item.line : ++position;
      const object = parseObject(item);
      const cells: Cell[] = columns.map(() => undefined);
      for (const [key, value] of Object.entries(object ? flatten(object) : {})) cells[positions.get(key) ?? 0] = value;
      yield object ? { number, cells } : { number, cells: [item.text], fault: notJson(item) };
    }
  }
  return {
    format: hasFeatures ? "geojson" : byLine ? "jsonl" : "json",
    columns,
    rows,
    notes: guessed ? [msg("text.notes.encoding", { encoding })] : [],
    pointIsDecimal: true,
    projection,
    featureIdAt: hasFeatureIds ? positions.get("id") : undefined,
  };
}

/** It is when the first lines each hold an object, or when the name says so and the first line is no opening bracket. */
async function isJsonLines(name: string, text: AsyncIterable<string>): Promise<boolean> {
  const lines = (await firstOf(text, 8))
    .join("")
    .trim()
    .split(/\s*[\r\n]\s*/, 2);
  const [first = "", second] = lines;
  if (/\.(jsonl|ndjson|geojsonl)$/i.test(name)) return !first.startsWith("[") && first !== "{";
  return second?.startsWith("{") === true && first.startsWith("{") && first.endsWith("}");
}

function parseObject({ text }: JsonItem): JsonObject | undefined {
  try {
    const value = parseExactJson(text.trim());
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function notJson({ text, line }: JsonItem): Message {
  let offset = 0;
  try {
    JSON.parse(text);
  } catch (error) {
    offset = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
  }
  const near = text.slice(Math.max(0, offset - 20), offset + 20).replace(/\s+/g, " ");
  return msg("text.rows.notJson", { line: line + text.slice(0, offset).split("\n").length - 1, near });
}

/** A GeoJSON feature and a record of the API both become one flat object. */
function flatten(object: JsonObject): JsonObject {
  if (isFeature(object)) {
    const properties = isObject(object.properties) ? object.properties : {};
    return { ...(lendsId(object) && { id: object.id }), ...properties, geometry: object.geometry };
  }
  const { values, version: _version, ...rest } = object;
  const isRecord = isObject(values) && Object.keys(rest).every((key) => RECORD_PARTS.includes(key));
  return isRecord ? { ...rest, ...values } : object;
}

function lendsId({ id, properties }: JsonObject): boolean {
  return (
    id !== undefined && !Object.keys(isObject(properties) ? properties : {}).some((key) => key.toLowerCase() === "id")
  );
}

/** Keys that differ only in case or spacing are one column, unless one object has both. */
function addColumns(object: JsonObject, columns: string[], positions: Map<string, number>): void {
  const plain = (key: string): string => key.normalize().trim().toLowerCase();
  for (const key of Object.keys(object)) {
    if (positions.has(key)) continue;
    const twin = columns.findIndex((column) => plain(column) === plain(key) && !Object.hasOwn(object, column));
    positions.set(key, twin >= 0 ? twin : columns.push(key) - 1);
    if (columns.length > READ_LIMITS.columns) throw tooLarge("columns");
  }
}

/** GeoJSON from before 2016, and from many GIS programs still, names its coordinate system in `crs`. */
function declaredSrid({ crs }: JsonObject): number | undefined {
  if (!crs || /CRS:?84/.test(JSON.stringify(crs))) return undefined;
  const code = /EPSG\D.*?(\d{4,6})\D/i.exec(JSON.stringify(crs))?.[1];
  if (!code) throw unreadable("unknownCrs", { crs: JSON.stringify(crs).slice(0, 120) });
  return Number(code);
}

async function opening(text: AsyncIterable<string>): Promise<string> {
  return (await firstOf(text, 1)).join("").trim().slice(0, 40);
}

function isFeature(object: JsonObject): boolean {
  return "type" in object && "properties" in object && ("geometry" in object || object.type === "Feature");
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
