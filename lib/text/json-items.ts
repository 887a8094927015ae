import { READ_LIMITS, tooLarge, unreadable } from "./limits";

export interface JsonItem {
  text: string;
  line: number;
  /** The object around the list of items, with that list emptied. It comes last. */
  isEnvelope?: boolean;
}

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const STRING_OR_LONG_NUMBER = new RegExp(`${STRING.source}|(:\\s*)(-?[\\d.]{16,})(?=\\s*[,}])`, "g");
const LIST_START = /"(?!geometries")[^"]*"\s*:\s*\[\s*$/;
const EMPTY_LIST = /"(features|records)"\s*:\s*\[\s*$/;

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

/**
 * Cuts a JSON document into the texts of its records, without holding all of it. They are the objects at the top, in
 * a list at the top, or in the first list of objects inside the top object, such as the `features` of GeoJSON.
 */
export async function* jsonItems(chunks: AsyncIterable<string>): AsyncGenerator<JsonItem> {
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
      if (item && count === 0 && !envelope && itemDepth === 0 && depth === 2 && (sign === "{" || sign === "]")) {
        const before = item.text + chunk.slice(from, at);
        if ((sign === "{" ? LIST_START : EMPTY_LIST).test(before.slice(-500))) {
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
