import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { isEmbedded, query, transaction } from "@/db/client";
import { jsonb } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { loadActor } from "@/lib/access/load-actor";
import type { RunningJob } from "@/lib/jobs/job";
import { cancelJob, enqueueJob } from "@/lib/jobs/queue";
import { singleton } from "@/lib/process/singleton";
import { withTemporaryFile } from "@/lib/text/input-files";
import type { ImportOptions } from "./import-options";
import { refusal } from "./refusal";
import { rejectedRowsWriter } from "./rejected-rows";
import type { ImportProgress, ImportReport } from "./report";
import { runImport, translateReport } from "./run-import";
import { dropFile, storeFile, withUploadedFiles } from "./stored-files";
import { changeImport, getImport } from "./uploads";
import type { ImportView } from "./views";

export const IMPORT_JOB = "import";

interface JobInput {
  id: string;
  options: ImportOptions;
  /** Where the user worked and called from when they started it. Their rights are read when it runs. */
  context: Pick<Actor, "channel" | "address"> & { organizationId?: string; languages: string[] };
}

const FOLLOW_MS = 250;

/** The embedded database answers nobody while an import's transaction is open, so there progress is told from memory. */
const underWay = singleton("importsUnderWay", () => new Map<string, ImportProgress>());

export async function startImport(actor: Actor, id: string, options: ImportOptions): Promise<ImportView> {
  const { channel, address, organization, locale } = actor;
  const input: JobInput = {
    id,
    options,
    context: { channel, address, organizationId: organization?.id, languages: [locale] },
  };
  return transaction(async () => {
    await changeImport(actor, id, options);
    const job = await enqueueJob(actor, { kind: IMPORT_JOB, input });
    await query(sql`UPDATE switchboard.imports SET job_id = ${job.id} WHERE id = ${id}`);
    const started = await getImport(actor, id);
    if (isEmbedded()) underWay.set(id, { done: 0, total: 0 });
    return started;
  });
}

/** Lines of JSON with the progress of an import that was just started. On PostgreSQL there are none: ask for its state. */
export async function* progressLines({ id }: ImportView): AsyncGenerator<Uint8Array> {
  for (let progress = underWay.get(id); progress; progress = underWay.get(id)) {
    yield Buffer.from(`${JSON.stringify(progress)}\n`);
    await pause(FOLLOW_MS);
  }
}

/** Nothing of a cancelled import is kept. One that has just committed stays imported. */
export async function cancelImport(actor: Actor, id: string): Promise<ImportView> {
  await getImport(actor, id);
  const [row] = await query<{ jobId: string | null }>(
    sql`SELECT job_id AS "jobId" FROM switchboard.imports WHERE id = ${id}`,
  );
  await cancelJob(row?.jobId ?? "");
  underWay.delete(id);
  return getImport(actor, id);
}

export async function runImportJob(job: RunningJob<JobInput>): Promise<void> {
  const { id, context } = job.input;
  try {
    const actor = await loadActor(job.userId ?? "", context);
    if (!actor) throw refusal("noUser");
    const upload = await getImport(actor, id);
    if (!upload.report?.saved) await importUpload(actor, upload, job);
  } finally {
    underWay.delete(id);
  }
}

function importUpload(actor: Actor, upload: ImportView, job: RunningJob<JobInput>): Promise<void> {
  const { id, fileName: name } = upload;
  return withTemporaryFile("rejected.csv", [], async (rejected) => {
    const keep = (report: ImportReport): Promise<void> =>
      keepResult(id, translateReport(report, actor.locale), rejected);
    const report = await withUploadedFiles(upload, (files) =>
      runImport(actor, { name, files }, job.input.options, {
        onProgress(progress) {
          job.progress(progress);
          if (underWay.has(id)) underWay.set(id, progress);
        },
        onRejected: rejectedRowsWriter(actor.locale, (text) => fs.promises.appendFile(rejected, text)),
        beforeCommit: keep,
      }),
    );
    if (!report.saved) await keep(report);
  });
}

function keepResult(id: string, report: ImportReport<string>, rejected: string): Promise<void> {
  return transaction(async () => {
    const kept = await query(sql`
      UPDATE switchboard.imports SET report = ${jsonb(report)}, saved = ${report.saved} WHERE id = ${id} AND NOT saved RETURNING id`);
    if (kept.length === 0) throw refusal("alreadySaved", {}, "conflict");
    await storeFile(id, "rejected", rejected);
    if (report.saved) await dropFile(id, "upload");
  });
}
