import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { viewRecord } from "@/lib/editors/grid-page";
import { recordViewShape } from "@/lib/editors/shapes";

export const GET = apiRoute(
  {
    summary: "Read a record with your rights to it and the names of what it refers to",
    access: "signed-in",
    response: recordViewShape,
  },
  ({ actor, param }) => viewRecord(actor, entityFor(actor, param("entity")), param("id")),
);
