import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { recordShape, targetsShape } from "@/lib/records/shapes";
import { updateRecords } from "@/lib/records/update";

export const POST = apiRoute(
  {
    summary: "Give several records the same values, all or none",
    access: "signed-in",
    body: z.strictObject({ records: targetsShape, values: z.record(z.string(), z.unknown()) }),
    response: z.object({ records: z.array(recordShape) }),
  },
  async ({ actor, param, body: { records, values } }) => {
    const updates = records.map((target) => ({ ...target, values }));
    return { records: await updateRecords(actor, entityFor(actor, param("entity")), updates) };
  },
);
