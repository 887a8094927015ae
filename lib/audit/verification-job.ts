import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { loadActor } from "@/lib/access/load-actor";
import { requireRole } from "@/lib/access/roles";
import { notFound } from "@/lib/errors/app-error";
import { translate } from "@/lib/i18n/translate";
import type { Job } from "@/lib/jobs/job";
import { enqueueJob, findJob } from "@/lib/jobs/queue";
import type { JobHandler } from "@/lib/jobs/worker";
import { appendEvent } from "./append";
import { type Checkpoint, readCheckpoint } from "./checkpoint";
import { describeProblem, type Verdict, verifyLog } from "./verify";

export const VERIFY_JOB = "audit-verify";

export interface Verification extends Pick<Job, "id" | "status" | "progress" | "error"> {
  verdict: Verdict | null;
  /** The problem in words. */
  message: string | null;
}

export const verificationShape = z.looseObject({
  id: z.string(),
  status: z.enum(["queued", "running", "done", "failed", "cancelled"]),
  verdict: z.looseObject({ intact: z.boolean(), events: z.int() }).nullable(),
  message: z.string().nullable(),
});

export const runVerification: JobHandler<{ checkpoint?: Checkpoint }> = async ({ input, userId, progress }) => {
  const verdict = await verifyLog({ ...input, onProgress: (done, total) => progress({ done, total }) });
  const actor = userId && (await loadActor(userId, { channel: "job" }));
  if (actor)
    await appendEvent(actor, {
      action: "verify",
      entity: "audit",
      after: { intact: verdict.intact, ...verdict.problem },
    });
  return verdict;
};

export async function startVerification(actor: Actor, given?: unknown): Promise<Verification> {
  requireRole(actor, "manager");
  const checkpoint = given === undefined ? undefined : readCheckpoint(given);
  const key = `${actor.id} ${checkpoint?.signature ?? ""}`;
  const { id } = await enqueueJob(actor, { kind: VERIFY_JOB, key, input: { checkpoint }, joinRunning: true });
  return getVerification(actor, id);
}

export async function getVerification(actor: Actor, id: string): Promise<Verification> {
  requireRole(actor, "manager");
  const job = await findJob<unknown, Verdict>(id);
  if (job?.kind !== VERIFY_JOB) throw notFound();
  const { status, progress, error, result: verdict } = job;
  const message = verdict?.problem ? translate(describeProblem(verdict.problem), actor.locale) : null;
  return { id, status, progress, error, verdict, message };
}
