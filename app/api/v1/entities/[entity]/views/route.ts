import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { saveView, viewShape } from "@/lib/editors/saved-views";
import { savedViewShape } from "@/lib/editors/shapes";

export const POST = apiRoute(
  {
    summary: "Save a view of a grid, replacing yours of the same name",
    access: "signed-in",
    response: savedViewShape,
    body: viewShape,
    status: 201,
  },
  ({ actor, param, body }) => saveView(actor, entityFor(actor, param("entity")), body),
);
