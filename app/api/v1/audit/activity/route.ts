import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { activityQueryShape, readActivity } from "@/lib/history/activity";

const counts = z.looseObject({ all: z.int(), rights: z.int(), deletion: z.int(), "failed-sign-in": z.int() });
const leaders = z.array(z.object({ name: z.string(), label: z.string(), count: z.int() }));

export const GET = apiRoute(
  {
    summary: "Count audit events over time, by user and by entity",
    access: ["manager"],
    query: activityQueryShape,
    response: z.looseObject({
      estimated: z.boolean(),
      totals: counts,
      overTime: z.array(counts),
      byUser: leaders,
      byEntity: leaders,
    }),
  },
  ({ actor, query }) => readActivity(actor, query),
);
