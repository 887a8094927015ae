import type { Locale } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { csvLine } from "@/lib/text/csv-writer";
import type { Cell, Table, TableRow } from "@/lib/text/table";
import type { ImportListener } from "./run-import";

const OWN_COLUMNS = ["import_row", "import_problems"];
/** Stands for a key that a JSON object lacks. An empty cell would empty the field. */
const NOT_GIVEN = "(not given)";

const written = (cell: Cell): Cell => (cell === undefined ? NOT_GIVEN : cell);

/** Writes rejected rows as CSV with the file's own columns, so that they can be corrected and imported by themselves. */
export function rejectedRowsWriter(
  locale: Locale,
  append: (text: string) => Promise<void>,
): ImportListener["onRejected"] {
  let started = false;
  return (rows, columns) => {
    // The file may itself be one of rejected rows.
    const isKept = (_: unknown, index: number): boolean => !OWN_COLUMNS.includes(columns[index] ?? "");
    const header = started ? "" : `\ufeff${csvLine([...OWN_COLUMNS, ...columns.filter(isKept)])}`;
    started = true;
    const lines = rows.map(({ source, problems }) => {
      const reasons = problems.map(({ column, message }) => (column ? `${column}: ` : "") + translate(message, locale));
      return csvLine([source.number, reasons.join(" "), ...source.cells.filter(isKept).map(written)]);
    });
    return append(header + lines.join(""));
  };
}

/** Reads a file of rejected rows as it was meant. Any other table stays as it is. */
export function withRejectedRowsRead(table: Table): Table {
  if (table.columns[0] !== OWN_COLUMNS[0]) return table;
  async function* rows(): AsyncGenerator<TableRow> {
    for await (const row of table.rows()) {
      yield { ...row, cells: row.cells.map((cell) => (cell === NOT_GIVEN ? undefined : cell)) };
    }
  }
  // Its commas say nothing of how the first file wrote numbers.
  return { ...table, rows, pointIsDecimal: false };
}
