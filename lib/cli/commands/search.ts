import type { Command } from "commander";
import { operator } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { withPortal } from "@/lib/cli/with-portal";
import { currentIndexes, indexNamed } from "@/lib/indexing/definitions";
import { BUILD_JOB, type IndexJobInput, type IndexJobResult, REFRESH_JOB, indexJobs } from "@/lib/indexing/index-jobs";
import type { JobProgress } from "@/lib/jobs/job";
import { runJobNow } from "@/lib/jobs/worker";
import { indexStatuses } from "@/lib/search/index-admin";

const REPORT_EVERY_MILLISECONDS = 2000;

export function addSearchCommands(program: Command): void {
  const index = program.command("index").description("build and inspect search indexes");
  index
    .command("build")
    .description("build one index anew, or all; searches keep answering meanwhile")
    .argument("[name]")
    .action((name?: string) => withPortal(() => runJobs(BUILD_JOB, name, "records")));
  index
    .command("refresh")
    .description("index the records that differ from one index, or from any")
    .argument("[name]")
    .action((name?: string) => withPortal(() => runJobs(REFRESH_JOB, name, "records changed")));
  index
    .command("status")
    .description("list the indexes with their state and size")
    .option("--json", "print JSON")
    .action(({ json }: { json?: boolean }) => withPortal(() => printStatuses(json)));
}

async function runJobs(kind: keyof typeof indexJobs, only: string | undefined, counted: string): Promise<void> {
  for (const { name } of only === undefined ? currentIndexes().values() : [indexNamed(only)]) {
    await appendEvent(operator(), { action: "index-build", id: name, title: name });
    let reportedAt = Date.now();
    const onProgress = ({ done, total }: JobProgress): void => {
      if (Date.now() - reportedAt < REPORT_EVERY_MILLISECONDS) return;
      reportedAt = Date.now();
      console.error(`${name}: ${done} of ${total}`);
    };
    const request = { kind, key: name, input: { name } };
    const job = await runJobNow<IndexJobInput, IndexJobResult>(operator(), request, indexJobs[kind], { onProgress });
    if (job.status !== "done") throw new Error(`${name}: ${job.error ?? job.status}`);
    console.log(`${name}: ${job.result?.records} ${counted}`);
  }
}

async function printStatuses(asJson = false): Promise<void> {
  const statuses = await indexStatuses(operator());
  if (asJson) return console.log(JSON.stringify({ indexes: statuses }, null, 2));
  for (const { name, state, records, bytes, lag } of statuses) {
    console.log(
      `${name}: ${state}, ${records} records, ${(bytes / 1e6).toFixed(1)} MB, ${lag.changes} changes waiting`,
    );
  }
}
