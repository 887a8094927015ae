import { z } from "zod";

const record = z.object({ id: z.string(), values: z.record(z.string(), z.string().nullable()) });
const freshness = { from: z.enum(["cache", "source"]), sourceDown: z.boolean(), refreshedAt: z.string().nullable() };

export const sourceNamesShape = z
  .string()
  .transform((names) => names.split(",").filter(Boolean))
  .describe("External sources to search as well, separated by commas. The answer then waits for them.");

export const sourceRecordShape = record.extend(freshness);

export const sourcePageShape = z.object({
  records: z.array(record),
  total: z.int(),
  totalIsExact: z.boolean(),
  size: z.enum(["client", "server", "source"]),
  ...freshness,
});
