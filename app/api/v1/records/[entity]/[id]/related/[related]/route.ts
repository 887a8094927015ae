import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { createRelated } from "@/lib/editors/related";
import { recordInputShape, recordShape } from "@/lib/records/shapes";

export const POST = apiRoute(
  {
    summary: "Add a related record. The server fills in this record's key",
    access: "signed-in",
    query: z.object({ field: z.string().optional().describe("When several fields refer to this entity.") }),
    body: recordInputShape,
    status: 201,
    response: recordShape,
  },
  ({ actor, param, query, body }) =>
    createRelated(actor, entityFor(actor, param("entity")), param("id"), { entity: param("related"), ...query }, body),
);
