import { setTimeout as pause } from "node:timers/promises";
import { detached, transaction } from "@/db/client";
import { isConnectionError } from "@/db/errors";
import type { Actor } from "@/lib/access/actor";
import { AppError, describeError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { log, withRequestId } from "@/lib/logging/log";
import { isFinished, type Job, type JobProgress, type JobRequest, type RunningJob } from "./job";
import { claimJob, endLease, type Lease, type Outcome, renewLease } from "./lease";
import { enqueueJob, findJob, removeOldJobs, wakers } from "./queue";

/** Runs outside any transaction, and answers the job's result as JSON. A handler may name its own type of input. */
export type JobHandler<Input = unknown> = { run(job: RunningJob<Input>): Promise<unknown> }["run"];

export interface RunOptions {
  /** Aborting it puts the job back in the queue. */
  signal?: AbortSignal;
  onProgress?(progress: JobProgress): void;
}

const JOBS_AT_ONCE = 3;
const MOST_ATTEMPTS = 5;
const BEAT_MS = 1000;
const CLEAN_UP_MS = 3_600_000;

/** Runs queued jobs until stopped. Jobs that are cut short by `stop` go back in the queue. */
export function startWorker(handlers: Record<string, JobHandler>): { stop(): Promise<void> } {
  const stopping = new AbortController();
  const running = new Set<Promise<void>>();
  let looking: Promise<void> | undefined;

  async function fillSlots(): Promise<void> {
    while (running.size < JOBS_AT_ONCE && !stopping.signal.aborted) {
      const lease = await claimJob(Object.keys(handlers));
      if (!lease) return;
      const run: Promise<void> = runLeased(lease, handlers, { signal: stopping.signal })
        .catch(logFault)
        .finally(() => {
          running.delete(run);
          wake();
        });
      running.add(run);
    }
  }

  function wake(): void {
    looking ??= detached(fillSlots)
      .catch(logFault)
      .finally(() => (looking = undefined));
  }

  const timers = [setInterval(wake, BEAT_MS), setInterval(() => removeOldJobs().catch(logFault), CLEAN_UP_MS)];
  wakers.add(wake);
  wake();
  return {
    async stop() {
      stopping.abort();
      timers.forEach(clearInterval);
      wakers.delete(wake);
      await looking;
      await Promise.all(running);
    },
  };
}

/** Runs a job in this process, for a command. If another process has it, waits. Answers the finished job, failed or not. */
export async function runJobNow<Input, Result>(
  actor: Actor,
  request: JobRequest,
  handler: JobHandler<Input>,
  options: RunOptions = {},
): Promise<Job<Input, Result>> {
  const claim = (id: string): Promise<Lease | undefined> => claimJob([request.kind], id);
  const { id, lease: first } = await transaction(async () => {
    const job = await enqueueJob(actor, request);
    return { id: job.id, lease: job.key === null ? await claim(job.id) : undefined };
  });
  for (let lease = first ?? (await claim(id)); ; lease = await claim(id)) {
    if (lease) await runLeased(lease, { [request.kind]: handler }, options);
    const job = await findJob<Input, Result>(id);
    if (!job) throw new Error(`Job ${id} was removed before it ended.`);
    if (isFinished(job)) return job;
    if (job.progress) options.onProgress?.(job.progress);
    await pause(BEAT_MS / 4, undefined, { signal: options.signal });
  }
}

/** Runs every job that is due, one after another, and those that they add. Answers how many ran. */
export async function runQueuedJobs(handlers: Record<string, JobHandler>): Promise<number> {
  for (let count = 0; ; count++) {
    const lease = await claimJob(Object.keys(handlers));
    if (!lease) return count;
    await runLeased(lease, handlers, {});
  }
}

async function runLeased(lease: Lease, handlers: Record<string, JobHandler>, options: RunOptions): Promise<void> {
  const halt = new AbortController();
  const shutDown = (): void => halt.abort();
  let latest: JobProgress | null = null;
  let cancelled = lease.cancelRequested;
  let renewing: Promise<void> | undefined;

  async function renew(): Promise<void> {
    const state = await renewLease(lease, latest);
    cancelled ||= state === "cancelled";
    if (state !== "held") halt.abort();
  }

  async function attempt(): Promise<Outcome> {
    const handler = handlers[lease.kind] as JobHandler;
    const progress = (report: JobProgress): void => {
      halt.signal.throwIfAborted();
      latest = report;
      options.onProgress?.(report);
    };
    try {
      if (cancelled || options.signal?.aborted) halt.abort();
      halt.signal.throwIfAborted();
      if (lease.attempt > MOST_ATTEMPTS) throw new AppError("internal", msg("jobs.gaveUp", { count: MOST_ATTEMPTS }));
      return { status: "done", result: await handler({ ...lease, signal: halt.signal, progress }) };
    } catch (error) {
      if (halt.signal.aborted) return { status: cancelled ? "cancelled" : "queued" };
      if (isConnectionError(error)) {
        logFault(error);
        return { status: "queued" };
      }
      const { message, fields = {} } = describeError(error, lease.locale);
      const reasons = Object.entries(fields).map(([name, why]) => `${name}: ${why}`);
      return { status: "failed", error: [message, ...reasons].join(" ") };
    }
  }

  const beat = setInterval(() => {
    renewing ??= renew()
      .catch(logFault)
      .finally(() => (renewing = undefined));
  }, BEAT_MS);
  options.signal?.addEventListener("abort", shutDown);
  const outcome = await withRequestId(`job-${lease.id}`, attempt);
  clearInterval(beat);
  options.signal?.removeEventListener("abort", shutDown);
  await renewing;
  await endLease(lease, outcome, latest);
}

function logFault(error: unknown): void {
  log.warn({ err: error }, "the job queue could not be reached");
}
