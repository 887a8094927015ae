import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { listEvents } from "@/lib/history/list";
import { eventQueryShape, eventShape } from "@/lib/history/shapes";

export const GET = apiRoute(
  {
    summary: "List audit events, newest first. Without the role manager, only a record's history",
    access: "signed-in",
    query: eventQueryShape,
    response: z.object({ events: z.array(eventShape), next: z.string().nullable() }),
  },
  ({ actor, query }) => listEvents(actor, query),
);
