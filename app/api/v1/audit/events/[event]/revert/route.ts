import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { revertEvent } from "@/lib/history/revert";

export const POST = apiRoute(
  {
    summary: "Revert a change, or restore a deleted record",
    access: "signed-in",
    body: z.strictObject({
      version: z
        .int()
        .nullish()
        .describe("Confirms despite later edits. The 409 that warns of them has it in its details."),
      values: z.record(z.string(), z.unknown()).optional().describe("Required form-only fields, such as a reason."),
    }),
    response: z.object({ kind: z.enum(["revert", "delete", "restore"]), entity: z.string(), id: z.string() }),
  },
  ({ actor, param, body }) => revertEvent(actor, param("event"), body),
);
