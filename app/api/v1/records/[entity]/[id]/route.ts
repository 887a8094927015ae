import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { appendView } from "@/lib/audit/append";
import { deleteRecord } from "@/lib/records/delete";
import { getRecord } from "@/lib/records/read";
import { recordInputShape, recordShape, versionShape } from "@/lib/records/shapes";
import { updateRecord } from "@/lib/records/update";

export const GET = apiRoute(
  { summary: "Read a record", access: "signed-in", response: recordShape },
  async ({ actor, param }) => {
    const entity = entityFor(actor, param("entity"));
    const record = await getRecord(actor, entity, param("id"));
    await appendView(actor, entity, record);
    return record;
  },
);

export const PATCH = apiRoute(
  {
    summary: "Change a record",
    access: "signed-in",
    body: recordInputShape.extend({ version: versionShape }),
    response: recordShape,
  },
  ({ actor, param, body }) => updateRecord(actor, entityFor(actor, param("entity")), { ...body, id: param("id") }),
);

export const DELETE = apiRoute(
  { summary: "Delete a record", access: "signed-in", query: z.object({ version: versionShape.optional() }) },
  ({ actor, param, query }) => deleteRecord(actor, entityFor(actor, param("entity")), { ...query, id: param("id") }),
);
