import { apiRoute } from "@/app/_request/api-route";
import { checkpointShape, takeCheckpoint } from "@/lib/audit/checkpoint";

export const GET = apiRoute(
  { summary: "Take a checkpoint of the audit log", access: ["manager"], response: checkpointShape },
  ({ actor }) => takeCheckpoint(actor),
);
