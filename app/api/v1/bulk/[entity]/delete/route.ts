import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { deleteRecords } from "@/lib/records/delete";
import { targetsShape } from "@/lib/records/shapes";

export const POST = apiRoute(
  {
    summary: "Delete several records, all or none",
    access: "signed-in",
    body: z.strictObject({ records: targetsShape }),
  },
  ({ actor, param, body }) => deleteRecords(actor, entityFor(actor, param("entity")), body.records),
);
