import iconv from "iconv-lite";
import { type ByteCursor, byteCursor } from "./byte-cursor";
import { unreadable } from "./limits";
import type { Cell, InputFile } from "./table";

interface DbfField {
  name: Buffer;
  type: string;
  start: number;
  end: number;
}

interface DbfHeader {
  fields: DbfField[];
  count: number;
  recordBytes: number;
}

const DESCRIPTOR_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;

export async function dbfColumns(file: InputFile, encoding: string): Promise<string[]> {
  const cursor = byteCursor(file);
  const { fields } = await readHeader(cursor, file).finally(cursor.close);
  return fields.map(({ name }) => iconv.decode(name, encoding).replace(/\0[^]*/, ""));
}

/** The cells of each record of a dBASE table, or `undefined` for one that is marked as deleted. */
export async function* dbfRecords(file: InputFile, encoding: string): AsyncGenerator<Cell[] | undefined> {
  for await (const { record, fields } of rawRecords(file)) {
    const cell = ({ type, start, end }: DbfField): Cell => toCell(record.subarray(start, end), type, encoding);
    yield record[0] === DELETED ? undefined : fields.map(cell);
  }
}

/** Only the text of the table, from which its encoding can be judged. */
export async function* dbfText(file: InputFile): AsyncGenerator<Uint8Array> {
  for await (const { record, fields } of rawRecords(file)) {
    const texts = fields.filter(({ type }) => type === "C").map(({ start, end }) => record.subarray(start, end));
    yield Buffer.concat([...texts, Buffer.from("\n")]).map((byte) => byte || 32);
  }
}

async function* rawRecords(file: InputFile): AsyncGenerator<{ record: Buffer; fields: DbfField[] }> {
  const cursor = byteCursor(file);
  try {
    const { fields, count, recordBytes } = await readHeader(cursor, file);
    for (let index = 0; index < count; index++) yield { record: await cursor.take(recordBytes), fields };
  } finally {
    await cursor.close();
  }
}

async function readHeader(cursor: ByteCursor, file: InputFile): Promise<DbfHeader> {
  const head = await cursor.take(DESCRIPTOR_BYTES);
  const descriptors = await cursor.take(head.readUInt16LE(8) - DESCRIPTOR_BYTES);
  const fields: DbfField[] = [];
  let start = 1;
  for (let at = 0; at + DESCRIPTOR_BYTES <= descriptors.length; at += DESCRIPTOR_BYTES) {
    if (descriptors[at] === END_OF_FIELDS) break;
    const end = start + descriptors.readUInt8(at + 16);
    fields.push({
      name: descriptors.subarray(at, at + 11),
      type: descriptors.toString("latin1", at + 11, at + 12),
      start,
      end,
    });
    start = end;
  }
  const recordBytes = head.readUInt16LE(10);
  if (start > recordBytes) throw unreadable("damaged", { name: file.name });
  return { fields, count: head.readUInt32LE(4), recordBytes };
}

function toCell(bytes: Buffer, type: string, encoding: string): Cell {
  const text = iconv.decode(bytes, encoding).replaceAll("\0", "").trim();
  if (text === "") return null;
  if (type === "L") return text === "?" ? null : /^[ty]/i.test(text);
  if (type === "D") return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (type !== "N" && type !== "F") return text;
  if (/^\*+$/.test(text)) return null;
  const isExact = !/^-?\d{16,}$/.test(text) && Number.isFinite(Number(text));
  return isExact ? Number(text) : text;
}
