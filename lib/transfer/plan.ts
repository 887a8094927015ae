import { type Message, msg } from "@/lib/i18n/message";
import { firstOf, type Table, type TableRow } from "@/lib/text/table";
import { type TimeZone, timeZone } from "@/lib/text/time-zones";
import { type Projection, usableProjection } from "./geometry-cells";
import type { ImportOptions } from "./import-options";
import { knownColumnTest, mappingFault, type Pairing, pairColumns } from "./mapping";
import { type Survey, surveyTable } from "./survey";
import type { ImportTarget } from "./target";

/** All that is settled before the first row is written. */
export interface ImportPlan {
  target: ImportTarget;
  table: Table;
  sample: TableRow[];
  pairings: Pairing[];
  /** Why the columns, as they are paired, cannot be imported. */
  fault: Message | undefined;
  survey: Survey;
  zone: TimeZone;
  projection: Projection | undefined;
  notes: Message[];
}

const SAMPLE_ROWS = 50;

export async function planImport(
  target: ImportTarget,
  table: Table,
  options: ImportOptions,
  surveyedRows?: number,
): Promise<ImportPlan> {
  const zone = timeZone(options.timeZone ?? "UTC");
  const projection = await usableProjection(options.srid ?? table.projection);
  const sample = await firstOf(table.rows(), table.format === "documents" ? 1 : SAMPLE_ROWS);
  const pairings = pairColumns(table, sample, target, options.map);
  const fault = sample.length > 0 ? mappingFault(table.columns, pairings, target) : undefined;
  const survey = await surveyTable(table, pairings, options, surveyedRows);
  const isClosed = knownColumnTest((target.closed ?? []).map((slot) => ({ ...slot, synonyms: [] })));
  const closed = table.columns.filter((column) => isClosed(column) && !pairings.some((each) => each.column === column));
  const notes = [...table.notes, ...survey.notes];
  if (closed.length > 0) notes.push(msg("transfer.notes.closedColumns", { columns: closed.join(", ") }));
  return { target, table, sample, pairings, fault, survey, zone, projection, notes };
}
