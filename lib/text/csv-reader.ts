import { pipeline, Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { CsvError, parse } from "csv-parse";
import { msg } from "@/lib/i18n/message";
import { decodeStream, detectEncoding } from "./decode";
import { unguardFormula } from "./formula";
import { belowHeader } from "./header";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import { firstOf, type InputFile, type ReadOptions, type Table, type TableRow } from "./table";

interface Dialect {
  delimiter: string;
  /** Rows end with a carriage return, so one inside a cell is that system's line break too. */
  hasReturns: boolean;
}

const PIECE_BYTES = 4096;
const DELIMITERS = [",", ";", "\t", "|"];
const SEPARATOR_LINE = /^"?sep=(.)"?\s*?[\r\n]/i;
const QUOTED_CELL = /(?<=^|[,;\t|\r\n] *)"[^"]*(?:""[^"]*)*(?:"|$)/g;

/** Reads delimited text, whatever its encoding, delimiter and line ends. */
export async function readCsv(file: InputFile, options: ReadOptions): Promise<Table> {
  const { encoding, guessed } = await detectEncoding(file.bytes, options.encoding);
  const text = (): AsyncIterable<string> => decodeStream(file.bytes, encoding);
  const head = (await firstOf(text(), 2)).join("");
  if (isBinary(head)) throw unreadable("notText");
  const unquoted = head.replace(QUOTED_CELL, "_");
  const dialect = {
    delimiter: options.delimiter ?? SEPARATOR_LINE.exec(head)?.[1] ?? guessDelimiter(unquoted, options),
    hasReturns: unquoted.includes("\r"),
  };
  const { notes, ...table } = await belowHeader(() => csvRows(text, dialect), options);
  return {
    ...table,
    format: "csv",
    notes: guessed ? [msg("text.notes.encoding", { encoding }), ...notes] : notes,
    pointIsDecimal: dialect.delimiter === ",",
  };
}

function isBinary(head: string): boolean {
  return (head.match(/[^\t-\r -\uffff]/g)?.length ?? 0) > 4 + head.length / 20;
}

/** The delimiter that cuts the most lines into the same number of cells, and the header into names that are known. */
function guessDelimiter(unquoted: string, { isKnownColumn }: ReadOptions): string {
  const lines = unquoted
    .split(/[\r\n]+/, 60)
    .filter((line) => line.trim())
    .map((line) => line.slice(0, 20_000));
  const scores = DELIMITERS.map((delimiter) => {
    const split = lines.map((line) => line.split(delimiter));
    const widths = split.map((cells) => cells.length).filter((width) => width > 1);
    const agreeing = Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
    const known = Math.max(0, ...split.map((cells) => cells.filter((cell) => isKnownColumn?.(cell.trim())).length));
    const inFirstLine = (split[0]?.length ?? 0) > 1;
    // A single column of text may hold any of these signs here and there.
    if (!inFirstLine && agreeing < 2) return 0;
    return (known > 1 ? known * 100 : 0) + agreeing + Math.min(Math.max(...widths), 99) / 100;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ",";
}

/** Spaces around a value are dropped, unless they are inside its quotation marks. */
async function* csvRows(
  text: () => AsyncIterable<string>,
  dialect: Dialect,
  looseFrom?: number,
): AsyncGenerator<TableRow> {
  const parser = parse({
    delimiter: dialect.delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    rtrim: !looseFrom,
    max_record_size: READ_LIMITS.rowBytes,
  });
  // The parser is destroyed with any error of the source, which the loop below then throws.
  pipeline(Readable.from(inPieces(text())), parser, () => undefined);
  const tidy = (cell: string): string => {
    const trimmed = looseFrom ? cell.trimEnd() : cell;
    return unguardFormula(dialect.hasReturns ? trimmed.replace(/\r\n?/g, "\n") : trimmed);
  };
  let number = 0;
  try {
    for await (const cells of parser as AsyncIterable<string[]>) {
      number += 1;
      if (number >= (looseFrom ?? 1) && !isDecoration(cells, number)) yield { number, cells: cells.map(tidy) };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    if (error.code === "CSV_MAX_RECORD_SIZE") throw tooLarge("rowBytes", { row });
    if (looseFrom || error.code === "CSV_QUOTE_NOT_CLOSED") throw unreadable("openQuote", { row });
    // The parser takes a cell such as `"Best" pizza` as plain text only while it does not trim on the right.
    yield* csvRows(text, dialect, number + 1);
  }
}

/** The parser does not pause within what it is given, and an import's statements would wait for it. */
async function* inPieces(texts: AsyncIterable<string>): AsyncGenerator<Buffer> {
  for await (const text of texts) {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      yield bytes.subarray(at, at + PIECE_BYTES);
      await setImmediate();
    }
  }
}

/** Excel's `sep=;` line, the fence around a table copied from a README, or the end-of-file mark of DOS. */
function isDecoration([first = "", second]: string[], number: number): boolean {
  return !second && ((number === 1 && /^sep=.?$/i.test(first)) || /^```\w*$/.test(first) || first === "\x1a");
}
