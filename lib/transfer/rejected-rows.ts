import type { Locale } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { csvLine } from "@/lib/text/csv-writer";
import type { ImportListener } from "./run-import";

const OWN_COLUMNS = ["import_row", "import_problems"];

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
      return csvLine([source.number, reasons.join(" "), ...source.cells.filter(isKept)]);
    });
    return append(header + lines.join(""));
  };
}
