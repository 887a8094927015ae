import { READ_LIMITS, tooLarge, unreadable } from "./limits";

export interface JsonItem {
  text: string;
  line: number;
  /** The object around the list of items, with that list emptied. It comes last. */
  isEnvelope?: boolean;
}

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const STRING_OR_LONG_NUMBER = new RegExp(`${STRING.source}|(:\\s*)(-?[\\d.]{16,})(?=\\s*[,}])`, "g");
const LIST_START = /"([^"]*)"\s*:\s*\[\s*$/;
/** These are the records even when they are empty. */
const OWN_LISTS = ["features", "records"];
const USUAL_LISTS = [...OWN_LISTS, "items", "data", "results", "value"];
const LONGEST_KEY = 200;

/** Like JSON.parse, but a value with more digits than a JavaScript number holds comes back as text. */
export function parseExactJson(text: string): unknown {
  if (!/:\s*-?[\d.]{16,}/.test(text)) return JSON.parse(text);
  const keepDigits = (match: string, colon?: string, digits?: string): string =>
    digits && String(Number(digits)) !== digits ? `${colon}"${digits}"` : match;
  return JSON.parse(text.replace(STRING_OR_LONG_NUMBER, keepDigits));
}

export function assertShallow({ text, line }: JsonItem): void {
  let depth = 0;
  for (const [bracket] of text.replace(STRING, "").matchAll(/[[\]{}]/g)) {
    depth += bracket === "[" || bracket === "{" ? 1 : -1;
    if (depth > READ_LIMITS.nesting) throw tooLarge("nesting", { line });
  }
}

export async function* jsonLines(chunks: AsyncIterable<string>): AsyncGenerator<JsonItem> {
  let held = "";
  let line = 0;
  let afterReturn = false;
  for await (const chunk of chunks) {
    const pieces = (afterReturn ? chunk.replace(/^\n/, "") : chunk).split(/\r\n?|\n/);
    afterReturn = chunk.endsWith("\r");
    pieces[0] = held + pieces[0];
    held = pieces.pop() ?? "";
    for (const text of pieces) {
      line += 1;
      if (text.trim()) yield { text, line };
    }
    if (held.length > READ_LIMITS.rowBytes) throw tooLarge("rowBytes", { row: line + 1 });
  }
  if (held.trim()) yield { text: held, line: line + 1 };
}

/** The key of the top object's list of records: the first with a usual name, or else the one with the most objects. */
export async function recordListKey(chunks: AsyncIterable<string>): Promise<string | undefined> {
  let longest: { key?: string; objects: number } = { objects: 0 };
  let [depth, objects, key, previous] = [0, 0, "", ""];
  let [inString, escaped, inList] = [false, false, false];
  for await (const chunk of chunks) {
    for (const sign of chunk) {
      if (inString) {
        inString = escaped || sign !== '"';
        escaped = !escaped && sign === "\\";
        if (inString && depth === 1 && key.length < LONGEST_KEY) key += sign;
        continue;
      }
      if (sign <= " ") continue;
      if (depth === 0 && sign !== "{") return undefined;
      if (depth === 1) [inList, objects, key] = [sign === "[", 0, sign === '"' ? "" : key];
      if (depth === 2 && inList && key !== "geometries") {
        if (sign === "{" ? USUAL_LISTS.includes(key) : previous + sign === "[]" && OWN_LISTS.includes(key)) return key;
        if (sign === "{" && ++objects > longest.objects) longest = { key, objects };
      }
      if (sign === "{" || sign === "[") depth += 1;
      if ((sign === "}" || sign === "]") && --depth === 0) return longest.key;
      [inString, previous] = [sign === '"', sign];
    }
  }
  return longest.key;
}

/**
 * Cuts a JSON document into the texts of its records, without holding all of it. They are the objects at the top, in
 * a list at the top, or in the top object's list `listKey`.
 */
export async function* jsonItems(chunks: AsyncIterable<string>, listKey?: string): AsyncGenerator<JsonItem> {
  let depth = 0;
  let itemDepth = 0;
  let item: JsonItem | undefined;
  let envelope: JsonItem | undefined;
  let count = 0;
  let line = 1;
  let inString = false;
  let escaped = false;

  for await (const chunk of chunks) {
    let from = 0;
    for (let at = 0; at < chunk.length; at++) {
      const sign = chunk[at] ?? "";
      if (sign === "\n") line += 1;
      if (inString) {
        inString = escaped || sign !== '"';
        escaped = !escaped && sign === "\\";
        continue;
      }
      const opens = sign === "{" || sign === "[";
      const closes = sign === "}" || sign === "]";
      const mayStartList = listKey !== undefined && count === 0 && !envelope && itemDepth === 0 && depth === 2;
      if (item && mayStartList && (sign === "{" || sign === "]")) {
        const before = item.text + chunk.slice(from, at);
        if (LIST_START.exec(before.slice(-500))?.[1] === listKey) {
          [envelope, item, itemDepth] = [{ text: before, line: item.line, isEnvelope: true }, undefined, 2];
        }
      }
      if (!item) {
        if (sign === "{") [item, from] = [{ text: "", line }, at];
        else if (sign === "[" && depth === 0) itemDepth = 1;
        else if (sign === "]" && depth > 0) [item, from, itemDepth] = [envelope, at, 0];
        else if (!/[\s,]/.test(sign))
          throw unreadable("notObjects", { line, found: chunk.slice(at, at + 20).split("\n")[0] ?? "" });
      }
      inString = sign === '"';
      if (opens && ++depth > READ_LIMITS.nesting) throw tooLarge("nesting", { line });
      if (closes && --depth === itemDepth && item) {
        yield { ...item, text: item.text + chunk.slice(from, at + 1) };
        [item, count] = [undefined, count + 1];
      }
    }
    if (item) item.text += chunk.slice(from);
    if (item && item.text.length > READ_LIMITS.rowBytes) throw tooLarge("rowBytes", { row: count + 1 });
  }
  if (depth !== 0) throw unreadable("cutShort", { line: item?.line ?? line });
}
