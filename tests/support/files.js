import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { strToU8, zipSync } from "fflate";
import { afterAll } from "vitest";

/** A function that saves a file in a folder which is removed after the tests, and gives its path. */
export function scratchFiles() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "switchboard-test-"));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return (name, content = "") => {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
    return file;
  };
}

export async function collect(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

export function zipOf(parts) {
  const entries = Object.entries(parts).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(entries));
}

const int32 = (value, order = "LE") => withBuffer(4, (buffer) => buffer[`writeInt32${order}`](value));
const doubles = (values) => Buffer.from(new Float64Array(values).buffer);

function withBuffer(size, fill) {
  const buffer = Buffer.alloc(size);
  fill(buffer);
  return buffer;
}

/** A .shp file. Each shape is a point (type 1, or 11 with a height) or a list of rings (type 5). */
export function shpOf(type, shapes) {
  const records = shapes.map((shape, index) => {
    const body = type === 5 ? ringsOf(shape) : doubles(shape);
    return Buffer.concat([int32(index + 1, "BE"), int32((body.length + 4) / 2, "BE"), int32(type), body]);
  });
  return Buffer.concat([int32(9994, "BE"), Buffer.alloc(28), int32(type), Buffer.alloc(64), ...records]);
}

function ringsOf(rings) {
  const starts = rings.map((_, index) => int32(rings.slice(0, index).flat().length));
  return Buffer.concat([
    Buffer.alloc(32),
    int32(rings.length),
    int32(rings.flat().length),
    ...starts,
    doubles(rings.flat(2)),
  ]);
}

/** A .dbf file in Latin-1, from `{ NAME: "C" }` and rows of text. A row's last item may be "deleted". */
export function dbfOf(fields, rows) {
  const width = 20;
  const count = Object.keys(fields).length;
  const head = withBuffer(32, (buffer) => {
    buffer.writeUInt32LE(rows.length, 4);
    buffer.writeUInt16LE(33 + count * 32, 8);
    buffer.writeUInt16LE(1 + count * width, 10);
  });
  const descriptors = Object.entries(fields).map(([name, type]) =>
    withBuffer(32, (buffer) => {
      buffer.write(name.padEnd(11, "\0") + type);
      buffer.writeUInt8(width, 16);
    }),
  );
  const lines = rows.map(
    (row) =>
      (row[count] ? "*" : " ") +
      row
        .slice(0, count)
        .map((cell) => cell.padEnd(width))
        .join(""),
  );
  return Buffer.concat([head, ...descriptors, Buffer.from(`\r${lines.join("")}\x1a`, "latin1")]);
}
