import { apiRoute } from "@/app/_request/api-route";
import { listSourceRecords, sourceQueryShape } from "@/lib/sources/read";
import { sourcePageShape } from "@/lib/sources/shapes";

export const GET = apiRoute(
  {
    summary: "List or search an external source",
    access: "signed-in",
    query: sourceQueryShape,
    response: sourcePageShape,
  },
  ({ actor, param, query }) => listSourceRecords(actor, param("source"), query),
);
