import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { gridCondition, gridQueryShape } from "@/lib/editors/grid-page";
import { createRecord } from "@/lib/records/create";
import { listRecords } from "@/lib/records/list";
import { listQueryShape, recordInputShape, recordShape } from "@/lib/records/shapes";

export const GET = apiRoute(
  {
    summary: "List records",
    access: "signed-in",
    query: listQueryShape.extend(gridQueryShape.pick({ q: true, filter: true }).shape),
    response: z.object({ records: z.array(recordShape), next: z.string().nullable() }),
  },
  ({ actor, param, query: { q, filter, ...list } }) => {
    const entity = entityFor(actor, param("entity"));
    return listRecords(actor, entity, { ...list, where: gridCondition(actor, entity, { q, filter }) });
  },
);

export const POST = apiRoute(
  { summary: "Create a record", access: "signed-in", body: recordInputShape, status: 201, response: recordShape },
  ({ actor, param, body }) => createRecord(actor, entityFor(actor, param("entity")), body),
);
