import { apiRoute } from "@/app/_request/api-route";
import { getEvent } from "@/lib/history/detail";
import { eventShape } from "@/lib/history/shapes";

export const GET = apiRoute(
  {
    summary: "Read an audit event, with its differences and what undoing it would do",
    access: "signed-in",
    response: eventShape,
  },
  ({ actor, param }) => getEvent(actor, param("event")),
);
