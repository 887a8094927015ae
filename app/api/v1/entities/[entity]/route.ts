import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { describeEntity } from "@/lib/editors/describe";
import { descriptionShape } from "@/lib/editors/shapes";

export const GET = apiRoute(
  { summary: "Describe an entity's fields, form and grid", access: "signed-in", response: descriptionShape },
  ({ actor, param }) => describeEntity(actor, entityFor(actor, param("entity"))),
);
