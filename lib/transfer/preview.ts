import { rolledBack } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { translate } from "@/lib/i18n/translate";
import { isBlank } from "@/lib/text/table";
import type { ImportOptions } from "./import-options";
import { withImportPlan } from "./open-import";
import type { ImportPlan } from "./plan";
import { emptyReport, importRows, translateReport } from "./run-import";
import { withUploadedFiles } from "./stored-files";
import { OPTION_OF_TYPE } from "./survey";
import { LONGITUDE, type ReadyRow } from "./target";
import { changeImport } from "./uploads";
import type { Preview } from "./views";
import { type RowResult, shownText } from "./write-rows";

type Row = Preview["rows"][number];

const ROWS = { surveyed: 50_000, tried: 200, documentsTried: 3, shown: 10, badShown: 40 };

/** Tries the first rows for real and undoes it, so the preview shows just what the import would say. */
export async function previewImport(actor: Actor, id: string, options: ImportOptions): Promise<Preview> {
  const upload = await changeImport(actor, id, options);
  return withUploadedFiles(upload, (files) => {
    const request = { files, options, cause: { kind: "import" as const, id }, surveyedRows: ROWS.surveyed };
    return rolledBack(() => withImportPlan(actor, request, (plan, yaml) => previewPlan(actor, plan, options, yaml)));
  });
}

async function previewPlan(
  { locale }: Actor,
  plan: ImportPlan,
  options: ImportOptions,
  yaml?: string,
): Promise<Preview> {
  const { table, target, survey, sample, fault } = plan;
  const results: RowResult[] = [];
  const mostRows = table.format === "documents" ? ROWS.documentsTried : ROWS.tried;
  const isBlocked = fault !== undefined || survey.questions.length > 0;
  const report = isBlocked
    ? emptyReport(plan)
    : await importRows(plan, options, { onBatch: (rows) => results.push(...rows) }, mostRows);
  const bad = results.filter(({ outcome }) => !outcome).slice(0, ROWS.badShown);
  const shown = results.filter((result, at) => at < ROWS.shown || bad.includes(result));
  return {
    report: translateReport({ ...report, yaml }, locale),
    checked: results.length,
    isWhole: survey.isWhole,
    fault: fault === undefined ? null : translate(fault, locale),
    questions: survey.questions.map(({ option, message }) => ({ option, message: translate(message, locale) })),
    slots: target.slots.map(({ name, label, type, multiple, required = false }) => {
      const canBeKey = !name.startsWith("@") && !multiple && ["text", "integer", "bigint", "uuid"].includes(type);
      return { name, label, required, canBeKey };
    }),
    key: target.key ?? null,
    settings: settingsOf(plan),
    sheets: table.sheets?.names ?? [],
    examples: table.columns.map((_, index) =>
      shownText(sample.map(({ cells }) => cells[index]).find((cell) => !isBlank(cell))),
    ),
    rows: isBlocked
      ? sample.slice(0, ROWS.shown).map((row) => previewRow(plan, { source: row, values: {} }, null))
      : shown.map((result) => previewRow(plan, result, result.outcome ?? "rejected")),
  };
}

function previewRow({ table, pairings }: ImportPlan, { source, values }: ReadyRow, outcome: Row["outcome"]): Row {
  const cells = table.columns.map((_, index) => shownText(source.cells[index]));
  const dates: number[] = [];
  for (const { index, slot } of pairings) {
    const [option, value] = [OPTION_OF_TYPE[slot.type], values[slot.name]];
    if (!option || typeof value !== "string") continue;
    cells[index] = value;
    if (option === "dateOrder") dates.push(index);
  }
  return { number: source.number, cells, dates, outcome };
}

function settingsOf({ table: { format, sheets }, pairings }: ImportPlan): Preview["settings"] {
  const types = pairings.map(({ slot }) => slot.type);
  const matters: Record<Preview["settings"][number], boolean> = {
    sheet: (sheets?.names.length ?? 0) > 1,
    headerRow: format === "csv" || format === "xlsx",
    encoding: format !== "xlsx" && format !== "documents",
    delimiter: format === "csv",
    dateOrder: types.some((type) => OPTION_OF_TYPE[type] === "dateOrder"),
    decimal: types.some((type) => OPTION_OF_TYPE[type] === "decimal"),
    timeZone: types.includes("instant") || types.includes("timestamp"),
    srid: types.includes("geometry") || pairings.some(({ slot }) => slot.name === LONGITUDE),
  };
  return (Object.keys(matters) as Preview["settings"]).filter((name) => matters[name]);
}
