import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { cacheModeShape, getSourceRecord } from "@/lib/sources/read";
import { sourceRecordShape } from "@/lib/sources/shapes";

export const GET = apiRoute(
  {
    summary: "Read a record of an external source",
    access: "signed-in",
    query: z.object({ cache: cacheModeShape }),
    response: sourceRecordShape,
  },
  ({ actor, param, query }) => getSourceRecord(actor, param("source"), param("id"), query.cache),
);
