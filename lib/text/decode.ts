import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { guessCodePage } from "./code-page";

/** Bytes that can be read more than once, each time from the start. */
export type ByteSource = () => AsyncIterable<Uint8Array>;

export interface Encoding {
  encoding: string;
  /** A legacy code page was chosen by likelihood, which the user should be told. */
  guessed: boolean;
}

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const HEAD_BYTES = 4096;

/** Reads a whole file as its author saw it. A byte-order mark wins over `encoding`, and is not part of the text. */
export function decodeText(bytes: Uint8Array, encoding?: string): { text: string; encoding: string; guessed: boolean } {
  const found = statedEncoding(bytes, encoding) ?? unmarkedEncoding(bytes);
  if (found.encoding === "utf-8" && !isUtf8(bytes)) throw notUtf8(bytes, 1);
  return { text: iconv.decode(Buffer.from(bytes), found.encoding).replace(/^\ufeff+/, ""), ...found };
}

/** Finds the encoding of a file of any size. It reads to the end, since the first accent may be in the last line. */
export async function detectEncoding(source: ByteSource, encoding?: string): Promise<Encoding> {
  let stated: Encoding | undefined;
  let line = 1;
  let first = true;
  let sawUtf8 = false;
  for await (const chunk of wholeCharacters(source())) {
    if (first) stated = statedEncoding(chunk, encoding);
    first = false;
    if (stated && stated.encoding !== "utf-8") return stated;
    if (!isUtf8(chunk)) {
      if (stated || sawUtf8 || isMostlyUtf8(chunk)) throw notUtf8(chunk, line);
      return { encoding: guessCodePage(chunk), guessed: true };
    }
    sawUtf8 ||= !isAscii(chunk);
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) line += 1;
  }
  return { encoding: "utf-8", guessed: false };
}

export async function* decodeStream(source: ByteSource, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(knownEncoding(encoding));
  let started = false;
  for await (const chunk of source()) {
    const text = decoder.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength));
    if (text) yield started ? text : text.replace(/^\ufeff+/, "");
    started ||= text !== "";
  }
  const rest = decoder.end();
  if (rest) yield rest;
}

function statedEncoding(bytes: Uint8Array, given: string | undefined): Encoding | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const encoding = marked?.[0] ?? (given ? knownEncoding(given) : unmarkedUtf16(bytes));
  return encoding ? { encoding, guessed: false } : undefined;
}

function unmarkedEncoding(bytes: Uint8Array): Encoding {
  if (isUtf8(bytes) || isMostlyUtf8(bytes)) return { encoding: "utf-8", guessed: false };
  return { encoding: guessCodePage(bytes), guessed: true };
}

/** In UTF-16 every space, digit and line end has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  const zerosAt = (side: number): number => head.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) * 20 < head.length) return undefined;
  if (odd > even * 4) return "utf-16le";
  return even > odd * 4 ? "utf-16be" : undefined;
}

function knownEncoding(name: string): iconv.Encoding {
  const wanted = name
    .trim()
    .toLowerCase()
    .replace(/^utf_?8$/, "utf-8");
  if (iconv.encodingExists(wanted) && !/^(base64|hex|binary)$/.test(wanted)) return wanted;
  throw new AppError("invalid", msg("text.unknownEncoding", { name }));
}

/** UTF-8 with a few foreign bytes. Reading it as a code page would garble every other accent without a word. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes).toString("latin1");
  const highBytes = (part: string): number => part.replace(/[\0-\x7f]+/g, "").length;
  return highBytes(text.replace(UTF8_SEQUENCE, "")) * 4 <= highBytes(text);
}

function notUtf8(bytes: Uint8Array, firstLine: number): AppError {
  const rest = Buffer.from(bytes).toString("latin1").replace(UTF8_SEQUENCE, "");
  const before = rest.slice(0, Math.max(0, rest.search(/[\x80-\xff]/)));
  return new AppError("invalid", msg("text.notUtf8", { line: firstLine + before.split("\n").length - 1 }));
}

/** Cuts chunks anew so that none ends inside a UTF-8 character, and the first is long enough to judge. */
async function* wholeCharacters(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let held: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    if (held.length < HEAD_BYTES) continue;
    let end = held.length - 1;
    while (end > held.length - 4 && ((held[end] ?? 0) & 0xc0) === 0x80) end -= 1;
    yield held.subarray(0, end);
    held = held.subarray(end);
  }
  yield held;
}
