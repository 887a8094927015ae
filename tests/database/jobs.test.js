import { sql } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { query, transaction } from "@/db/client";
import { forbidden } from "@/lib/errors/app-error";
import { announce, announceRecords } from "@/lib/events/announce";
import { deliverAnnouncements, subscribe } from "@/lib/events/subscribe";
import { cancelJob, enqueueJob, findJob, listJobs } from "@/lib/jobs/queue";
import { runJobNow, runQueuedJobs, startWorker } from "@/lib/jobs/worker";
import { admin, useDatabase } from "@/tests/support/database.js";
import { onPostgres } from "@/tests/support/site.js";

useDatabase();

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
const untilAborted = ({ signal }) => new Promise((_, reject) => signal.addEventListener("abort", reject));

/** Begins a transaction, does `work` in it, and gives the way to commit it. */
function openTransaction(work) {
  return new Promise((opened) => {
    const done = transaction(() => work().then(() => new Promise((commit) => opened(() => (commit(), done)))));
  });
}

test("requests with one key share a waiting job, and each job runs once among several workers", async () => {
  const same = await Promise.all([1, 2, 3].map(() => enqueueJob(admin, { kind: "count", key: "k", input: 0 })));
  expect(new Set(same.map(({ id }) => id)).size).toBe(1);
  for (let input = 1; input < 12; input++) await enqueueJob(admin, { kind: "count", input });

  const ran = [];
  const workers = [1, 2, 3].map(() => startWorker({ count: async ({ input }) => ran.push(input) }));
  await until(async () => expect(await listJobs({ kind: "count", status: ["done"] })).toHaveLength(12));
  await Promise.all(workers.map((worker) => worker.stop()));
  expect(ran.sort((a, b) => a - b)).toEqual([...Array(12).keys()]);
});

test("a job keeps its progress and result, or its error in the requester's language", async () => {
  const counted = await runJobNow(
    admin,
    { kind: "a" },
    async ({ progress }) => (progress({ done: 2, total: 2 }), { rows: 2 }),
  );
  expect(counted).toMatchObject({ status: "done", progress: { done: 2 }, result: { rows: 2 } });
  const refused = await runJobNow({ ...admin, locale: "de" }, { kind: "a" }, () =>
    Promise.reject(forbidden({ key: "jobs.gaveUp", values: { count: 1 } })),
  );
  expect(refused).toMatchObject({ status: "failed", error: expect.stringContaining("aufgegeben") });
});

test.runIf(onPostgres)("a job that loses its connection runs again", async () => {
  const job = await runJobNow(admin, { kind: "cut" }, async ({ attempt }) => {
    if (attempt === 1) await transaction(() => query(sql`SELECT pg_terminate_backend(pg_backend_pid())`));
    return attempt;
  });
  expect(job).toMatchObject({ status: "done", result: 2 });
});

test("a job whose process died is taken again once its lease has lapsed, but not for ever", async () => {
  const { id } = await enqueueJob(admin, { kind: "b" });
  const abandon = (attempt, left) =>
    query(sql`UPDATE switchboard.jobs SET status = 'running', finished_at = NULL, attempt = ${attempt},
      leased_until = now() + ${left}::interval WHERE id = ${id}`);
  const handlers = { b: async ({ attempt }) => attempt };
  await abandon(1, "1 minute");
  expect(await runQueuedJobs(handlers)).toBe(0);
  await abandon(1, "-1 second");
  await runQueuedJobs(handlers);
  expect(await findJob(id)).toMatchObject({ status: "done", result: 2 });
  await abandon(5, "-1 second");
  await runQueuedJobs(handlers);
  expect(await findJob(id)).toMatchObject({ status: "failed", error: expect.stringContaining("given up") });
});

test("cancelling ends a running job, its twin waits its turn, and a shutdown puts that back in the queue", async () => {
  const worker = startWorker({ c: untilAborted });
  const hasStatus = (job, status) => until(async () => expect(await findJob(job.id)).toMatchObject({ status }));
  const first = await enqueueJob(admin, { kind: "c", key: "k" });
  await hasStatus(first, "running");
  expect((await enqueueJob(admin, { kind: "c", key: "k", joinRunning: true })).id).toBe(first.id);
  const twin = await enqueueJob(admin, { kind: "c", key: "k" });
  expect(await runQueuedJobs({ c: untilAborted })).toBe(0);

  await cancelJob(first.id);
  await hasStatus(first, "cancelled");
  await hasStatus(twin, "running");
  await worker.stop();
  expect(await findJob(twin.id)).toMatchObject({ status: "queued" });
});

test.runIf(onPostgres)("a waiting job does not start before the transaction that joined it has committed", async () => {
  await enqueueJob(admin, { kind: "d", key: "k" });
  const commit = await openTransaction(() => enqueueJob(admin, { kind: "d", key: "k" }));
  expect(await runQueuedJobs({ d: async () => null })).toBe(0);
  await commit();
  expect(await runQueuedJobs({ d: async () => null })).toBe(1);
});

test("subscribers hear what commits after they subscribe, once, however late it commits", async () => {
  const heardByFirst = [];
  const stopFirst = await subscribe((batch) => void heardByFirst.push(...batch.map(({ subject }) => subject)));
  await announce("config", "earlier");
  const heard = [];
  const stop = await subscribe((batch) => void heard.push(...batch.map(({ subject }) => subject)));
  const commit = onPostgres && (await openTransaction(() => announce("rights", "late")));
  await transaction(() => announce("rights", "undone").then(() => Promise.reject(new Error()))).catch(() => null);
  await announceRecords("public.pumps", ["1"]);
  await deliverAnnouncements();
  expect(heard).toEqual(["public.pumps"]);

  await (commit ? commit() : announce("rights", "late"));
  await deliverAnnouncements();
  await deliverAnnouncements();
  stop();
  stopFirst();
  expect(heard).toEqual(["public.pumps", "late"]);
  expect(heardByFirst).toEqual(["earlier", ...heard]);
});
