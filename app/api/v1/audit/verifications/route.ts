import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { startVerification, verificationShape } from "@/lib/audit/verification-job";

export const POST = apiRoute(
  {
    summary: "Start verifying the audit log",
    access: ["manager"],
    body: z.strictObject({ checkpoint: z.unknown().optional().describe("A checkpoint, or the text of its file.") }),
    status: 202,
    response: verificationShape,
  },
  ({ actor, body }) => startVerification(actor, body.checkpoint),
);
