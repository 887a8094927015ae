import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { describeEntity } from "@/lib/editors/describe";

export const GET = apiRoute(
  { summary: "Describe an entity's fields, form and grid", access: "signed-in" },
  ({ actor, param }) => describeEntity(actor, entityFor(actor, param("entity"))),
);
