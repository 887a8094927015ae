import { type Message, msg } from "@/lib/i18n/message";
import { type DateOrder, dateOrderOf, showsMilliseconds } from "@/lib/text/dates";
import { READ_LIMITS, tooLarge } from "@/lib/text/limits";
import { type DecimalMark, decimalMarkOf } from "@/lib/text/numbers";
import { cellText, type Table } from "@/lib/text/table";
import type { ImportOptions } from "./import-options";
import type { Pairing } from "./mapping";
import type { Question } from "./report";

/** How a column writes its dates or numbers. */
export interface Conventions {
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  /** Its whole numbers are milliseconds since 1970. */
  inMilliseconds?: boolean;
}

export interface Survey {
  rows: number;
  /** False when the survey stopped before the end of the file. */
  isWhole: boolean;
  conventions: Map<Pairing, Conventions>;
  questions: Question[];
  notes: Message[];
}

interface Evidence {
  pairing: Pairing;
  option: Question["option"];
  /** The first cell that shows each convention, and the first that fits `either`. */
  examples: Map<string, { row: number; value: string }>;
}

const DETECTORS = { dateOrder: dateOrderOf, decimal: decimalMarkOf };
export const OPTION_OF_TYPE: Partial<Record<Pairing["slot"]["type"], Question["option"]>> = {
  date: "dateOrder",
  timestamp: "dateOrder",
  instant: "dateOrder",
  integer: "decimal",
  bigint: "decimal",
  decimal: "decimal",
  float: "decimal",
};

/** Reads the file once before anything is written: counts its rows, and learns how it writes dates and numbers. */
export async function surveyTable(
  table: Table,
  pairings: Pairing[],
  options: ImportOptions,
  mostRows = Infinity,
): Promise<Survey> {
  const evidence = pairings.flatMap((pairing): Evidence[] => {
    const option = OPTION_OF_TYPE[pairing.slot.type];
    return option && !options[option] && !pairing.slot.multiple ? [{ pairing, option, examples: new Map() }] : [];
  });
  const dated = pairings.filter(({ slot }) => OPTION_OF_TYPE[slot.type] === "dateOrder");
  const counted = new Set<Pairing>();
  let rows = table.rowCount ?? 0;
  for await (const { number, cells, fault } of table.rowCount === undefined ? table.rows() : []) {
    if (++rows > READ_LIMITS.rows) throw tooLarge("rows");
    for (const { pairing, option, examples } of fault ? [] : evidence) {
      const value = cells[pairing.index];
      const shown = typeof value === "string" && value ? DETECTORS[option](value) : undefined;
      if (shown && !examples.has(shown)) examples.set(shown, { row: number, value: String(value) });
    }
    for (const pairing of fault ? [] : dated)
      if (showsMilliseconds(cellText(cells[pairing.index]))) counted.add(pairing);
    if (rows >= mostRows) break;
  }

  const given = { dateOrder: options.dateOrder, decimal: options.decimal };
  const conventions = new Map(pairings.map((pairing) => [pairing, { ...given, inMilliseconds: counted.has(pairing) }]));
  const survey: Survey = { rows, isWhole: rows < mostRows, conventions, questions: [], notes: [] };
  for (const column of evidence) {
    const others = evidence.filter(({ option }) => option === column.option);
    Object.assign(conventions.get(column.pairing) ?? {}, { [column.option]: settle(column, others, table, survey) });
  }
  return survey;
}

/** A column's own cells decide, then the file's other columns, then custom. Failing those, the user is asked. */
function settle(
  { pairing, option, examples }: Evidence,
  all: Evidence[],
  table: Table,
  survey: Survey,
): string | undefined {
  const proven = (found: Evidence["examples"]): string[] => [...found.keys()].filter((shown) => shown !== "either");
  const ask = (message: Message): undefined => {
    if (!survey.questions.some((question) => question.option === option)) survey.questions.push({ option, message });
  };
  const { column } = pairing;
  const [own, rival] = proven(examples);
  if (own && rival) {
    const [first, second] = [examples.get(own), examples.get(rival)];
    const values = { column, ...first, otherRow: second?.row ?? 0, otherValue: second?.value ?? "" };
    return ask(msg(`transfer.questions.${option}Mixed`, values));
  }
  const doubtful = examples.get("either");
  if (own || !doubtful) return own;
  const elsewhere = new Set(all.flatMap((other) => proven(other.examples)));
  if (option === "dateOrder" && elsewhere.size === 1) return [...elsewhere][0];
  if (option === "dateOrder" && /^\d+\./.test(doubtful.value)) {
    survey.notes.push(msg("transfer.notes.dottedDates", { column, value: doubtful.value }));
    return "dmy";
  }
  if (option === "decimal" && elsewhere.size === 1) return [...elsewhere][0];
  if (option === "decimal" && elsewhere.size === 0 && table.pointIsDecimal && doubtful.value.includes("."))
    return "point";
  return ask(msg(`transfer.questions.${option}`, { column, ...doubtful }));
}
