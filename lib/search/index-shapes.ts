import { z } from "zod";

const jobShape = z.looseObject({
  id: z.string(),
  kind: z.string(),
  status: z.enum(["queued", "running", "done", "failed", "cancelled"]),
  progress: z.object({ done: z.int(), total: z.int().optional() }).nullable(),
  error: z.string().nullable(),
});

export const indexJobsShape = z.object({ jobs: z.array(jobShape) });

export const indexStatusesShape = z.object({
  indexes: z.array(
    z.object({
      name: z.string(),
      entity: z.string(),
      state: z.enum(["ready", "incomplete", "outdated"]),
      records: z.int(),
      bytes: z.int(),
      segments: z.int(),
      builtAt: z.string().nullable(),
      refreshedAt: z.string().nullable(),
      lag: z.object({ changes: z.int(), seconds: z.number() }).describe("Outside changes that wait to be indexed."),
      job: jobShape.nullable(),
    }),
  ),
});

export const unreadableFilesShape = z.object({
  files: z.array(
    z.object({ id: z.string(), name: z.string(), entity: z.string(), recordId: z.string(), problem: z.string() }),
  ),
});
