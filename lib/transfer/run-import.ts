import { randomUUID } from "node:crypto";
import { setImmediate as letOthersRun } from "node:timers/promises";
import { savepoint, withLateSteps } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { reloadConfig } from "@/lib/config/stored";
import { AppError } from "@/lib/errors/app-error";
import { type Locale, msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import type { Cause } from "@/lib/model/record";
import type { InputFile } from "@/lib/text/table";
import type { ImportOptions } from "./import-options";
import { describeMapping } from "./mapping";
import { withImportPlan } from "./open-import";
import type { ImportPlan } from "./plan";
import type { ImportProgress, ImportReport } from "./report";
import { type RowResult, writeRows } from "./write-rows";

export interface ImportSource {
  /** What the audit log calls the file. */
  name: string;
  files: InputFile[];
}

export interface ImportListener {
  /** Throwing from it stops the import, and nothing is kept. */
  onProgress?(progress: ImportProgress): void;
  onRejected?(rows: RowResult[], columns: string[]): Promise<void>;
  /** Runs in the import's transaction, just before it commits. */
  beforeCommit?(report: ImportReport): Promise<void>;
}

export const MOST_PROBLEMS_LISTED = 1000;
const MOST_ROWS_NAMED = 20;

/** Carries the report out of a transaction that is to be undone. */
class Undone extends Error {
  constructor(readonly report: ImportReport) {
    super("The import was undone.");
  }
}

/** Imports in one transaction: either every accepted row is kept, with its audit event and index entry, or none is. */
export async function runImport(
  actor: Actor,
  source: ImportSource,
  options: ImportOptions,
  listener: ImportListener = {},
): Promise<ImportReport> {
  const cause: Cause = { kind: "import", id: randomUUID() };
  try {
    const report = await savepoint(() =>
      withImportPlan(actor, { files: source.files, options, cause }, async (plan, yaml) => {
        const obstacle = plan.fault ?? plan.survey.questions[0]?.message;
        if (obstacle) throw new AppError("invalid", obstacle);
        const report = { ...(await importRows(plan, options, listener)), yaml };
        if (options.dryRun || (report.rejected > 0 && !options.skipBadRows)) throw new Undone(report);
        const { created, updated, unchanged, rejected } = report;
        const after = { created, updated, unchanged, rejected };
        await appendEvent(actor, { action: "import", entity: plan.target.name, title: source.name, after, cause });
        report.saved = true;
        await plan.target.settle?.(created + updated);
        await listener.beforeCommit?.(report);
        return report;
      }),
    );
    if (options.create) await reloadConfig();
    return report;
  } catch (error) {
    if (error instanceof Undone) return error.report;
    throw error;
  }
}

/** Writes the rows, or the first of them, and counts what became of them. The caller keeps or undoes it. */
export async function importRows(
  plan: ImportPlan,
  options: ImportOptions,
  listener: ImportListener & { onBatch?(rows: RowResult[]): void },
  mostRows?: number,
): Promise<ImportReport> {
  const { table, survey } = plan;
  const report = emptyReport(plan);
  let usedZone = false;
  let done = 0;
  const remarks = { repaired: { count: 0, rows: [] as number[] }, shortRows: { count: 0, rows: [] as number[] } };
  const remark = (kind: keyof typeof remarks, { source }: RowResult): void => {
    if (++remarks[kind].count <= MOST_ROWS_NAMED) remarks[kind].rows.push(source.number);
  };
  listener.onProgress?.({ done, total: survey.rows });
  // One batch's events are signed, and its text analyzed, while the database writes the next.
  await withLateSteps(async (endTurn) => {
    for await (const results of writeRows(plan, () => (usedZone = true), mostRows)) {
      await endTurn();
      const rejected = results.filter(({ problems }) => problems.length > 0);
      for (const row of results) {
        if (row.outcome) report[row.outcome] += 1;
        if (row.repaired) remark("repaired", row);
        if (table.format === "csv" && row.source.cells.length < table.columns.length) remark("shortRows", row);
      }
      report.rejected += rejected.length;
      const room = MOST_PROBLEMS_LISTED - report.problems.length;
      report.problems.push(...rejected.flatMap(({ problems }) => problems).slice(0, room));
      if (rejected.length > 0) await listener.onRejected?.(rejected, table.columns);
      listener.onBatch?.(results);
      done += results.length;
      listener.onProgress?.({ done, total: survey.rows });
      await letOthersRun();
      // Nothing will be kept, and more of the same would tell the user nothing new.
      if (report.rejected >= MOST_PROBLEMS_LISTED && !options.skipBadRows && done < survey.rows) {
        report.notes.push(msg("transfer.notes.stopped", { done }));
        break;
      }
    }
  });
  for (const [kind, { count, rows }] of Object.entries(remarks)) {
    if (count > 0) report.notes.push(msg(`transfer.notes.${kind}`, { count, rows: rows.join(", ") }));
  }
  for (const kind of report.created > 0 ? (plan.target.missingLinks ?? []) : []) {
    if (!plan.pairings.some(({ slot }) => slot.name === `@${kind}`))
      report.notes.push(msg(`transfer.notes.no.${kind}`));
  }
  if (usedZone && !options.timeZone) report.notes.push(msg("transfer.notes.utc"));
  return report;
}

export function emptyReport({ table, pairings, survey, notes }: ImportPlan): ImportReport {
  const counts = { rows: survey.rows, created: 0, updated: 0, unchanged: 0, rejected: 0 };
  return {
    saved: false,
    ...counts,
    problems: [],
    notes: [...notes],
    mapping: describeMapping(table.columns, pairings),
  };
}

export function translateReport(report: ImportReport, locale: Locale): ImportReport<string> {
  return {
    ...report,
    problems: report.problems.map((problem) => ({ ...problem, message: translate(problem.message, locale) })),
    notes: report.notes.map((note) => translate(note, locale)),
  };
}
